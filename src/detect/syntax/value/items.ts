// The items of a list whose start is known.
import { endOfMatch, execAt } from '../../../text/characters.js';
import type { Span } from '../../../text/span.js';
import { checkCount } from '../../limits.js';
import { Spanned, valueNode, type Node } from '../node.js';
import { closingBracket, closingQuote, trimmed } from './delimited.js';

const MAX_DEPTH = 4;
const GAP = /\s{0,200}/y;
const NEXT = /\s{0,200},\s{0,200}/y;
// A key in an object of parameters, or PostgreSQL's `$1 = `.
const KEY = /(["']?)([$:@]?\w{1,80})\1(?:: ?| = )(?=["'[{\d-]|null|true|false)(?<!\d:)/iy;
const BARE = /[^,\])}\n]*/y;

/** Items without quotes, where only the separator tells them apart. */
export function splitAt(text: string, { start, end }: Span, separator: string): Span[] {
  const items = text.slice(start, end).split(separator, 100_000);
  return items.map((item, index) => {
    const span = trimmed(text, start, index === items.length - 1 ? end : start + item.length);
    start += item.length + separator.length;
    return span;
  });
}

/** Strings, brackets and words with commas between them, each perhaps after a key. */
export function readItems(text: string, offset: number, depth = 0): { items: Node[]; end: number } {
  const items: Node[] = [];
  let end = offset;
  for (
    let start = endOfMatch(GAP, text, offset);
    start >= 0 && start < text.length;
    start = endOfMatch(NEXT, text, end)
  ) {
    const name = execAt(KEY, text, start)?.[2];
    if (name !== undefined) start = KEY.lastIndex;
    const first = text.charAt(start);
    if ('"\'`'.includes(first)) {
      end = closingQuote(text, start + 1, first);
      items.push(valueNode(text, name, { start: start + 1, end: end++ }));
    } else if ('[{('.includes(first)) {
      end = closingBracket(text, start);
      if (end < 0) end = text.length;
      const group = new Spanned(text, 'group', name, start, { start, end });
      if (depth < MAX_DEPTH) group.children = readItems(text.slice(0, end), start + 1, depth + 1).items;
      items.push(group);
    } else {
      end = endOfMatch(BARE, text, start);
      items.push(valueNode(text, name, trimmed(text, start, end)));
    }
    checkCount('values', items.length);
  }
  return { items, end };
}
