// Made-up texts that a valid RE2 pattern is likely to match. One that it does not match does no harm to a probe.
import { compileWhole, toCommonSyntax } from './regex.js';

const TOKENS =
  /\(\?[imsU-]*\)|\((?:\?[imsU-]*:|\?P?<\w+>)?|\[\^?\]?(?:\[:\^?\w+:\]|\\.|[^\]])*\]|\\[pPx]\{[^}]*\}|\\[pP].|\\x\w\w|\\.|(?:[*+?]|\{\d+(?:,\d*)?\})\??|./gsu;
const NO_TEXT = /^(?:[$^]|\\[bBAz]|\(\?[imsU-]*\))$/;
const REPEAT = /^(?:[*+?]|\{(\d+)(,(\d*))?\})/;
const MAX_LENGTH = 1000;

interface Variant {
  /** Tried in this order for a class. */
  readonly characters: string;
  readonly branch: number;
  /** How many more than the least a repeat takes. */
  readonly extra: number;
}

const REST = '0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ-_ .:/@#+=';
const VARIANTS: readonly Variant[] = [
  { characters: `4a${REST}`, branch: 0, extra: 0 },
  { characters: `A1${REST}`, branch: 1, extra: 7 },
  { characters: `x7${REST}`, branch: 2, extra: 35 },
];

function characterFor(atom: string, { characters }: Variant): string {
  if (NO_TEXT.test(atom)) return '';
  if (!/^(?:\.|\[.|\\\w)/s.test(atom)) return atom.replace(/^\\/, '');
  const fits = compileWhole(atom);
  return [...characters, ...atom].find((character) => fits(character)) ?? '';
}

/** Takes tokens up to the end of their group. */
function sampleOf(tokens: Iterator<string, undefined>, variant: Variant): string {
  const branches: string[][] = [[]];
  for (let token; (token = tokens.next().value) !== undefined && token !== ')';) {
    const parts = branches.at(-1)!;
    const repeat = REPEAT.exec(token);
    if (token === '|') branches.push([]);
    else if (repeat) {
      const [sign, from, comma, to] = repeat;
      const least = from ? Number(from) : Number(sign === '+');
      const most = sign === '?' ? 1 : from && !comma ? least : Number(to || Infinity);
      parts.push((parts.pop() ?? '').repeat(Math.min(most, least + variant.extra)).slice(0, MAX_LENGTH));
    } else parts.push(/^\((?!.*\))/.test(token) ? sampleOf(tokens, variant) : characterFor(token, variant));
  }
  return branches[variant.branch % branches.length]!.join('');
}

export function samplesOf(pattern: string): string[] {
  const tokens = [...(toCommonSyntax(pattern).match(TOKENS) ?? [])];
  return [...new Set(VARIANTS.map((variant) => sampleOf(tokens.values(), variant)))];
}
