// One input's stored bytes, decompressed and put through a filter.
import { closeSync, createReadStream, openSync, readSync, realpathSync } from 'node:fs';
import { pipeline as connect, Readable, type Transform } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { causeOf, codeOf } from '../../errors.js';
import { LineError } from '../../logs/lines.js';
import { decompressed } from './compression.js';
import { formatOf, HEAD_BYTES, type Codec, type Format } from './formats.js';
import type { Input } from './inputs.js';
import { UnreadError, type Unread } from './unread.js';

export interface Reading {
  /** Gets the bytes as they are stored. */
  readonly onStored: (chunk: Buffer) => void;
  /** Told before the first chunk comes out, if the input is compressed. */
  readonly onCodec?: (codec: Codec) => void;
}

const CHUNK_BYTES = 48 * 1024;

/** A file never keeps a reader waiting, and handing each read to another thread costs more than the read. */
async function* chunksOf(path: string): AsyncGenerator<Buffer> {
  const file = openSync(path, 'r');
  try {
    for (;;) {
      const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
      const length = readSync(file, chunk);
      if (length === 0) return;
      yield chunk.subarray(0, length);
      // Signals and the progress bar need their turn.
      await nextTurn();
    }
  } finally {
    closeSync(file);
  }
}

function open({ path, size }: Input): Readable {
  if (path === undefined) return process.stdin;
  // A named pipe has no size.
  return size > 0 ? Readable.from(chunksOf(path), { objectMode: false }) : createReadStream(path);
}

/** The format, and all the chunks. A whole line ends the wait, so that `tail -f` is not held up. */
async function identify(
  chunks: AsyncGenerator<Buffer>,
  path?: string,
): Promise<[Format | undefined, AsyncGenerator<Buffer, void>]> {
  let head = Buffer.alloc(0);
  while (head.length < HEAD_BYTES && !head.includes('\n') && !formatOf(head)) {
    const next = await chunks.next();
    if (next.done) break;
    head = Buffer.concat([head, next.value]);
  }
  async function* whole(): AsyncGenerator<Buffer, void> {
    yield head;
    yield* chunks;
  }
  return [formatOf(head, path), whole()];
}

function whyUnread(error: unknown, format: string): Unread {
  if (error instanceof LineError) {
    const isBinary = error.fault.includes('binary');
    const advice = isBinary
      ? 'Convert it to lines of text, or move it away.'
      : 'Split the line or document that starts there into smaller ones, or take it out, and run again.';
    return {
      format: isBinary && format === 'text' ? 'unknown' : format,
      line: error.line,
      problem: error.fault,
      advice,
    };
  }
  const isFromSystem = error instanceof Error && 'syscall' in error;
  if (isFromSystem || !(error instanceof Error && 'code' in error) || format === 'text') {
    const problem = `cannot read it: ${causeOf(error)}.`;
    return { format: 'unknown', problem, advice: 'Put that right and run again.' };
  }
  const problem = `the ${format} data is ${codeOf(error) === 'Z_BUF_ERROR' ? 'cut short' : 'damaged'}.`;
  return { format, problem, advice: 'Restore it from a copy, or unpack what is left of it.' };
}

/** An input's bytes after a filter. Throws an `UnreadError` unless all of it was read. */
export async function* filtered(input: Input, filter: Transform, reading: Reading): AsyncGenerator<Buffer> {
  if (input.error) throw new UnreadError(input, whyUnread(input.error, 'unknown'));
  const source = open(input);
  let storedAs = 'text';
  const refuse = (format: string, advice: string): UnreadError =>
    new UnreadError(input, { format, problem: `its format is ${format}, which is not read.`, advice });

  async function* stored(): AsyncGenerator<Buffer> {
    for await (const chunk of source as AsyncIterable<Buffer>) {
      reading.onStored(chunk);
      yield chunk;
    }
  }

  async function* text(): AsyncGenerator<Buffer> {
    const [format, chunks] = await identify(stored(), input.size > 0 ? realpathSync(input.path!) : undefined);
    if (!format) return yield* chunks;
    if (!format.codec) throw refuse(format.name, format.advice);
    storedAs = format.name;
    reading.onCodec?.(format.codec);
    const [inner, content] = await identify(decompressed(chunks, format.codec));
    if (inner) throw refuse(`${inner.name} in ${format.name}`, inner.name === 'tar' ? inner.advice : format.advice);
    yield* content;
  }

  try {
    yield* connect(text(), filter, () => {}) as AsyncIterable<Buffer>;
  } catch (error) {
    throw error instanceof UnreadError ? error : new UnreadError(input, whyUnread(error, storedAs));
  } finally {
    source.destroy();
  }
}
