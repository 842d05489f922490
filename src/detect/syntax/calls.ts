// A string straight after a name: `PASSWORD 'x1'`, `setPassword("x1")`. Without a digit it is more likely the name of
// something, as in: secret "db" not found.
import type { Node, Reader } from './node.js';
import { Pair, startOfName } from './pair.js';
import { QuoteTracker } from './value/quotes.js';

const BEFORE_STRING = /(?<=[\w\xc0-\ufdcf])[ (](?=["'`](?=[^"'`\n]{4})[^"'`\n]{0,200}\d)/g;

function read(text: string): Node[] {
  const quotes = new QuoteTracker(text);
  return Array.from(
    text.matchAll(BEFORE_STRING),
    ({ index }) => new Pair(text, startOfName(text, index), index, index, index + 1, quotes.openAt(index)),
  );
}

export const CALLS: Reader = { isIn: (text) => /[ (]["'`]/.test(text), read };
