// Pairs wherever they stand, and the brackets around them: logfmt, forms, headers, pieces of JSON, and objects as
// JavaScript, Python, Ruby, Java and PHP print them. A pair is read however damaged its surroundings are.
import { codeAt, endOfLine, endOfMatch, isAlphanumeric, isBlank, matchesAt } from '../../text/characters.js';
import { literals, many, sequence } from '../gate/shapes.js';
import { checkCount } from '../limits.js';
import { addChild, MAX_LEVELS, parentNode, Spanned, valueNode, type Node, type Reader } from './node.js';
import { pairAt, startOfName, type Pair } from './pair.js';
import { closingQuote, lastClosingQuote, OPENING, trimmed, VALUE_GOES_ON } from './value/delimited.js';
import { isElisionAt } from './value/prose.js';
import { QuoteTracker } from './value/quotes.js';
import { Blocks } from './yaml.js';

const SIGNS = /[:={}[\]()"'`,\n\\]|->/g;
const NUMBER = /^-?\d[\d.]*$/;
const STRING_PREFIX = /(?<=\b[bru])/y;

/** An open bracket, an open string, or the text itself. */
interface Level {
  readonly node: Node;
  /** The bracket that opened it, or nothing. */
  readonly bracket: string;
  /** Where the string around it ends. */
  readonly limit: number;
  /** Where the current item starts, or -1 once it has been read. */
  itemStart: number;
  /** The pair whose value comes next. */
  pair?: Pair | undefined;
}

class PrintedText {
  readonly #root = parentNode(undefined, 0, []);
  readonly #levels: Level[];
  readonly #quotes: QuoteTracker;
  readonly #blocks: Blocks;
  /** By quote, how far no string closes. Looking again would take quadratic time. */
  readonly #unclosedUntil = new Map<string, number>();
  #level: Level;
  #count = 0;

  constructor(private readonly text: string) {
    this.#level = { node: this.#root, bracket: '', limit: Infinity, itemStart: -1 };
    this.#levels = [this.#level];
    this.#quotes = new QuoteTracker(text);
    this.#blocks = new Blocks(text, this.#root);
  }

  read(): Node[] {
    const { text } = this;
    this.#blocks.startLine(0);
    for (let offset = 0; (offset = endOfMatch(SIGNS, text, offset)) >= 0;) {
      const at = offset - 1;
      const sign = text.charAt(at);
      const isEndOfString = at === this.#level.limit;
      while (at >= this.#level.limit) this.#leave();
      if (isEndOfString) continue;
      if (sign === ':' || sign === '=') this.#pair(at);
      else if (sign === '>') this.#pair(at - 1);
      else if (sign === '\\') offset++;
      else if (sign === ',' || sign === '\n') this.#endItem(at, sign);
      else if ('{[('.includes(sign)) this.#open(at, sign);
      else if ('}])'.includes(sign)) this.#close(at);
      else if (this.#level.bracket) this.#string(at, sign);
    }
    return [this.#root];
  }

  #add(node: Node): void {
    checkCount('values', ++this.#count);
    if (this.#levels.length === 1) this.#blocks.add(node);
    else addChild(this.#level.node, node);
  }

  #enter(node: Node, bracket: string, limit: number, itemStart: number): void {
    if (this.#levels.length > MAX_LEVELS) return;
    this.#levels.push((this.#level = { node, bracket, limit, itemStart }));
  }

  #leave(): void {
    this.#levels.pop();
    this.#level = this.#levels.at(-1)!;
  }

  #pair(offset: number): void {
    const pair = pairAt(this.text, offset, this.#quotes, this.text.charAt(this.#level.limit));
    if (!pair) return;
    const level = this.#level;
    // A name in quotes or brackets was taken for an item.
    const wasItem = (last: Node | undefined): boolean =>
      !!last && !last.name && last.at >= pair.nameStart - 1 && (!!level.bracket || last.kind === 'group');
    while (wasItem(level.node.children?.at(-1))) level.node.children!.pop();
    this.#add(pair);
    level.pair = pair;
    level.itemStart = -1;
    if (this.#levels.length === 1) this.#blocks.openUnder(pair);
  }

  #endItem(offset: number, sign: string): void {
    const { text } = this;
    const level = this.#level;
    if (level.itemStart >= 0 && level.bracket !== '{') {
      const span = trimmed(text, level.itemStart, offset);
      const kind = NUMBER.test(text.slice(span.start, span.end)) ? 'value' : 'word';
      if (span.end > span.start) this.#add(new Spanned(text, kind, undefined, span.start, span));
    }
    if (level.bracket) level.itemStart = offset + 1;
    else if (sign === '\n' && this.#levels.length === 1) this.#blocks.startLine(offset + 1);
  }

  #open(offset: number, bracket: string): void {
    const { text } = this;
    const { pair, limit } = this.#level;
    let node: Node;
    if (isElisionAt(text, offset)) {
      node = parentNode(undefined, offset, []);
      if (this.#level.itemStart >= 0) this.#add(new Spanned(text, 'word', undefined, offset, undefined));
    } else if (pair && endOfMatch(OPENING, text, pair.start) === offset + 1) {
      node = pair;
      // A phone number may start with a parenthesis.
      if (bracket !== '(' || offset > pair.start) pair.kind = 'group';
    } else {
      const nameEnd = bracket === '{' && codeAt(text, offset - 1) === 32 ? offset - 1 : offset;
      const name = isAlphanumeric(codeAt(text, nameEnd - 1)) ? text.slice(startOfName(text, nameEnd), nameEnd) : '';
      node = name
        ? parentNode(name, -1, [])
        : new Spanned(text, 'group', undefined, offset, { start: offset, end: text.length });
      this.#add(node);
    }
    this.#level.pair = undefined;
    this.#level.itemStart = -1;
    this.#enter(node, bracket, limit, offset + 1);
  }

  #close(offset: number): void {
    const { node, bracket } = this.#level;
    if (!bracket) return;
    this.#endItem(offset, '');
    if (node instanceof Spanned) {
      if (node.span) node.span.end = offset + 1;
    } else if (matchesAt(VALUE_GOES_ON, this.text, offset + 1)) {
      node.kind = 'value';
    }
    this.#leave();
  }

  #string(offset: number, quote: string): void {
    const { text } = this;
    const level = this.#level;
    const isInWord = isAlphanumeric(codeAt(text, offset - 1)) && !matchesAt(STRING_PREFIX, text, offset);
    if (isInWord || this.#levels.length > MAX_LEVELS || offset < (this.#unclosedUntil.get(quote) ?? 0)) return;
    const limit = Math.min(level.limit, text.length);
    const end = lastClosingQuote(text, closingQuote(text, offset + 1, quote, limit), limit);
    const { pair } = level;
    const isValue = pair !== undefined && offset >= pair.start && offset - pair.start < 2;
    const span = { start: offset + 1, end: end < limit ? end : Math.min(limit, endOfLine(text, offset)) };
    const node = isValue ? pair : valueNode(text, undefined, span);
    if (isValue) pair.isCertain = level.limit === Infinity;
    else this.#add(node);
    level.pair = undefined;
    level.itemStart = -1;
    if (end < limit) this.#enter(node, '', end, -1);
    else this.#unclosedUntil.set(quote, limit);
  }
}

export const PRINTED: Reader = {
  // In YAML's list of lists, no sign follows a name.
  trigger: sequence(literals(['\n']), many(isBlank), literals(['- - '])),
  isIn: (text) => /[:=[({]|->/.test(text),
  read: (text) => new PrintedText(text).read(),
};
