// A name, a separator and a value: `a=1`, `"a": 1`, `:a => 1`, `card[name]=x`, `**a:** 1`, a header, a property.
import {
  codeAt,
  endOfMatch,
  execAt,
  isAlphanumeric,
  isBlank,
  isLetter,
  matchesAt,
  skipBlanks,
} from '../../text/characters.js';
import { GIVEN_NAMES, MAX_PEEK, type Expectation, type Node, type Value } from './node.js';
import { readBare } from './value/bare.js';
import { readBlock, readDelimited } from './value/delimited.js';
import { isElisionAt } from './value/prose.js';
import type { QuoteTracker } from './value/quotes.js';

const MAX_NAME_LENGTH = 120;
const MAX_BLANKS = 80;
const LEAD_LENGTH = 60;

const SEPARATOR = /=>|:=|=(?!=)|:(?!:|\/\/)(?:\*\*?(?= ))?|->(?= )/y;
const FOOTNOTE = /(?<="( \[[\d, ]{1,40}\]))/y;
const JSON_GAP = /\s{1,200}(?=["[{])/y;
const BEFORE_NEXT_PARAMETER = /[^\s&=]{0,256}&/y;
const ESCAPED_QUOTE = /\\+["']/y;
const WORD = /(?:\d{4,6} (?=\d{4})){0,4}[^\s,;&)\]}"\\]{0,256}/y;

export const isQuote = (code: number): boolean => code === 34 || code === 39 || code === 96;

const isInName = (code: number): boolean =>
  isAlphanumeric(code) || code === 95 || code === 45 || code === 46 || (code > 0xbf && code < 0xfdd0);

/** Where the name that ends at `end` starts, with its parts in brackets. */
export function startOfName(text: string, end: number): number {
  let start = end;
  for (let offset = end, isInBrackets = false; end - offset < MAX_NAME_LENGTH;) {
    const code = codeAt(text, --offset);
    if (code === (isInBrackets ? 91 : 93)) isInBrackets = !isInBrackets;
    else if (!isInName(code)) break;
    if (!isInBrackets) start = offset;
  }
  return start;
}

/** Where the content of the string that closes at `end` starts, if that is near enough for a name. */
export function startOfQuotedName(text: string, end: number): number | undefined {
  const quote = codeAt(text, end);
  for (let offset = end - 1; offset >= 0 && end - offset < MAX_NAME_LENGTH; offset--) {
    if (codeAt(text, offset) === quote) return offset + 1;
  }
  return undefined;
}

export class Pair implements Node {
  kind: Node['kind'] = 'value';
  children: Node[] | undefined;
  readonly name: string;
  readonly start: number;
  isCertain = false;

  /** `at` is where the name ends, and `separator` runs from after the name's quote to the value. */
  constructor(
    private readonly text: string,
    readonly nameStart: number,
    readonly at: number,
    private readonly separatorStart: number,
    separatorEnd: number,
    private readonly open: string,
  ) {
    this.name = text.slice(nameStart, at);
    const afterGap = codeAt(text, at) === 34 ? endOfMatch(JSON_GAP, text, separatorEnd) : -1;
    this.start = Math.max(skipBlanks(text, separatorEnd), afterGap);
  }

  get isPhrase(): boolean {
    return !isQuote(codeAt(this.text, this.at));
  }

  get under(): string | undefined {
    const before = codeAt(this.text, this.nameStart - 1);
    const isFirstOfForm = (): boolean =>
      codeAt(this.text, this.at) === 61 && matchesAt(BEFORE_NEXT_PARAMETER, this.text, this.start);
    return before === 63 || before === 38 || isFirstOfForm() ? GIVEN_NAMES.urlParameters : undefined;
  }

  read(expectation: Expectation): Value | undefined {
    const { text, at: nameEnd, start, open } = this;
    if (matchesAt(ESCAPED_QUOTE, text, start) || isElisionAt(text, start)) return undefined;
    const nameStart = this.isPhrase ? this.nameStart : startOfName(text, nameEnd);
    const lead = text.slice(Math.max(0, nameStart - LEAD_LENGTH), nameStart);
    const separator = text.slice(this.separatorStart, start);
    const isQuotedName = /["']/.test(text.charAt(nameEnd));
    const assignment = { text, nameStart, nameEnd, lead, separator, start, open, isQuotedName, expectation };
    return readBlock(assignment) ?? readDelimited(assignment) ?? readBare(assignment);
  }

  peek(): string | undefined {
    const { text, start } = this;
    if (!isQuote(codeAt(text, start))) return text.slice(start, endOfMatch(WORD, text, start));
    const end = text.indexOf(text.charAt(start), start + 1);
    return text.slice(start + 1, end < 0 ? start + MAX_PEEK : end);
  }
}

/** The pair whose separator starts at `offset`, if one does. `enclosing` is the quote of a string known to be around it. */
export function pairAt(text: string, offset: number, quotes: QuoteTracker, enclosing: string): Pair | undefined {
  let close = offset;
  while (offset - close < MAX_BLANKS && isBlank(codeAt(text, close - 1))) close--;
  // Joi numbers the keys that it rejects: `"pin" [1]: …`.
  if (codeAt(text, close - 1) === 93) close -= execAt(FOOTNOTE, text, close)?.[1]?.length ?? 0;
  let end = close;
  // `["a"]`, and Markdown's `**a**`.
  if (codeAt(text, end - 1) === 93 && isQuote(codeAt(text, end - 2))) end--;
  else while (close - end < 2 && codeAt(text, end - 1) === 42) end--;
  const isQuoted = isQuote(codeAt(text, end - 1));
  if (isQuoted) end--;
  // Quotes that are still escaped are read in the next layer.
  if (codeAt(text, end - 1) === 92) return undefined;
  const start = (isQuoted ? startOfQuotedName(text, end) : undefined) ?? startOfName(text, end);
  if (!hasLetter(text, start, end)) return undefined;
  const separatorEnd = endOfMatch(SEPARATOR, text, offset);
  // A colon also follows the name of a file.
  if (separatorEnd < 0 || (codeAt(text, start - 1) === 47 && codeAt(text, offset) === 58)) return undefined;
  return new Pair(text, start, end, close, separatorEnd, enclosing + quotes.openAt(isQuoted ? end + 1 : end));
}

/** A time of day is no pair. */
function hasLetter(text: string, start: number, end: number): boolean {
  for (let offset = start; offset < end; offset++) {
    const code = codeAt(text, offset);
    if (isLetter(code) || code > 0xbf) return true;
  }
  // As in `address line 1:`.
  return end > start && codeAt(text, start - 1) === 32 && isLetter(codeAt(text, start - 2)) && end - start < 2;
}
