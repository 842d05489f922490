// Command lines: `--name value`. With an equals sign, a flag is an ordinary pair.
import type { Node, Reader } from './node.js';
import { Pair } from './pair.js';
import { QuoteTracker } from './value/quotes.js';

const FLAG = /(?<![\w.-])(?!--no-)--?[A-Za-z][\w.-]{0,120}(?=[ \t]{1,80}[^\s=:-])/g;

function read(text: string): Node[] {
  const quotes = new QuoteTracker(text);
  return Array.from(text.matchAll(FLAG), ({ index, 0: flag }) => {
    const end = index + flag.length;
    return new Pair(text, index, end, end, end, quotes.openAt(end));
  });
}

export const FLAGS: Reader = { isIn: (text) => text.includes('-'), read };
