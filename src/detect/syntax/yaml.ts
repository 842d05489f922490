// Nesting by indentation, for the pairs and items that stand in no bracket: YAML's mappings and lists.
import { endOfLine, endOfMatch, matchesAt, skipBlanks } from '../../text/characters.js';
import { addChild, MAX_LEVELS, Spanned, type Node } from './node.js';
import type { Pair } from './pair.js';
import { trimmed, unquoted } from './value/delimited.js';

const DASH = /- +/y;
const LINE_END = /(?:#[^\n]{0,200})?\r?\n/y;

interface Block {
  readonly node: Node;
  readonly indent: number;
  readonly isItem: boolean;
}

export class Blocks {
  readonly #open: Block[];
  #lineStart = 0;
  #contentStart = 0;

  constructor(
    private readonly text: string,
    root: Node,
  ) {
    this.#open = [{ node: root, indent: -1, isItem: false }];
  }

  startLine(lineStart: number): void {
    const { text } = this;
    const start = skipBlanks(text, lineStart);
    if (matchesAt(LINE_END, text, start)) return;
    const indent = start - lineStart;
    const itemStart = endOfMatch(DASH, text, start);
    this.#lineStart = lineStart;
    this.#contentStart = Math.max(start, itemStart);
    // A list may stand as far left as its name.
    const endsHere = (block: Block): boolean =>
      block.indent > indent || (block.indent === indent && (block.isItem || itemStart < 0));
    while (endsHere(this.#open.at(-1)!)) this.#open.pop();
    if (itemStart >= 0) this.#startItem(start, itemStart);
  }

  #startItem(dash: number, start: number): void {
    const { text } = this;
    // In `- - Cookie`, the item is a list in turn.
    const innerStart = this.#open.length < MAX_LEVELS ? endOfMatch(DASH, text, start) : -1;
    const span = unquoted(text, trimmed(text, start, endOfLine(text, start)));
    const item = new Spanned(text, innerStart < 0 ? 'value' : 'group', undefined, span.start, span);
    this.add(item);
    this.#push({ node: item, indent: dash - this.#lineStart, isItem: true });
    if (innerStart >= 0) this.#startItem(start, (this.#contentStart = innerStart));
  }

  add(node: Node): void {
    const { node: parent, isItem } = this.#open.at(-1)!;
    // An item such as `- a=1` is a string, and no mapping.
    if (isItem && node.name !== undefined && this.text.charAt(node.at) !== '=') parent.kind = 'parent';
    else if (!isItem && parent.kind === 'value') parent.kind = 'group';
    addChild(parent, node);
  }

  /** A name with nothing after it owns the lines that are indented below it. */
  openUnder(pair: Pair): void {
    if (pair.nameStart - this.#contentStart > 1 || !matchesAt(LINE_END, this.text, pair.start)) return;
    this.#push({ node: pair, indent: this.#contentStart - this.#lineStart, isItem: false });
  }

  #push(block: Block): void {
    if (this.#open.length <= MAX_LEVELS) this.#open.push(block);
  }
}
