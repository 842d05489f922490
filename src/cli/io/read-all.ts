import { createHash } from 'node:crypto';
import type { Transform } from 'node:stream';
import type { Input } from './inputs.js';
import { Progress } from './progress.js';
import { filtered } from './read.js';
import { noteUnfinished, UnreadError, type Unread } from './unread.js';

export interface ReadResult {
  readonly input: Input;
  /** Of the stored bytes, in hex. Only on request, and for an input that was read to its end. */
  readonly sha256?: string;
  readonly unread?: Unread;
}

/** Shows each input to a stream of its own, whose output is dropped. An input that cannot be read stops no other. */
export async function readAll(
  inputs: readonly Input[],
  streamFor: (input: Input) => Transform,
  { checksums = false } = {},
): Promise<ReadResult[]> {
  const progress = new Progress(inputs, false);
  const results: ReadResult[] = [];
  try {
    for (const input of inputs) {
      const hash = checksums ? createHash('sha256') : undefined;
      const onStored = (chunk: Buffer): void => {
        progress.onStored(chunk);
        hash?.update(chunk);
      };
      try {
        const chunks = filtered(input, streamFor(input), { onStored });
        while (!(await chunks.next()).done);
        results.push({ input, sha256: hash?.digest('hex') });
      } catch (error) {
        if (!(error instanceof UnreadError)) throw error;
        noteUnfinished(input, error);
        results.push({ input, unread: error.unread });
      }
    }
  } finally {
    progress.stop();
  }
  return results;
}
