// Tells the bytes that pass untouched from those that are text.
import { isUtf8 } from 'node:buffer';
import type { Readable, Writable } from 'node:stream';

// eslint-disable-next-line no-control-regex -- they tell binary data from text
const CONTROLS = /[\0-\x06\x0e-\x1a\x1c-\x1f]/g;
/** Files that may hold long stretches of text: zip, gzip, PDF, SQLite and tar. */
// eslint-disable-next-line no-control-regex -- they are part of the signatures
const SIGNATURE = /^(?:PK\x03\x04|\x1f\x8b\x08|%PDF-\d\.\d[\r\n]|SQLite format 3\0|.{256}\0ustar(?:\x0000| {2}\0))/s;
const BLOCK_BYTES = 512;

/** A stray zero byte, which a client can put into a message, must not switch redaction off. */
function isBinary(bytes: Buffer): boolean {
  const controls = bytes.toString('latin1').match(CONTROLS)?.length ?? 0;
  return controls > bytes.length / (isUtf8(bytes) ? 10 : 100);
}

/** Control characters would not do here: a log that was truncated while it was open starts with zeros. */
const startsFile = (bytes: Buffer): boolean => SIGNATURE.test(bytes.toString('latin1', 0, BLOCK_BYTES));

export const asBuffer = (view: ArrayBufferView): Buffer => Buffer.from(view.buffer, view.byteOffset, view.byteLength);

/** A chunk from the middle of a file may look like text, so a file is known by its start and followed from there. */
export class BinaryWrites {
  /** The chunk that a piped file is about to write. */
  #piped: unknown;
  /** Whether a file is being written by a loop, which shows only in that its blocks are whole. */
  #isInBlocks = false;

  constructor(output: Writable) {
    const note = (chunk: unknown): void => void (this.#piped = chunk);
    // These run ahead of the listener with which `pipe` writes.
    const noteFirst = function (this: Readable, chunk: unknown): void {
      if (!ArrayBuffer.isView(chunk) || !startsFile(asBuffer(chunk))) return;
      note(chunk);
      this.prependListener('data', note);
    };
    output.on('pipe', (source: Readable) => source.prependOnceListener('data', noteFirst));
    output.on('unpipe', (source: Readable) => source.off('data', noteFirst).off('data', note));
  }

  /** Whether a chunk is to pass untouched. Ask once for each, in order. */
  includes(chunk: ArrayBufferView): boolean {
    if (chunk === this.#piped) {
      this.#piped = undefined;
      return true;
    }
    const bytes = asBuffer(chunk);
    const isStart = startsFile(bytes);
    this.#isInBlocks = (isStart || this.#isInBlocks) && bytes.length % BLOCK_BYTES === 0;
    return isStart || this.#isInBlocks || isBinary(bytes);
  }

  noteText(): void {
    this.#isInBlocks = false;
  }
}
