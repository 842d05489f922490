// The tokens of one SQL statement, in the quoting and placeholder styles of PostgreSQL, MySQL, SQLite and SQL Server.
import { codeAt, endOfMatch, isDigit, isLetter, matchesAt } from '../../text/characters.js';
import type { Span } from '../../text/span.js';
import { checkCount } from '../limits.js';
import { closingQuote } from './value/delimited.js';

/** The span is without quotes. `quoted` is an identifier or, in MySQL's double quotes, perhaps a string. */
export interface Token extends Span {
  readonly kind: 'word' | 'quoted' | 'literal' | 'placeholder' | 'sign';
  /** Empty for a literal. */
  readonly text: string;
}

// A comment, or where util.inspect breaks a string after a line.
const GAP = /--(?![^\n]{0,40}[:=] ?[[({])[^\n]{0,400}\n|\/\*[^]{0,1000}?\*\/|(?<=\n)["'`] \+\r?\n {0,200}["'`]/y;
const STRING_START = /(?:[NEXB]|_\w{1,10})?'/iy;
const DOLLAR_QUOTE = /\$[A-Za-z]{0,20}\$/y;
const BRACKETED = /(?<!array)\[[A-Za-z_#][\w $#]{0,128}\]/iy;
const PLACEHOLDER = /\?\d{0,5}|[$@:]\w{1,128}|%s|%\(\w{1,128}\)s/y;
// With what a mask or a token has left of one.
const NUMBER = /-?\d[\w.*]*|\ufdd0+/y;
const WORD = /[\w$\xc0-\ufdcf]+/y;
const SIGN = /::|<[=>]|[!>]=|\|\||[-#]>>?|@>|(?!--)[=<>()[\],.*+/%~&|^-]/y;
// The parameters that a log prints after the statement.
const LIST_AFTER_OPERAND = /(?<=[\w)?"'`]\s{1,2})(?<!array\s{1,2})\[/iy;
// A quote that closes the string around the statement.
const CLOSES_OUTER = /(?<=[\w)?"`'\]])["'`](?:[,)\]}]|\s|$)/y;

function tokenAt(text: string, start: number): (Token & { next: number }) | undefined {
  const plain = (kind: Token['kind'], end: number): Token & { next: number } => ({
    kind,
    start,
    end,
    next: end,
    text: kind === 'literal' ? '' : text.slice(start, end),
  });
  const code = codeAt(text, start);
  let end: number;
  if (code === 34 || code === 96 || code === 39) {
    if (matchesAt(CLOSES_OUTER, text, start)) return undefined;
    end = closingQuote(text, start + 1, text.charAt(start));
    return {
      kind: code === 39 ? 'literal' : 'quoted',
      start: start + 1,
      end,
      next: end + 1,
      text: code === 39 ? '' : text.slice(start + 1, end),
    };
  }
  if (isLetter(code) || code === 95 || (code > 0xbf && code < 0xfdd0)) {
    end = endOfMatch(WORD, text, start);
    if (codeAt(text, end) !== 39 || endOfMatch(STRING_START, text, start) !== end + 1) return plain('word', end);
    const close = closingQuote(text, end + 1, "'");
    return { kind: 'literal', start: end + 1, end: close, next: close + 1, text: '' };
  }
  if (code === 36 && (end = endOfMatch(DOLLAR_QUOTE, text, start)) >= 0) {
    const found = text.indexOf(text.slice(start, end), end);
    const close = found < 0 ? text.length : found;
    return { kind: 'literal', start: end, end: close, next: close + end - start, text: '' };
  }
  if (code === 91 && (end = endOfMatch(BRACKETED, text, start)) >= 0) {
    return { kind: 'quoted', start: start + 1, end: end - 1, next: end, text: text.slice(start + 1, end - 1) };
  }
  if (code === 91 && matchesAt(LIST_AFTER_OPERAND, text, start)) return undefined;
  if ((isDigit(code) || code === 45 || code === 0xfdd0) && (end = endOfMatch(NUMBER, text, start)) >= 0)
    return plain('literal', end);
  if ((end = endOfMatch(PLACEHOLDER, text, start)) >= 0) return plain('placeholder', end);
  return (end = endOfMatch(SIGN, text, start)) >= 0 ? plain('sign', end) : undefined;
}

/** Reads up to a semicolon, a last comment, or anything else that no statement holds. */
export function readTokens(text: string, start: number): { tokens: Token[]; end: number } {
  const tokens: Token[] = [];
  let end = start;
  for (let offset = start; offset < text.length;) {
    const code = codeAt(text, offset);
    const afterGap =
      code <= 32
        ? offset + 1
        : code === 47 || code === 45 || codeAt(text, offset - 1) === 10
          ? endOfMatch(GAP, text, offset)
          : -1;
    if (afterGap >= 0) {
      offset = afterGap;
      continue;
    }
    const token = tokenAt(text, offset);
    if (!token) break;
    checkCount('values', tokens.push(token));
    end = offset = token.next;
  }
  return { tokens, end };
}
