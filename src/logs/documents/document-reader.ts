// Searches the lines of one writer: an ordinary line at once, a document when it ends, a long one part by part.
import type { Finding } from '../../detect/policy.js';
import type { LineFinder } from '../line-finder.js';
import { openBrackets } from './brackets.js';
import type { Document, Level, Opening } from './document.js';
import { openMarkup } from './markup.js';
import { openPart } from './multipart.js';
import { openYaml } from './yaml.js';

/** Lines that were searched as one text, in which they start at `start`, with one line feed after each. */
export interface Searched<Line> {
  readonly lines: readonly Line[];
  readonly text: string;
  readonly start: number;
  readonly findings: readonly Finding[];
}

export interface DocumentSink<Line> {
  line(line: Line, findings: readonly Finding[]): void;
  document(searched: Searched<Line>): void;
}

/** After so many other lines, a document that was cut off is forgotten. */
const MAX_INTERRUPTION = 10;
const LOOK_BACK = 16;
const MAX_LOOK_BACK_LINE = 10_000;
/** Sizes are characters, plus this for each line. */
const LINE_SIZE = 100;
/** From this size on, a document is cut between two members of an object or list that is itself half as large. */
const PART_SIZE = 1_000_000;
/** No line counts more towards that half, so that one long value does not part a record from its name. */
const MAX_LINE_SIZE = 10_000;
/** At this size it is cut anywhere. */
const MAX_PART_SIZE = 16_000_000;

