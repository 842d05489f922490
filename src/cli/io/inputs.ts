// The logs that a command reads: files, folders and standard input, gzipped or not.
import { closeSync, createReadStream, openSync, readdirSync, readSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { pipeline as connect, Readable, type Transform } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { createGunzip } from 'node:zlib';
import { LineError } from '../../logs/line-stream.js';
import { causeOf, LogveilError } from '../../errors.js';
import { decodeSavedFile } from '../../text/bytes.js';
import { isTemporaryFile } from './output.js';

export interface Input {
  readonly name: string;
  /** Nothing for standard input. */
  readonly path?: string;
  readonly size: number;
}

const STANDARD_INPUT: Input = { name: '(standard input)', size: 0 };

function expand(path: string, seen: Set<string>, isNamed: boolean): Input[] {
  try {
    const stats = statSync(path);
    if (!stats.isFile() && !stats.isDirectory()) return isNamed ? [{ name: path, path, size: 0 }] : [];
    // Links would give a file twice, or a folder for ever.
    const real = realpathSync(path);
    if (seen.has(real)) return [];
    seen.add(real);
    if (stats.isFile()) return [{ name: path, path, size: stats.size }];
    const names = readdirSync(path).filter((name) => !isTemporaryFile(name));
    return names.sort().flatMap((name) => expand(join(path, name), seen, false));
  } catch (error) {
    throw error instanceof LogveilError
      ? error
      : new LogveilError('input', `${path}: cannot read it: ${causeOf(error)}.`);
  }
}

/** Fails for a missing file before anything is read. */
export function listInputs(paths: readonly string[]): Input[] {
  if (paths.length === 0) return [STANDARD_INPUT];
  const seen = new Set<string>();
  const inputs = paths.flatMap((path) => (path === '-' ? [STANDARD_INPUT] : expand(path, seen, true)));
  if (inputs.length === 0) throw new LogveilError('input', `${paths.join(', ')}: there are no files here.`);
  return inputs;
}

export interface Reading {
  readonly onBytes: (count: number) => void;
  readonly onGzip?: () => void;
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

async function* unzipped(source: Readable, { onBytes, onGzip }: Reading): AsyncGenerator<Buffer> {
  const chunks = (async function* counted(): AsyncGenerator<Buffer> {
    for await (const chunk of source as AsyncIterable<Buffer>) {
      onBytes(chunk.length);
      yield chunk;
    }
  })();
  let head = Buffer.alloc(0);
  for (
    let next;
    (head.length === 0 || (head.length === 1 && head[0] === 0x1f)) && !(next = await chunks.next()).done;
  ) {
    head = Buffer.concat([head, next.value]);
  }
  async function* whole(): AsyncGenerator<Buffer> {
    yield head;
    yield* chunks;
  }
  const isGzip = head[0] === 0x1f && head[1] === 0x8b;
  if (isGzip) onGzip?.();
  yield* isGzip ? (connect(whole(), createGunzip(), () => {}) as AsyncIterable<Buffer>) : whole();
}

/** An input's bytes after a line filter. Errors name the input. */
export async function* filtered(input: Input, filter: Transform, reading: Reading): AsyncGenerator<Buffer> {
  const source = open(input);
  try {
    yield* connect(unzipped(source, reading), filter, () => {}) as AsyncIterable<Buffer>;
  } catch (error) {
    const fault = error instanceof LineError ? `${error.line}: ${error.fault}` : ` cannot read it: ${causeOf(error)}.`;
    throw new LogveilError('input', `${input.name}:${fault}`);
  } finally {
    source.destroy();
  }
}

/** An argument, or standard input for `-` and for none, which keeps the value out of the shell's history. */
export async function valueFrom(argument: string | undefined): Promise<string> {
  const isGiven = argument !== undefined && argument !== '-';
  const value = isGiven ? argument : decodeSavedFile(await buffer(process.stdin)).replace(/\r?\n$/, '');
  if (value.trim() === '')
    throw new LogveilError('input', 'The value is empty. Give it as an argument or on standard input.');
  return value;
}
