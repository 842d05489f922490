import type { Transform } from 'node:stream';
import { LogveilError } from '../../errors.js';
import { encode } from '../../text/bytes.js';
import { detectCharset, type Charset } from '../../text/saved-file.js';
import { tellLeftAlone, type Input } from './inputs.js';
import { KEY_FILE } from './own-files.js';
import { Progress } from './progress.js';
import { kindOf } from './protected.js';
import { filtered } from './read.js';
import { noteUnfinished, UnreadError } from './unread.js';

/** A key that lies among the logs must not travel with them. */
function isStrayKey({ name, path, isInFolder }: Input): boolean {
  const isKey = isInFolder === true && kindOf(path!) === KEY_FILE;
  if (isKey) tellLeftAlone(name, KEY_FILE);
  return isKey;
}

/** All inputs, one after another, each through a filter of its own. Throws only if none of them can be read. */
export async function* filterAll(
  inputs: readonly Input[],
  filterFor: (input: Input) => Transform,
  printsData: boolean,
): AsyncGenerator<Buffer> {
  const logs = inputs.filter((input) => !isStrayKey(input));
  const progress = new Progress(logs, printsData);
  let missingLineEnd: Buffer | undefined;
  let anyRead = false;
  try {
    for (const input of logs) {
      let charset: Charset | undefined;
      try {
        for await (const chunk of filtered(input, filterFor(input), progress)) {
          // Two files must not share a line.
          if (!charset && missingLineEnd) yield missingLineEnd;
          const lineEnd = encode('\n', (charset ??= detectCharset(chunk)));
          missingLineEnd = chunk.subarray(-lineEnd.length).equals(lineEnd) ? undefined : lineEnd;
          yield chunk;
        }
        anyRead = true;
      } catch (error) {
        if (!(error instanceof UnreadError) || logs.length === 1) throw error;
        noteUnfinished(input, error);
      }
    }
  } finally {
    progress.stop();
  }
  if (!anyRead) throw new LogveilError('input', 'There is no log here that can be read.');
}
