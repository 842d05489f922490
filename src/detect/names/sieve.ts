// A quick look at the names that the gate has met. Most are words in prose, or lack the parent or the neighbour
// without which they select nothing.
import { codeAt, isAlphanumeric, isDigit, matchesAt } from '../../text/characters.js';
import { appended } from '../lists.js';
import { GIVEN_NAMES } from '../syntax/node.js';
import { isQuote, startOfName, startOfQuotedName } from '../syntax/pair.js';
import { anyOf, WORDS } from '../vocabulary.js';
import { type Entry, type Selector, type Selectors } from './selectors.js';

const AFTER_PLAIN_KEY = /(?<=(?<!\w)["'`][\w .-]{0,60}[A-Za-z])/y;
const BEFORE_COMPARISON = /\){1,4} ?[=<>!]/y;
const NEXT_PAIR = / [\w:.-]{1,40} ?[=:]/y;
const AFTER_SEPARATOR = /(?<=[:=>] ?)/y;
const AFTER_TAG_START = /(?<=<|<[\w.-]{1,58}:)/y;
const AFTER_TABLE_WORD = /(?<=(?:into|update|from) )/iy;

// As in a list of columns.
const ONLY_QUOTED = /.(?:[,.;]| [A-Za-z]|$)/y;
const AFTER_FIELD_WORD = new RegExp(String.raw`(?<=\b${anyOf(WORDS.beforeFieldName)}:? )`, 'iy');
const BEFORE_COMPLAINT = /. (?:must|should|with)/y;

/** A word in quotes with no separator after it may name the next item of a list, or be what a record or an error is about. */
function mayBindInQuotes(text: string, end: number): boolean {
  if (holdsList(text) || matchesAt(BEFORE_COMPLAINT, text, end)) return true;
  const quote = Math.max(0, (startOfQuotedName(text, end) ?? 0) - 1);
  const isAfterComma =
    codeAt(text, quote - 1) === 44 || (codeAt(text, quote - 1) === 32 && codeAt(text, quote - 2) === 44);
  return !isAfterComma && (matchesAt(AFTER_SEPARATOR, text, quote) || matchesAt(AFTER_FIELD_WORD, text, quote));
}

/** A long text is not looked through for each word. */
const holdsList = (text: string): boolean =>
  text.length > 1000 || text.includes('[') || (text.includes('(') && /\(\s{0,200}b?["'`]/.test(text));

const isBetweenParts = (code: number): boolean =>
  isDigit(code) || code === 91 || code === 93 || code === 46 || code === 95;

/** Whether the word that ends at `end` can be a name in any grammar. */
function mayBind(text: string, end: number): boolean {
  const next = text.charAt(end);
  const further = codeAt(text, end + 1);
  if (isQuote(codeAt(text, end))) return !matchesAt(ONLY_QUOTED, text, end) || mayBindInQuotes(text, end);
  const isProse =
    next === ' '
      ? isAlphanumeric(further)
      : ',;>/\n\r'.includes(next) || (next === ')' && !matchesAt(BEFORE_COMPARISON, text, end));
  if (!isProse) return true;
  const start = startOfName(text, end);
  const before = text.charAt(start - 1);
  if (text.charAt(start) === '-' || matchesAt(AFTER_TAG_START, text, start)) return true;
  if (before === ' ' && matchesAt(AFTER_TABLE_WORD, text, start)) return true;
  // What is left is the name in a record, which has its value under another key.
  return (
    matchesAt(AFTER_SEPARATOR, text, start) &&
    (next === ' ' ? matchesAt(NEXT_PAIR, text, end) : next !== ')' && next !== '/')
  );
}

/** What a word does for the selectors. Those that need two words each have a bit, which they may share. */
interface Worth {
  isEnough: boolean;
  asOwn: number;
  asContext: number;
  /** It is enough in a text that has a match of one of these. */
  readonly signs: RegExp[];
}

export class Sieve {
  readonly #bits = new Map<Selector, number>();
  readonly #worths = new Map<readonly Entry[], Worth>();
  #inUrl: number | undefined;

  constructor(private readonly selectors: Selectors) {}

  /** Whether the words that end at these hits could select anything. */
  passes(text: string, hits: readonly number[]): boolean {
    const { index } = this.selectors;
    let tried: RegExp[] | undefined;
    let own = 0;
    let context = 0;
    for (const hit of hits) {
      const end = hit - 1;
      if (!mayBind(text, end)) continue;
      const matches = index.matches(text, end);
      // A key in quotes may hold signs that the index does not skip.
      if (matches.length === 0 && isQuote(codeAt(text, end)) && !matchesAt(AFTER_PLAIN_KEY, text, end)) return true;
      for (const { start, entries } of matches) {
        const { isEnough, asOwn, asContext, signs } = this.#worthOf(entries);
        if (isEnough) return true;
        for (const sign of signs) {
          if (tried?.includes(sign)) continue;
          if (sign.test(text)) return true;
          tried = appended(tried, sign);
        }
        own |= asOwn;
        context |= asContext;
        // The parent may be spelled in the name itself.
        if (asOwn !== 0) context |= this.#contextBefore(text, start);
      }
    }
    if (own === 0) return false;
    this.#inUrl ??= this.#contextBefore(GIVEN_NAMES.urlParameters, GIVEN_NAMES.urlParameters.length);
    return (own & context) !== 0 || ((own & this.#inUrl) !== 0 && (text.includes('?') || text.includes('&')));
  }

  /** The same for names that hold a word anywhere. */
  passesAnywhere(text: string, hits: readonly number[]): boolean {
    return hits.some((hit) => {
      const end = hit - 1;
      const start = (isQuote(codeAt(text, end)) ? startOfQuotedName(text, end) : undefined) ?? startOfName(text, end);
      return (
        mayBind(text, end) && this.selectors.holdsWord(text.slice(Math.min(start, this.#startOfPhrase(text, end)), end))
      );
    });
  }

  #startOfPhrase(text: string, end: number): number {
    return this.selectors.index.matches(text, end).at(-1)?.start ?? end;
  }

  #contextBefore(text: string, end: number): number {
    let context = 0;
    // In `owners[0][name]`, a position lies between.
    while (isBetweenParts(codeAt(text, end - 1))) end--;
    for (const { entries } of this.selectors.index.matches(text, end)) context |= this.#worthOf(entries).asContext;
    return context;
  }

  #worthOf(entries: readonly Entry[]): Worth {
    let worth = this.#worths.get(entries);
    if (worth) return worth;
    this.#worths.set(entries, (worth = { isEnough: false, asOwn: 0, asContext: 0, signs: [] }));
    for (const entry of entries) {
      if (entry.use === 'hint') worth.signs.push(entry.sign);
      else if (entry.use !== 'allowed') this.#weigh(worth, entry.use, entry.selector);
    }
    return worth;
  }

  #weigh(worth: Worth, use: string, selector: Selector): void {
    const { under, beside } = selector;
    // Of the two, the parent is the one that is waited for.
    if (use === 'parent' || (use === 'neighbour' && !under)) {
      worth.asContext |= this.#bitOf(selector);
      worth.isEnough ||= this.selectors.nameless.includes(selector);
    } else if (use === 'end' || use === 'whole') {
      if (beside?.sign) worth.signs.push(beside.sign);
      else if (under || beside?.names) worth.asOwn |= this.#bitOf(selector);
      else worth.isEnough = true;
    }
  }

  #bitOf(selector: Selector): number {
    if (!this.#bits.has(selector)) this.#bits.set(selector, 1 << (this.#bits.size % 30));
    return this.#bits.get(selector)!;
  }
}
