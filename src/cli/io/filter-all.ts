import type { Transform } from 'node:stream';
import { detectCharset, encode, type Charset } from '../../text/bytes.js';
import { filtered, type Input } from './inputs.js';
import { Progress } from './progress.js';

/** All inputs, one after another, each through a filter of its own. */
export async function* filterAll(
  inputs: readonly Input[],
  filterFor: (input: Input) => Transform,
  printsData: boolean,
): AsyncGenerator<Buffer> {
  const progress = new Progress(inputs, printsData);
  let missingLineEnd: Buffer | undefined;
  try {
    for (const input of inputs) {
      let charset: Charset | undefined;
      for await (const chunk of filtered(input, filterFor(input), progress)) {
        // Two files must not share a line.
        if (!charset && missingLineEnd) yield missingLineEnd;
        const lineEnd = encode('\n', (charset ??= detectCharset(chunk)));
        missingLineEnd = chunk.subarray(-lineEnd.length).equals(lineEnd) ? undefined : lineEnd;
        yield chunk;
      }
    }
  } finally {
    progress.stop();
  }
}
