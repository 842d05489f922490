// Bytes in, bytes out, whole lines in between. The charset, byte order mark and line ends stay as they were.
import { Transform, type TransformCallback } from 'node:stream';
import { LogveilError } from '../errors.js';
import { decode, detectCharset, encode, type Charset } from '../text/bytes.js';

/** Gets a line without its `\n`. Gives what to write in its place. */
export type LineMapper = (line: string, lineNumber: number) => string;

export interface LineStreamOptions {
  readonly map: LineMapper;
  readonly maxLineLength: number;
  /** Lines without this ASCII text are passed on unread. */
  readonly onlyWith?: string;
  /** Pass nothing on: `map` only looks at the lines. */
  readonly discard?: boolean;
}

/** An input that cannot be processed, and where. */
export class LineError extends LogveilError {
  constructor(
    readonly line: number,
    readonly fault: string,
  ) {
    super('input', `line ${line}: ${fault}`);
  }
}

const CHARSET_SAMPLE = 4;
const BINARY = 'this is binary data, not text (it holds a zero byte).';

function countLines(bytes: Buffer): number {
  let count = 0;
  for (let offset = -1; (offset = bytes.indexOf(10, offset + 1)) >= 0;) count++;
  return count;
}

export class LineStream extends Transform {
  readonly #options: LineStreamOptions;
  #charset: Charset | undefined;
  #pending: Buffer[] = [];
  #pendingBytes = 0;
  #lines = 0;

  constructor(options: LineStreamOptions) {
    super();
    this.#options = options;
  }

  override _transform(chunk: Buffer, _encoding: string, done: TransformCallback): void {
    this.#attempt(done, () => {
      if (!this.#charset) {
        chunk = Buffer.concat([...this.#take(), chunk]);
        // A short first line is known to be UTF-8 once two bytes are not zero.
        const isKnown = chunk.length >= CHARSET_SAMPLE || (chunk[0]! < 0xfe && chunk[0] && chunk[1]);
        if (!isKnown) return this.#hold(chunk);
        this.#charset = detectCharset(chunk);
      }
      const end = this.#endOfLastLine(chunk);
      if (end > 0)
        this.#process(
          this.#pendingBytes ? Buffer.concat([...this.#take(), chunk.subarray(0, end)]) : chunk.subarray(0, end),
        );
      this.#hold(chunk.subarray(end));
    });
  }

  override _flush(done: TransformCallback): void {
    this.#attempt(done, () => {
      const rest = Buffer.concat(this.#take());
      this.#charset ??= detectCharset(rest);
      const whole = this.#charset === 'utf-8' ? rest.length : rest.length - (rest.length % 2);
      if (whole > 0) this.#process(rest.subarray(0, whole));
      if (whole < rest.length) this.#pass(rest.subarray(whole));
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

  #take(): Buffer[] {
    this.#pendingBytes = 0;
    return this.#pending.splice(0);
  }

  #hold(bytes: Buffer): void {
    if (bytes.length === 0) return;
    this.#pending.push(bytes);
    this.#pendingBytes += bytes.length;
    if (this.#charset === 'utf-8' && bytes.includes(0)) throw new LineError(this.#lines + 1, BINARY);
    // No character takes more than three bytes for each of its code units.
    if (this.#pendingBytes > 3 * this.#options.maxLineLength + CHARSET_SAMPLE) throw this.#tooLong(this.#lines + 1);
  }

  #tooLong(line: number): LineError {
    return new LineError(line, `the line is over the limit of ${this.#options.maxLineLength} characters.`);
  }

  /** The offset in the chunk after its last line feed, or 0. In UTF-16, the two bytes of one may lie in two chunks. */
  #endOfLastLine(chunk: Buffer): number {
    if (this.#charset === 'utf-8') return chunk.lastIndexOf(10) + 1;
    const [first, second] = this.#charset === 'utf-16le' ? [10, 0] : [0, 10];
    for (let end = chunk.length - ((this.#pendingBytes + chunk.length) % 2); end > 0; end -= 2) {
      if (chunk[end - 1] === second && (chunk[end - 2] ?? this.#pending.at(-1)?.at(-1)) === first) return end;
    }
    return 0;
  }

  #process(bytes: Buffer): void {
    const { map, onlyWith, maxLineLength } = this.#options;
    const charset = this.#charset!;
    if (
      onlyWith &&
      charset === 'utf-8' &&
      bytes.length <= maxLineLength &&
      !bytes.includes(onlyWith) &&
      !bytes.includes(0)
    ) {
      this.#lines += countLines(bytes);
      return this.#pass(bytes);
    }
    const text = decode(bytes, charset);
    const zero = text.indexOf('\0');
    let output = '';
    let copied = 0;
    for (let start = 0; start < text.length;) {
      // Joined files have a byte order mark at the start of each.
      if (text.charCodeAt(start) === 0xfeff) start++;
      let end = text.indexOf('\n', start);
      if (end < 0) end = text.length;
      this.#lines++;
      if (zero >= 0 && zero < end) throw new LineError(this.#lines, BINARY);
      if (end - start > maxLineLength) throw this.#tooLong(this.#lines);
      const line = text.slice(start, end);
      const result = map(line, this.#lines);
      if (result !== line) {
        output += text.slice(copied, start) + result;
        copied = end;
      }
      start = end + 1;
    }
    this.#pass(copied === 0 ? bytes : encode(output + text.slice(copied), charset));
  }

  #pass(bytes: Buffer): void {
    if (!this.#options.discard) this.push(bytes);
  }
}
