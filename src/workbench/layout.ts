// From one value to a pattern for all values that are laid out like it, without the value itself.
import { endOfMatch } from '../text/characters.js';
import { escapeRegExp } from '../text/regexp.js';

interface Kind {
  readonly runs: RegExp;
  readonly pattern: string;
  /** What stands for a character of this kind in a made-up value. */
  readonly filler: string;
}

const KINDS: readonly Kind[] = [
  { runs: /\d+/y, pattern: '\\d', filler: '9' },
  { runs: /[A-Z]+(?![\p{L}\p{M}])/uy, pattern: '[A-Z]', filler: 'A' },
  { runs: /\p{Lu}[\p{L}\p{M}]+/uy, pattern: '\\p{Lu}[\\p{L}\\p{M}]+', filler: 'Xxxx' },
  { runs: /[\p{L}\p{M}]+/uy, pattern: '[\\p{L}\\p{M}]+', filler: 'xxxx' },
  { runs: /\p{N}+/uy, pattern: '\\p{N}+', filler: '9' },
];

/** Where letters and digits take turns, or in hexadecimal, the next value has them in other places. */
const RANDOM = /[\da-z]*(?:\d[a-z]+\d|[a-z]\d+[a-z])[\da-z]*/iy;

export interface Layout {
  readonly pattern: string;
  /** A made-up value that the pattern matches. */
  readonly example: string;
}

export const literal = (text: string): Layout => ({
  pattern: escapeRegExp(text),
  example: text,
});

const repeated = (pattern: string, filler: string, count: number): Layout => ({
  pattern: count === 1 ? pattern : `${pattern}{${count}}`,
  example: filler.repeat(count).slice(0, count),
});

const runAt = (sticky: RegExp, text: string, offset: number): number =>
  Math.max(0, endOfMatch(sticky, text, offset) - offset);

function partAt(value: string, offset: number): [Layout, length: number] {
  const random = runAt(RANDOM, value, offset);
  if (random > 0) return [repeated('[A-Za-z\\d]', 'x9', random), random];
  for (const { runs, pattern, filler } of KINDS) {
    const length = runAt(runs, value, offset);
    if (length > 0)
      return [pattern.endsWith('+') ? { pattern, example: filler } : repeated(pattern, filler, length), length];
  }
  return [literal(value[offset]!), 1];
}

/** Only the signs between letters and digits are kept as they are. */
export function layoutOf(value: string): Layout {
  const isHex = /^[\da-f-]{16,}$/i.test(value) && /[a-f]/i.test(value);
  let pattern = '';
  let example = '';
  for (let offset = 0; offset < value.length;) {
    const hex = isHex ? runAt(/[\da-f]+/iy, value, offset) : 0;
    const [part, length] = hex > 0 ? [repeated('[\\da-fA-F]', 'a9', hex), hex] : partAt(value, offset);
    pattern += part.pattern;
    example += part.example;
    offset += length;
  }
  return { pattern, example };
}
