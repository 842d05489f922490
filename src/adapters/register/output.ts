// Stands in front of a standard stream's `write` and `end`, and decides how long unfinished text may wait.
// Every write still goes through the stream, so its order, callbacks, errors and back-pressure are the stream's own.
// Not the globals, which an app's fake timers replace.
import { clearTimeout, setTimeout } from 'node:timers';
import type { Engine } from '../../redact/engine.js';
import { decodeUtf8, encodeUtf8 } from '../../text/bytes.js';
import { asBuffer, BinaryWrites } from './binary.js';
import { LiveText } from './live-text.js';
import type { Wait } from './reads.js';

type Callback = (error?: Error | null) => void;
type Write = (chunk: unknown, encoding?: BufferEncoding | Callback, done?: Callback) => boolean;

const WAIT_MS = 25;
/** Text that is still growing, or stops inside a word or a number, waits up to this many times. */
const MAX_WAITS = 16;
const INSIDE_VALUE = /\w[-.@+]?$|\d $/;
/** The first bytes of a character whose rest has not come. */
const CUT_CHARACTER = /[\udcc2-\udcf4][\udc80-\udcbf]{0,2}$/u;

export class Output {
  /** The other standard stream, if both lead to one file, where their order shows. */
  sibling: Output | undefined;
  afterWrite: (() => void) | undefined;
  readonly #text: LiveText;
  readonly #binary: BinaryWrites;
  readonly #send: Write;
  /** Set while anything is held. */
  #timer: NodeJS.Timeout | undefined;
  #expectsMore = false;
  #hasGrown = false;
  #endsWithMessage = false;
  #cut = '';

  constructor(
    private readonly stream: NodeJS.WriteStream,
    private readonly current: () => Engine,
  ) {
    this.#text = new LiveText(current);
    this.#binary = new BinaryWrites(stream);
    this.#send = stream.write.bind(stream) as Write;
    const write: Write = (chunk, encoding, done) => {
      this.sibling?.flush();
      const hasRoom =
        typeof encoding === 'function' ? this.#write(chunk, undefined, encoding) : this.#write(chunk, encoding, done);
      this.afterWrite?.();
      return hasRoom;
    };
    const end = stream.end.bind(stream);
    stream.write = write;
    stream.end = (...parameters: unknown[]) => {
      const done = typeof parameters.at(-1) === 'function' ? (parameters.pop() as () => void) : undefined;
      const [chunk, encoding] = parameters;
      if (chunk !== undefined && chunk !== null) write(chunk, encoding as BufferEncoding | undefined);
      this.flush();
      return end(done);
    };
  }

  /** Writes what is held. */
  flush(): void {
    if (!this.#timer) return;
    this.#stopTimer();
    // As with console.log, a reader that has gone is no reason to crash.
    this.#sendText(this.#text.write(this.#takeCut()) + this.#text.flush(), (error) => {
      if (error && this.stream.listenerCount('error') === 0) this.stream.once('error', () => {});
    });
  }

  /** Writes what is held if it may be a prompt, or the echo of a key. */
  flushBeforeRead({ isAtTerminal, isInsideLine }: Wait): void {
    if ((isAtTerminal && this.stream.isTTY) || (!isInsideLine && this.#text.isInShortLine)) this.flush();
  }

  /** Writes what is held, unless it is a chunk of a stream, which may stop inside a value. */
  flushBeforeChild(): void {
    if (this.#endsWithMessage) this.flush();
  }

  #write(chunk: unknown, encoding: BufferEncoding | undefined, done: Callback | undefined): boolean {
    if (typeof chunk === 'string') {
      if (!encoding || /^utf-?8$/i.test(encoding))
        return this.#writeText(this.#takeCut() + chunk.toWellFormed(), true, done);
      if (/^(?:utf-?16le|ucs-?2)$/i.test(encoding)) return this.#pass(this.current().line(chunk), encoding, done);
      return this.#write(Buffer.from(chunk, encoding), undefined, done);
    }
    // The stream throws its own error for anything else.
    if (!ArrayBuffer.isView(chunk)) return this.#send(chunk, encoding, done);
    if (this.#binary.includes(chunk)) return this.#pass(chunk, undefined, done);
    const bytes = asBuffer(chunk);
    const text = decodeUtf8(this.#cut ? Buffer.concat([encodeUtf8(this.#cut), bytes]) : bytes);
    this.#cut = CUT_CHARACTER.exec(text.slice(-4))?.[0] ?? '';
    return this.#writeText(text.slice(0, text.length - this.#cut.length), false, done);
  }

  #takeCut(): string {
    const cut = this.#cut;
    this.#cut = '';
    return cut;
  }

  #pass(chunk: unknown, encoding: BufferEncoding | undefined, done: Callback | undefined): boolean {
    this.flush();
    return this.#send(chunk, encoding, done);
  }

  #writeText(text: string, isMessage: boolean, done: Callback | undefined): boolean {
    const live = this.#text;
    this.#binary.noteText();
    this.#endsWithMessage = isMessage;
    let ready = live.write(text, isMessage);
    // The app may block in a way that is not intercepted, and then no timer runs.
    if (live.isAtPrompt) ready += live.flush();
    // The wait starts anew whenever output moves, or a long line is still arriving.
    if (ready || live.isInLongLine) this.#stopTimer();
    if (live.isHolding || this.#cut) this.#wait(text);
    return this.#sendText(ready, done);
  }

  #wait(text: string): void {
    this.#expectsMore = this.#cut !== '' || INSIDE_VALUE.test(text.slice(-2));
    this.#hasGrown = true;
    let waits = 0;
    this.#timer ??= setTimeout(() => {
      // At a terminal, this may be the echo of a key.
      if (this.stream.isTTY || !(this.#expectsMore || this.#hasGrown) || ++waits === MAX_WAITS) return this.flush();
      this.#hasGrown = false;
      this.#timer!.refresh();
    }, WAIT_MS).unref();
  }

  #sendText(text: string, done: Callback | undefined): boolean {
    if (!text && !done) return !this.stream.writableNeedDrain;
    return this.#send(text.isWellFormed() ? text : encodeUtf8(text), undefined, done);
  }

  #stopTimer(): void {
    if (this.#timer) clearTimeout(this.#timer);
    this.#timer = undefined;
  }
}
