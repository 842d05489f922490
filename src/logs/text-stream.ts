// Bytes in, bytes out, text in between. The charset and any bytes that are not valid in it stay as they were.
import { Transform, type TransformCallback } from 'node:stream';
import { decode, encode } from '../text/bytes.js';
import { detectCharset, type Charset } from '../text/saved-file.js';

export interface ByteFilter {
  /** Gives the text to pass on, if any. */
  write(text: string): string | void;
  flush(): string | void;
  /** Offered whole lines of UTF-8 first. True passes them on unread. */
  skips?(bytes: Buffer): boolean;
}

const CHARSET_SAMPLE = 4;
const EMPTY = Buffer.alloc(0);

/** Where to cut so that no character is split. After a line feed is best: most chunks then go out as they came. */
function endOfText(bytes: Buffer, charset: Charset): number {
  if (charset !== 'utf-8') return bytes.length - (bytes.length % 2);
  const afterLine = bytes.lastIndexOf(10) + 1;
  if (afterLine > 0) return afterLine;
  for (let end = bytes.length - 1; end >= bytes.length - 3 && bytes[end]! >= 0x80; end--) {
    if (bytes[end]! >= 0xc0) return end;
  }
  return bytes.length;
}

export class TextStream extends Transform {
  readonly #filter: ByteFilter;
  #charset: Charset | undefined;
  #pending: Buffer = EMPTY;

  constructor(filter: ByteFilter) {
    super();
    this.#filter = filter;
  }

  override _transform(chunk: Buffer, _encoding: string, done: TransformCallback): void {
    this.#attempt(done, () => {
      const bytes = this.#pending.length > 0 ? Buffer.concat([this.#pending, chunk]) : chunk;
      // A short first line is known to be UTF-8 once two bytes are not zero.
      if (bytes.length >= CHARSET_SAMPLE || (bytes[0]! < 0xfe && bytes[0] && bytes[1])) {
        this.#charset ??= detectCharset(bytes);
      }
      const end = this.#charset ? endOfText(bytes, this.#charset) : 0;
      this.#pending = bytes.subarray(end);
      this.#process(bytes.subarray(0, end));
    });
  }

  override _flush(done: TransformCallback): void {
    this.#attempt(done, () => {
      const rest = this.#pending;
      this.#charset ??= detectCharset(rest);
      const end = this.#charset === 'utf-8' ? rest.length : endOfText(rest, this.#charset);
      this.#process(rest.subarray(0, end));
      const output = this.#filter.flush();
      if (output) this.push(encode(output, this.#charset));
      if (output !== undefined && end < rest.length) this.push(rest.subarray(end));
    });
  }

  #attempt(done: TransformCallback, work: () => void): void {
    try {
      work();
    } catch (error) {
      return done(error as Error);
    }
    done();
  }

  #process(bytes: Buffer): void {
    if (bytes.length === 0) return;
    const charset = this.#charset!;
    if (charset === 'utf-8' && bytes.at(-1) === 10 && this.#filter.skips?.(bytes)) return void this.push(bytes);
    const text = decode(bytes, charset);
    const output = this.#filter.write(text);
    if (output) this.push(output === text ? bytes : encode(output, charset));
  }
}
