// The files that a run could not finish. They are listed at its end, and make its exit status 2.
import { LogveilError } from '../../errors.js';
import { escapeControls } from '../../text/characters.js';
import { EXIT_BAD_INPUT, plural, tell } from '../terminal.js';
import type { Input } from './inputs.js';
import { protect } from './protected.js';

export interface Unread {
  /** As the file is stored: `text`, `gzip`, `xz`, `tar in gzip`, `unknown`. */
  readonly format: string;
  readonly problem: string;
  /** What to do. */
  readonly advice: string;
  /** Where the reading stopped, if that is known. */
  readonly line?: number;
}

export class UnreadError extends LogveilError {
  constructor(
    readonly input: Input,
    readonly unread: Unread,
  ) {
    const { line, problem, advice } = unread;
    super('input', `${escapeControls(input.name)}:${line ? `${line}:` : ''} ${problem} ${advice}`);
  }
}

const unfinished: { input: Input; message: string }[] = [];

export function noteUnfinished(input: Input, { message }: LogveilError): void {
  unfinished.push({ input, message });
  if (input.path !== undefined) protect(input.path, 'a log that was not read');
}

export const unfinishedInputs = (): Input[] => unfinished.map(({ input }) => input);

export function reportUnfinished(): void {
  if (unfinished.length === 0) return;
  tell(`${plural(unfinished.length, 'file')} could not be read or finished:`);
  for (const { message } of unfinished) tell(`  ${message}`);
  process.exitCode = EXIT_BAD_INPUT;
}