// eslint-disable-next-line no-control-regex -- colour codes and stray zero bytes
const UNSEEN = /\x1b\[[\d;]{0,40}[mK]|\0/g;
const visible = (line: string): string =>
  (line.includes('\x1b') || line.includes('\0') ? line.replace(UNSEEN, '') : line).trimEnd();

/** Marks the ASCII characters that a line which opens a document can start or end with. */
const tableOf = (characters: string): Uint8Array =>
  Uint8Array.from({ length: 128 }, (_, code) => Number(characters.includes(String.fromCharCode(code))));
const STARTS = tableOf(' \t-<C\x1b');
const ENDS = tableOf("{[(,:|>-+'");
const STARTS_WITH_NAME = /^(?!info:|warn:|error:|debug:)[a-z][\w.-]{0,40}: /;
const STACK_FRAME = /^\s+at /;

/** A quick look, which most lines fail. */
function mayOpen(line: string): boolean {
  let last = line.length - 1;
  if (last < 0) return false;
  let end = line.charCodeAt(last);
  while (end <= 32 && last > 0) end = line.charCodeAt(--last);
  const first = line.charCodeAt(0);
  if (end < 128 && ENDS[end] === 1) return true;
  if (first < 128 && STARTS[first] === 1) return first === 67 ? line.startsWith('Content-') : !STACK_FRAME.test(line);
  return (first >= 97 && first <= 122 && STARTS_WITH_NAME.test(line)) || (end === 109 && line.includes('\x1b'));
}

const openingsOf = (levels: readonly Level[]): string => levels.map(({ opening }) => `${opening}\n`).join('');

export class DocumentReader<Line extends { readonly text: string; readonly line: number }> {
  held: Line[] = [];
  #document: Document | undefined;
  #interrupted: { document: Document; at: number } | undefined;
  /** What is searched ahead of the held lines. */
  #before = '';
  #heldSize = 0;
  #documentSize = 0;
  readonly #recent: (string | undefined)[] = Array.from({ length: LOOK_BACK });
  #count = 0;

  constructor(
    private readonly finder: LineFinder,
    private readonly sink: DocumentSink<Line>,
  ) {}

  add(line: Line): void {
    const { text } = line;
    if (this.#interrupted) this.#resume(text, this.#interrupted);
    let isTaken = false;
    while (this.#document && !(isTaken = this.#continue(line, this.#document))) this.#cutOff(this.#document);
    if (!isTaken && !(mayOpen(text) && this.#open(line))) this.sink.line(line, this.finder.find(text, line.line));
    this.remember(text);
  }

  /** Keeps a line for looking back. */
  remember(text: string): void {
    // Of a document only the last line can introduce another, as the boundary between two parts of a form does.
    const isKept = text.length <= MAX_LOOK_BACK_LINE && !this.#document;
    this.#recent[this.#count++ % LOOK_BACK] = isKept ? text : undefined;
  }

  flush(): void {
    while (this.#document) this.#cutOff(this.#document);
  }

  /** Lines that the document gives back are read again, and may open another. */
  #cutOff(document: Document): void {
    const rest = document.doubtfulLines ? this.held.splice(-document.doubtfulLines) : [];
    this.#end();
    if (document.resumesAt) this.#interrupted = { document, at: this.#count };
    for (const line of rest) this.add(line);
  }

  #end(): void {
    this.#document = undefined;
    this.#release([]);
  }

  #resume(line: string, { document, at }: { document: Document; at: number }): void {
    const isResumed = document.resumesAt!(visible(line));
    if (isResumed || this.#count - at >= MAX_INTERRUPTION) this.#interrupted = undefined;
    if (!isResumed) return;
    this.#document = document;
    this.#before = openingsOf(document.levels);
  }

  /** Forgets the held lines, which are read in another way. */
  abandon(): void {
    this.#document = undefined;
    this.held = [];
    this.#heldSize = 0;
    this.#before = '';
  }

  #written(count: number): string | undefined {
    return count > LOOK_BACK ? undefined : this.#recent[(this.#count - count + LOOK_BACK) % LOOK_BACK];
  }

  readonly #lookBack = (count: number): string | undefined => {
    const line = this.#written(count);
    return line && visible(line);
  };

  #open(line: Line): boolean {
    if (this.finder.continuesBlock(line.text)) return false;
    const text = visible(line.text);
    const { root } = this.finder;
    const opening: Opening | undefined =
      openPart(text, this.#lookBack) ??
      openMarkup(text, this.#lookBack, root) ??
      openBrackets(text) ??
      openYaml(text, this.#lookBack, root);
    if (!opening) return false;
    this.#document = opening.document;
    this.#interrupted = undefined;
    this.#documentSize = 0;
    for (let count = opening.behind; count > 0; count--) this.#before += `${this.#written(count)}\n`;
    this.#hold(line, opening.document);
    if (opening.isComplete) this.#end();
    return true;
  }

  #continue(line: Line, document: Document): boolean {
    const text = visible(line.text);
    const cut = this.#heldSize >= PART_SIZE ? this.#cutBefore(text, document) : undefined;
    const verdict = document.take(text);
    if (verdict === 'none') return false;
    if (cut) this.#release(cut);
    this.#hold(line, document);
    if (verdict === 'last') this.#end();
    return true;
  }

  /** The levels that are open before a line, if the document may be cut there. */
  #cutBefore(line: string, document: Document): readonly Level[] | undefined {
    const levels = document.around?.(line) ?? document.levels;
    const size = this.#documentSize - (levels.at(-1)?.since ?? 0);
    return size >= PART_SIZE / 2 || this.#heldSize >= MAX_PART_SIZE ? [...levels] : undefined;
  }

  #hold(line: Line, { levels }: Document): void {
    this.held.push(line);
    for (let index = levels.length - 1; index >= 0 && levels[index]!.since === undefined; index--) {
      levels[index]!.since = this.#documentSize;
    }
    this.#heldSize += line.text.length + LINE_SIZE;
    this.#documentSize += Math.min(line.text.length + LINE_SIZE, MAX_LINE_SIZE);
  }

  /** Searches the held lines. Levels that are still open are closed after them, and opened again before the next. */
  #release(open: readonly Level[]): void {
    const lines = this.held;
    if (lines.length === 0) return void (this.#before = '');
    const start = this.#before.length;
    let text = this.#before + lines.map((line) => line.text).join('\n');
    const closings = open.reduce((inner, { closing }) => (closing ? `\n${closing}${inner}` : inner), '');
    if (closings) {
      const end = text.trimEnd().length;
      text = (text.charAt(end - 1) === ',' ? `${text.slice(0, end - 1)} ${text.slice(end)}` : text) + closings;
    }
    this.held = [];
    this.#heldSize = 0;
    this.#before = openingsOf(open);
    this.sink.document({ lines, text, start, findings: this.finder.findAlone(text, lines[0]!.line) });
  }
}
