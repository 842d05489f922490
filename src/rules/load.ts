// Rule files from disk. With watch.ts, this is the only part of the folder that needs Node.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { causeOf, LogveilError } from '../errors.js';
import { decodeSavedFile, hasUnknownCharset } from '../text/saved-file.js';
import type { Vocabulary } from './check-rule.js';
import { resolveRules, type RuleFiles } from './resolve.js';
import type { RuleSource } from './rule-file.js';
import type { RuleSet } from './rule-set.js';

const MAX_FILE_BYTES = 5_000_000;
const MAX_PROBLEMS_SHOWN = 200;

function readSaved(path: string): string | { fault: string } | undefined {
  if (!existsSync(path)) return undefined;
  try {
    const stats = statSync(path);
    if (stats.size > MAX_FILE_BYTES) return { fault: 'the file is larger than 5 MB, so it is not read.' };
    if (stats.isCharacterDevice()) return { fault: 'this is a device, not a rule file.' };
    const bytes = readFileSync(path);
    if (!bytes.includes(0) && hasUnknownCharset(bytes))
      return { fault: 'the encoding of the file is mixed or unknown. Save it as UTF-8.' };
    return decodeSavedFile(bytes);
  } catch (error) {
    return { fault: `cannot read the rule file: ${causeOf(error)}.` };
  }
}

/** `onFile` is told of each file before it is read. */
export const filesOnDisk =
  (onFile?: (path: string) => void): RuleFiles =>
  (path, from) => {
    const name = isAbsolute(path) ? path : join(dirname(from), path);
    const identity = resolve(name);
    const read = (): ReturnType<typeof readSaved> => {
      onFile?.(identity);
      return readSaved(identity);
    };
    return { name, identity, read };
  };

/** Throws one error that lists every problem. */
export function loadRules(source: RuleSource, vocabulary: Vocabulary, onFile?: (path: string) => void): RuleSet {
  const { ruleSet, problems } = resolveRules(source, vocabulary, filesOnDisk(onFile));
  if (ruleSet) return ruleSet;
  const lines = problems.slice(0, MAX_PROBLEMS_SHOWN).map(({ text }) => text);
  if (problems.length > lines.length) lines.push(`…and ${problems.length - lines.length} more problems.`);
  throw new LogveilError('rules', lines.join('\n'));
}
