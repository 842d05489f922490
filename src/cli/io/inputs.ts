// What a command is given to read: files, folders and standard input.
import { readdirSync, realpathSync, statSync } from 'node:fs';
import { join, sep } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { causeOf, LogveilError } from '../../errors.js';
import { isTableName } from '../../logs/log-reader.js';
import { escapeControls } from '../../text/characters.js';
import { decodeSavedFile } from '../../text/saved-file.js';
import { tell } from '../terminal.js';
import { isTemporaryFile } from './output.js';

export interface Input {
  readonly name: string;
  /** Nothing for standard input. */
  readonly path?: string;
  readonly size: number;
  /** CSV or TSV. */
  readonly isTable: boolean;
  /** It was found in a folder, and not named itself. */
  readonly isInFolder?: boolean;
  /** Why it could not even be listed. */
  readonly error?: unknown;
}

export interface ListingFlags {
  readonly table?: boolean;
  /** Links out of the named folders are not followed, since what they lead to would be changed. */
  readonly inPlace?: boolean;
}

export function tellLeftAlone(name: string, reason: string): void {
  tell(`${escapeControls(name)}: left alone, since it is ${reason}.`);
}

function realPathOf(path: string): string {
  try {
    // The name of a pipe, such as /dev/fd/63, leads nowhere.
    const stats = statSync(path);
    return stats.isFile() || stats.isDirectory() ? realpathSync(path) : path;
  } catch (error) {
    throw new LogveilError('input', `${path}: cannot read it: ${causeOf(error)}.`);
  }
}

/** Fails before anything is read if a named file is missing. */
export function listInputs(paths: readonly string[], { table = false, inPlace }: ListingFlags = {}): Input[] {
  const standardInput = { name: '(standard input)', size: 0, isTable: table };
  if (paths.length === 0) return [standardInput];
  const named = new Set(paths.filter((path) => path !== '-').map(realPathOf));
  const isInside = (real: string): boolean =>
    named.has(real) || [...named].some((root) => real.startsWith(join(root, sep)));
  const seen = new Set<string>();

  function expand(path: string, isFound: boolean): Input[] {
    const input = { name: path, path, size: 0, isTable: table || isTableName(path) };
    try {
      const stats = statSync(path);
      if (!stats.isFile() && !stats.isDirectory()) return isFound ? [] : [input];
      // Links would give a file twice, or a folder for ever.
      const real = realpathSync(path);
      if (seen.has(real)) return [];
      seen.add(real);
      if (inPlace && !isInside(real)) {
        tellLeftAlone(path, 'a link out of the folder. To change what it leads to, name that too');
        return [];
      }
      if (stats.isDirectory())
        return readdirSync(path)
          .sort()
          .flatMap((name) => expand(join(path, name), true));
      if (!isFound || !isTemporaryFile(path)) {
        const isTable = input.isTable || isTableName(real);
        return [{ ...input, size: stats.size, isTable, isInFolder: !named.has(real) }];
      }
      tellLeftAlone(path, 'the unfinished output of another run. If that run has ended, delete it');
      return [];
    } catch (error) {
      return [{ ...input, error }];
    }
  }

  const inputs = paths.flatMap((path) => (path === '-' ? [standardInput] : expand(path, false)));
  if (inputs.length === 0) throw new LogveilError('input', `${paths.join(', ')}: there are no files here.`);
  return inputs;
}

/** An argument, or standard input for `-` and for none, which keeps the value out of the shell's history. */
export async function valueFrom(argument: string | undefined, inputs: readonly Input[] = []): Promise<string> {
  const isGiven = argument !== undefined && argument !== '-';
  if (!isGiven && inputs.some(({ path }) => path === undefined))
    throw new LogveilError('options', 'The value comes from standard input, so the logs must be files.');
  const value = isGiven ? argument : decodeSavedFile(await buffer(process.stdin)).replace(/\r?\n$/, '');
  if (value.trim() === '')
    throw new LogveilError('input', 'The value is empty. Give it as an argument or on standard input.');
  return value;
}
