import type { Command } from 'commander';
import { LineStream } from '../../logs/line-stream.js';
import { MAX_REDACTED_LINE } from '../../adapters/streams.js';
import { LogveilError } from '../../errors.js';
import { createDryRun } from '../../redact/dry-run.js';
import { LineRevealer } from '../../reveal/revealer.js';
import { ValueSearch } from '../../reveal/search.js';
import { encodeUtf8 } from '../../text/bytes.js';
import { ClosedTokens } from '../closed-tokens.js';
import {
  asKeySource,
  FILES,
  keyFileFlag,
  pluginFlag,
  requiredKeyring,
  ruleOptions,
  rulesFlag,
  type KeyFlags,
  type RuleFlags,
} from '../flags.js';
import { filterAll } from '../io/filter-all.js';
import { listInputs, valueFrom, type Input } from '../io/inputs.js';
import { writeOutput } from '../io/output.js';
import { example, EXIT_FINDINGS } from '../terminal.js';

async function find(value: string, files: string[], flags: KeyFlags & RuleFlags): Promise<void> {
  const keyring = requiredKeyring(flags);
  const closed = new ClosedTokens();
  const revealer = new LineRevealer({ key: asKeySource(keyring), onFailure: closed.onFailure });
  const inputs = listInputs(files);
  if (value === '-' && inputs.some(({ path }) => path === undefined)) {
    throw new LogveilError('options', 'The value comes from standard input, so the logs must be files.');
  }
  const { rules } = createDryRun(await ruleOptions(flags)).engine.policy;
  const search = new ValueSearch(await valueFrom(value), rules, keyring.fingerprintKeys());

  let found = false;
  const filterFor = ({ name }: Input): LineStream => {
    closed.input = name;
    const map = (line: string, number: number): string => {
      if (search.hasFingerprint(line) || revealer.open(line, number).some((token) => search.isIn(token))) {
        found = true;
        stream.push(encodeUtf8(`${line}\n`));
      }
      return line;
    };
    const stream = new LineStream({ map, maxLineLength: MAX_REDACTED_LINE, discard: true });
    return stream;
  };
  await writeOutput(undefined, filterAll(inputs, filterFor, true));
  closed.summarise();
  if (!found) process.exitCode = EXIT_FINDINGS;
}

export function addFind(program: Command): void {
  program
    .command('find')
    .description('print the lines, still redacted, whose tokens hold a value; exit 1 if there is none')
    .argument('<value>', 'the value, or - to read it from standard input')
    .argument('[file...]', FILES)
    .addOption(keyFileFlag())
    .addOption(rulesFlag())
    .addOption(pluginFlag())
    .addHelpText('after', example('logveil find ida@example.com logs/', 'logveil find - logs/ < subject.txt'))
    .action(find);
}
