// XML and HTML: from a line that leaves an element or a tag open to the one that closes it.
import type { Place } from '../../detect/names/place.js';
import { indentOf, MAX_LEVELS, MAX_OPENING, startsEntry } from './document.js';
import type { Document, Level, LookBack, Opening, Verdict } from './document.js';

const START = /<(?:!\[CDATA\[|!--|(\/?)([\p{L}_][\p{L}\d_.:-]{0,200})(?=[\s/>]|$))/gu;
/** In a tag: its end, or the start of an attribute's value. */
const IN_TAG = /[>"']/g;
const MAX_UNCLOSED = 30;
const MAX_DOUBTFUL_LINES = 50;
const VOID = /^(?:br|hr|img)$/i;
/** A row of base64 or of a key's armour, which often stands at the margin of an indented document. */
const ROW = /^(?:[\w+/=-]{20,}|[\w+/]+=+|-----.*)$/;

class Markup implements Document {
  readonly levels: (Level & { name: string })[] = [];
  /** Only the end tag tells a value's later lines at the margin from the log's. */
  doubtfulLines = 0;
  /** The start tag that is being read. */
  #tag: { name: string; text: string } | undefined;
  /** What ends the attribute's value, comment or CDATA section that is open. */
  #until = '';
  #previous = '';

  constructor(private readonly root: Place) {}

  get isInTag(): boolean {
    return this.#tag !== undefined;
  }

  get isInNamedValue(): boolean {
    const name = this.levels.at(-1)?.name;
    return name !== undefined && this.root.namedBy(name.slice(name.indexOf(':') + 1)) !== undefined;
  }

  take(line: string): Verdict {
    if (this.doubtfulLines > 0 || (line !== '' && !this.#continues(line))) {
      if (!this.isInNamedValue || startsEntry(line) || this.doubtfulLines === MAX_DOUBTFUL_LINES) return 'none';
      if (!line.includes(this.levels.at(-1)!.closing)) return (this.doubtfulLines++, 'more');
      this.doubtfulLines = 0;
    }
    return line === '' || this.follow(line) ? 'more' : 'last';
  }

  #continues(line: string): boolean {
    if (indentOf(line) > 1 || /^ ?<[^\d\s]/.test(line)) return true;
    if (startsEntry(line)) return false;
    if (indentOf(line) > 0 || line.includes('</') || ROW.test(line) || ROW.test(this.#previous)) return true;
    if (this.#tag) return /[=>]/.test(line);
    if (this.#until) return indentOf(this.#previous) === 0 || this.#previous.includes('<');
    // Text at the margin is a value only as the first thing in its element.
    return (
      this.#previous.endsWith('>') && (this.isInNamedValue || !line.includes(' ')) && !this.#previous.includes('</')
    );
  }

  /** Follows the tags of a line. Gives whether anything is left open. */
  follow(line: string): boolean {
    this.#previous = line;
    for (let offset = 0; offset < line.length && this.levels.length < MAX_LEVELS;) {
      const tag = this.#tag;
      const end = this.#until ? this.#skip(line, offset) : tag ? this.#inTag(line, offset) : this.#inText(line, offset);
      if (tag && tag.text.length < MAX_OPENING) tag.text += line.slice(offset, Math.min(end, offset + MAX_OPENING));
      if (tag && !this.#tag && line.charAt(end - 2) !== '/' && !VOID.test(tag.name)) {
        const opening = tag.text.length < MAX_OPENING ? tag.text : `<${tag.name}>`;
        this.levels.push({ name: tag.name, opening, closing: `</${tag.name}>` });
      }
      offset = end;
    }
    if (this.#tag && this.#tag.text.length < MAX_OPENING) this.#tag.text += ' ';
    return this.levels.length < MAX_LEVELS && (this.levels.length > 0 || this.isInTag);
  }

  #skip(line: string, offset: number): number {
    const until = this.#until;
    const end = line.indexOf(until, offset);
    if (end < 0) return line.length;
    this.#until = '';
    return end + until.length;
  }

  #inTag(line: string, offset: number): number {
    IN_TAG.lastIndex = offset;
    const found = IN_TAG.exec(line)?.[0];
    if (found === undefined) return line.length;
    if (found === '>') this.#tag = undefined;
    else this.#until = found;
    return IN_TAG.lastIndex;
  }

  #inText(line: string, offset: number): number {
    START.lastIndex = offset;
    const match = START.exec(line);
    if (!match) return line.length;
    const [text, slash, name] = match;
    if (name === undefined) this.#until = text === '<!--' ? '-->' : ']]>';
    else if (!slash) this.#tag = { name, text };
    else {
      // HTML leaves some elements unclosed.
      const last = this.levels.slice(-MAX_UNCLOSED);
      const index = last.findLastIndex((level) => level.name === name);
      if (index >= 0) this.levels.length -= last.length - index;
    }
    return START.lastIndex;
  }
}

export function openMarkup(line: string, lookBack: LookBack, root: Place): Opening | undefined {
  const indent = indentOf(line);
  const isMarkup = line.charAt(indent) === '<';
  if (!isMarkup && indent === 0) return undefined;
  // After other text, `<word>` is seldom a tag. The next line tells.
  const above = lookBack(1) ?? '';
  if (above.includes('<') && (isMarkup || above.endsWith('>'))) {
    const document = new Markup(root);
    const isOpen = document.follow(above) && (document.isInTag || above.endsWith('>'));
    const verdict = isOpen && (isMarkup || document.isInNamedValue) && document.take(line);
    if (verdict && verdict !== 'none') return { document, behind: 1, isComplete: verdict === 'last' };
  }
  if (!isMarkup) return undefined;
  const document = new Markup(root);
  const isOpen =
    document.follow(line) && (line.endsWith('>') || line.endsWith('[') || document.isInTag || document.isInNamedValue);
  return isOpen ? { document, behind: 0 } : undefined;
}
