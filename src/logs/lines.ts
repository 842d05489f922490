// Text in pieces of any size to whole lines. Where the pieces were cut makes no difference.
import type { LineAnnouncer } from '../detect/gate/gate.js';
import type { Finding } from '../detect/policy.js';
import { LogveilError } from '../errors.js';

/** A line of a log without its `\n`, or several lines if a value spans them. */
export interface Passage {
  readonly text: string;
  /** The number of its first line, from 1. */
  readonly line: number;
  /** Where it starts in the log's text. */
  readonly offset: number;
  /** What stands between it and the line before: the line end, and any byte order mark or zero bytes. */
  readonly gap: string;
  /** Spans of `text`, sorted and disjoint, as `Engine.rewrite` takes them. */
  findings: readonly Finding[];
  /** Its row of a table, or the line that a runtime split, goes on in a later passage. */
  continues?: boolean;
}

const NO_FINDINGS: readonly Finding[] = Object.freeze([]);

/** An input that cannot be processed, and where. */
export class LineError extends LogveilError {
  constructor(
    readonly line: number,
    readonly fault: string,
  ) {
    super('input', `line ${line}: ${fault}`);
  }
}

export interface LineSink {
  add(line: Passage): void;
  /** Is shown a text before the lines in it are added. */
  readAhead?(text: string): LineAnnouncer;
  /** No line that follows belongs to one that came before. */
  flush(): void;
}

/* eslint-disable no-control-regex -- they tell binary data from text */
const CONTROL = /[\x01-\x06\x0e-\x1a\x1c-\x1f]/;
const SCATTERED_ZEROS = /^(?:[^\0]+\0+){8}/;
/** Joined files have a byte order mark at the start of each, and `copytruncate` leaves zero bytes there. */
const FILLER = /[\0\ufeff]*/y;
/* eslint-enable no-control-regex */
const ANY_LINE_END = /\r(?!\n)|\n/g;
const MAX_GAP = 64;
const MIN_READ_AHEAD = 512;

export class LineSplitter {
  /** The number of the last whole line. */
  lines = 0;
  /** Where the line that is not complete yet starts. */
  offset = 0;
  #partial = '';
  #gap = '';
  /** A lone carriage return ends lines only if it ends the first one. Elsewhere it is a progress bar's. */
  #endsAtReturn: boolean | undefined;
  #heldReturn = '';
  #sawZero = false;

  /** With a limit, a longer line and binary data are errors. */
  constructor(
    private readonly sink: LineSink,
    private readonly limit?: number,
  ) {}

  /** Whether the next text starts a line, and only line feeds end lines. */
  get isAtLineFeed(): boolean {
    return this.#endsAtReturn === false && this.#partial === '';
  }

  write(piece: string): void {
    let text = this.#heldReturn + piece;
    this.#heldReturn = this.#endsAtReturn !== false && text.endsWith('\r') ? '\r' : '';
    if (this.#heldReturn) text = text.slice(0, -1);
    this.#split(text);
  }

  /** Takes what there is of the last line as a whole line. */
  flush(): void {
    if (this.#heldReturn) this.#split(this.#heldReturn);
    this.#heldReturn = '';
    if (this.#partial) this.#finish(this.#partial, '');
    this.sink.flush();
  }

  #split(text: string): void {
    this.#sawZero = (this.#sawZero && (this.#partial !== '' || this.#gap.length > 1)) || text.includes('\0');
    const announce = text.length >= MIN_READ_AHEAD ? this.sink.readAhead?.(text) : undefined;
    for (let start = 0; start < text.length;) {
      const first = text.charCodeAt(start);
      if ((first === 0 || first === 0xfeff) && !this.#partial) start = this.#skipFiller(text, start);
      const end = this.#endsAtReturn === false ? text.indexOf('\n', start) : this.#findAnyEnd(text, start);
      if (end < 0) {
        this.#partial += text.slice(start);
        if (this.#partial.length > (this.limit ?? Infinity)) this.#check(this.#partial);
        return;
      }
      const rest = text.slice(start, end);
      if (this.isAtLineFeed) announce?.(rest, start);
      this.#finish(this.#partial === '' ? rest : this.#partial + rest, this.#endsAtReturn ? text.charAt(end) : '\n');
      start = end + 1;
    }
  }

  #findAnyEnd(text: string, start: number): number {
    ANY_LINE_END.lastIndex = start;
    const match = ANY_LINE_END.exec(text);
    if (match) this.#endsAtReturn ??= match[0] === '\r';
    return match?.index ?? -1;
  }

  #skipFiller(text: string, start: number): number {
    FILLER.lastIndex = start;
    const filler = FILLER.exec(text)![0];
    this.offset += filler.length;
    this.#gap = (this.#gap + filler).slice(0, MAX_GAP);
    if (this.#gap.length === MAX_GAP) this.sink.flush();
    return start + filler.length;
  }

  #finish(text: string, lineEnd: string): void {
    if (this.#sawZero || text.length > (this.limit ?? Infinity)) this.#check(text);
    const line = { text, line: ++this.lines, offset: this.offset, gap: this.#gap, findings: NO_FINDINGS };
    this.offset += text.length + lineEnd.length;
    this.#partial = '';
    this.#gap = lineEnd;
    this.sink.add(line);
  }

  #check(text: string): void {
    if (this.limit === undefined) return;
    const hasZero = text.includes('\0') || this.#gap.includes('\0');
    if (hasZero && (CONTROL.test(text) || SCATTERED_ZEROS.test(text))) {
      throw new LineError(this.lines + 1, 'this is binary data, not text.');
    }
    if (text.length > this.limit) {
      throw new LineError(this.lines + 1, `the line is over the limit of ${this.limit} characters.`);
    }
  }
}
