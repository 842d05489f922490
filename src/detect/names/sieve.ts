// A quick look at the names that the gate has met. Most lack the parent or the neighbour without which they select
// nothing, stand in quotes in a list of columns, or have a value that plainly does not count.
import { codeAt, execAt, isDigit, isJoiner, matchesAt } from '../../text/characters.js';
import { appended } from '../lists.js';
import { GIVEN_NAMES } from '../syntax/node.js';
import { isQuote, startOfName, startOfQuotedName } from '../syntax/pair.js';
import { SQL } from '../syntax/sql.js';
import { isBareColumn } from '../syntax/sql-values.js';
import { anyOf, WORDS } from '../vocabulary.js';
import type { Match } from './fields.js';
import { PARENT_ENDING, type Entry, type Selector, type Selectors } from './selectors.js';

const MAX_QUICK_LOOK = 1000;
const FEW_HITS = 4;
const NONE: readonly never[] = [];

const AFTER_PLAIN_KEY = /(?<=(?<!\w)["'`][\w .-]{0,60}[A-Za-z])/y;
const ONLY_QUOTED = /(?<![ (]).(?:[,.;]| [A-Za-z]|$)/y;
const BEFORE_COMPLAINT = /. (?:must|should|with)/y;
const AFTER_LABEL = new RegExp(String.raw`(?<=[:=>] ?|\b${anyOf(WORDS.beforeFieldName)} )`, 'iy');
const LIST_OF_STRINGS = /\(\s{0,200}b?["'`]/;
const BEFORE_STRING = /["`\]]? ?= ?N?'/y;
const RECORD_NAME = new RegExp(
  String.raw`${anyOf([...WORDS.recordNames, ...WORDS.recordKinds])} ?[=:] {0,20}[\w./-]{1,120}`,
  'gi',
);

/** Where the name ends that comes before a hit. */
function endOfName(text: string, hit: number): number {
  let end = hit - 1;
  if (!isQuote(codeAt(text, end)))
    while (isJoiner(codeAt(text, end - 1)) || '\t)'.includes(text[end - 1] ?? '!')) end--;
  return end;
}

/** A word in quotes with no separator after it can only name the next item of a list, or be what a record or an error is about. */
function isMereWord(text: string, end: number): boolean {
  if (!isQuote(codeAt(text, end)) || !matchesAt(ONLY_QUOTED, text, end)) return false;
  if (text.length > MAX_QUICK_LOOK || text.includes('[') || matchesAt(BEFORE_COMPLAINT, text, end)) return false;
  const quote = Math.max(0, (startOfQuotedName(text, end) ?? 0) - 1);
  return !matchesAt(AFTER_LABEL, text, quote) && !LIST_OF_STRINGS.test(text);
}

const isBeforeColon = (text: string, end: number): boolean => codeAt(text, end) === 58 || codeAt(text, end + 1) === 58;

const hasNoValue = (text: string, end: number): boolean =>
  !isBeforeColon(text, end) && (isMereWord(text, end) || isBareColumn(text, end));

const jsonKeyAt = (text: string, end: number): string | undefined =>
  text.startsWith('":', end) ? text.slice(text.lastIndexOf('"', end - 1) + 1, end) : undefined;

// No reader lets these values go on: a word in JSON, and a word that closes a parenthesis.
const LONE_WORD = /(?<="[\w-]{1,60})":(?:"(\w{1,40})"|(\d{1,40}))[,}]|(?<=\(\w{1,60})[:=](\w{1,40})\)(?!\S)/y;

/** The value of the name that ends at `end`, if it is plain to see. */
function loneWordAfter(text: string, end: number): string | undefined {
  const match = execAt(LONE_WORD, text, end);
  return match?.[1] ?? match?.[2] ?? match?.[3];
}

/** A value that is not known may be any. */
const mayTake = ({ fits, rule }: Selector, value: string | undefined): boolean =>
  value === undefined || (fits?.(value) !== false && !rule.allows(value));

const isBetweenParts = (code: number): boolean =>
  isDigit(code) || code === 91 || code === 93 || code === 46 || code === 95;

/** What a word does for the selectors. Those that need two words each have a bit, which they may share. */
interface Worth {
  asOwn: number;
  asContext: number;
  readonly chances: Chance[];
}

/** A word is enough if a `selector` may take its value, in a text with a match of `sign`. Either may be left out. */
interface Chance {
  readonly selector?: Selector;
  readonly sign?: RegExp | undefined;
}

export class Sieve {
  readonly #bits = new Map<Selector, number>();
  readonly #worths = new Map<readonly Entry[], Worth>();
  #inUrl: number | undefined;

  constructor(private readonly selectors: Selectors) {}

  /** Whether the words that end at these hits could select anything. */
  passesNames(text: string, hits: readonly number[]): boolean {
    let tried: RegExp[] | undefined;
    // A list repeats its keys. One whose value plays no part says nothing new the second time.
    const settledKeys = hits.length > FEW_HITS ? new Set<string>() : undefined;
    let mayBeColumn = false;
    let own = 0;
    let context = 0;
    for (const hit of hits) {
      const end = endOfName(text, hit);
      const key = settledKeys && jsonKeyAt(text, end);
      if ((key && settledKeys.has(key)) || hasNoValue(text, end)) continue;
      const matches = this.#matchesWithParents(text, end);
      // A key in quotes may hold signs that the index does not skip.
      if (matches.length === 0 && isQuote(codeAt(text, end)) && !matchesAt(AFTER_PLAIN_KEY, text, end)) return true;
      if (key && this.#ignoresValue(matches)) settledKeys.add(key);
      for (const { start, entries } of matches) {
        const { asOwn, asContext, chances } = this.#worthOf(entries);
        const value = chances.length > 0 ? loneWordAfter(text, end) : undefined;
        for (const { selector, sign } of chances) {
          if ((sign && tried?.includes(sign)) || (selector && !mayTake(selector, value))) continue;
          if (!sign || sign.test(text)) return true;
          tried = appended(tried, sign);
        }
        own |= asOwn;
        context |= asContext;
        if (asOwn === 0) continue;
        // The parent may be spelled in the name itself, or be a table.
        if (codeAt(text, start - 1) > 34) context |= this.#contextBefore(text, start);
        mayBeColumn ||= codeAt(text, end + 1) !== 58 && matchesAt(BEFORE_STRING, text, end);
      }
    }
    if (own === 0) return false;
    if (mayBeColumn && SQL.isIn(text)) return true;
    this.#inUrl ??= this.#contextBefore(GIVEN_NAMES.urlParameters, GIVEN_NAMES.urlParameters.length);
    return (own & context) !== 0 || ((own & this.#inUrl) !== 0 && (text.includes('?') || text.includes('&')));
  }

  /** The same for names that hold a word anywhere. */
  passesWords(text: string, hits: readonly number[]): boolean {
    for (const hit of hits) {
      const end = endOfName(text, hit);
      const selectors = hasNoValue(text, end) ? NONE : this.#selectorsOfWords(text, end);
      if (selectors.length === 0) continue;
      const value = loneWordAfter(text, end);
      if (selectors.some((selector) => mayTake(selector, value))) return true;
    }
    return false;
  }

  /** Whether a text has a record whose name is known. */
  passesRecords(text: string): boolean {
    for (let offset = 0, match; (match = execAt(RECORD_NAME, text, offset));) {
      offset = match.index + match[0].length;
      if (this.isKnown(text, offset)) return true;
    }
    return false;
  }

  /** Whether the name that ends at `end` plays any part. */
  isKnown(text: string, after: number): boolean {
    const end = endOfName(text, after + 1);
    return this.selectors.index.has(text, end) || this.#selectorsOfWords(text, end).length > 0;
  }

  #selectorsOfWords(text: string, end: number): readonly Selector[] {
    const { selectors } = this;
    const start = (isQuote(codeAt(text, end)) ? startOfQuotedName(text, end) : undefined) ?? startOfName(text, end);
    // A word may be written as several, as in "security code".
    const phraseStart = selectors.index.matches(text, end).at(-1)?.start ?? end;
    return selectors.ofWordsIn(text.slice(Math.min(start, phraseStart), end));
  }

  /** The names that end at `end`, or before an ending such as `Info`. */
  #matchesWithParents(text: string, end: number): readonly Match<Entry>[] {
    const { index } = this.selectors;
    const matches = index.matches(text, end);
    const ending = execAt(PARENT_ENDING, text, end)?.[1];
    return ending ? matches.concat(index.matches(text, end - ending.length)) : matches;
  }

  #ignoresValue(matches: readonly Match<Entry>[]): boolean {
    return matches.length > 0 && matches.every(({ entries }) => this.#worthOf(entries).chances.length === 0);
  }

  #contextBefore(text: string, end: number): number {
    let context = 0;
    // In `owners[0][name]`, a position lies between.
    while (isBetweenParts(codeAt(text, end - 1))) end--;
    for (const { entries } of this.#matchesWithParents(text, end)) context |= this.#worthOf(entries).asContext;
    return context;
  }

  #worthOf(entries: readonly Entry[]): Worth {
    let worth = this.#worths.get(entries);
    if (worth) return worth;
    this.#worths.set(entries, (worth = { asOwn: 0, asContext: 0, chances: [] }));
    for (const entry of entries) {
      if (entry.use === 'hint') worth.chances.push({ sign: entry.sign });
      else if (entry.use !== 'allowed') this.#weigh(worth, entry.use, entry.selector);
    }
    return worth;
  }

  #weigh(worth: Worth, use: string, selector: Selector): void {
    const { under, beside } = selector;
    // Of the two, the parent is the one that is waited for.
    if (use === 'parent' || (use === 'neighbour' && !under)) {
      worth.asContext |= this.#bitOf(selector);
      if (this.selectors.calledByContext.has(selector)) worth.chances.push({});
    } else if (use === 'end' || use === 'whole') {
      if (!beside?.sign && (under || beside?.names)) worth.asOwn |= this.#bitOf(selector);
      else worth.chances.push({ selector, sign: beside?.sign ?? selector.sign });
    }
  }

  #bitOf(selector: Selector): number {
    if (!this.#bits.has(selector)) this.#bits.set(selector, 1 << (this.#bits.size % 30));
    return this.#bits.get(selector)!;
  }
}
