// Which rules a name selects, given its parents. The value and the neighbours are left to be looked at later.
import { detached, execAt } from '../../text/characters.js';
import type { Rule } from '../policy.js';
import { anyOf, WORDS } from '../vocabulary.js';
import { FieldIndex, startsWord, withPlainJoiners } from './fields.js';

export type ValueTest = (value: string) => boolean;

/** One way in which a rule selects the value at a place. */
export interface Selector {
  readonly rule: Rule;
  /** It takes an object or a list as one value. Otherwise those are looked into. */
  readonly isWhole: boolean;
  /** Between rules of one strength, the lower rank wins. */
  readonly rank: Rank;
  readonly fits?: ValueTest | undefined;
  /** Any text that holds a value that fits has a match of this. */
  readonly sign?: RegExp | undefined;
  readonly under?: FieldIndex | undefined;
  readonly beside?: Neighbour | undefined;
}

/** A `context` also gives way to a rule that knows the whole value by its shape. */
export const RANKS = { path: 0, field: 1, context: 2, anywhere: 3 } as const;
export type Rank = (typeof RANKS)[keyof typeof RANKS];

export interface Neighbour {
  readonly names: FieldIndex | undefined;
  readonly fits: ValueTest | undefined;
  /** Any text that holds a value that fits has a match of this. */
  readonly sign: RegExp | undefined;
}

/** How a listed word stands in a name: at its `end`, as the `whole` of it, `anywhere` in it, or as an `exception`. */
export type Use = 'end' | 'whole' | 'anywhere' | 'exception';

export type Entry =
  | { readonly use: Use | 'parent' | 'neighbour'; readonly selector: Selector }
  | { readonly use: 'hint'; readonly sign: RegExp }
  | { readonly use: 'allowed'; readonly rule: Rule | undefined };

const MAX_NAME_LENGTH = 256;
const MAX_CACHED_KEYS = 5000;
// A key that holds a marker or token is not named by the words inside that.
const REDACTED = /(?:\[REDACTED|ENC\[v1):[\w.:-]*\]/g;
const POSITION = /[.[]\d{1,6}\]?(?=[.[])/g;
/** A filter may put its operator into the name, as in `last_name__contains` and `q[pin_eq]`. A CRM adds `__c`. */
const SUFFIX = new RegExp(
  String.raw`(?<=[^_])(?:__?${anyOf(WORDS.operators)}|__${anyOf(WORDS.customFieldSuffixes)})(?=\]?$)`,
  'i',
);
/** `customerInfo` is the same parent as `customer`. */
export const PARENT_ENDING = new RegExp(String.raw`(?<=([_. -]?${anyOf(WORDS.parentEndings)}))`, 'iy');

function withoutEnding(words: string): string {
  return words.slice(0, words.length - (execAt(PARENT_ENDING, words, words.length)?.[1]?.length ?? 0));
}

/** A key as the indexes read it. In `items[0][name]`, the position says nothing. */
export const wordsOf = (key: string): string =>
  withPlainJoiners(
    key
      .slice(-4 * MAX_NAME_LENGTH)
      .replace(REDACTED, ' x ')
      .slice(-MAX_NAME_LENGTH)
      .replace(POSITION, ''),
  );

/** Where the last part of a flat key such as `card.name` or `card[name]` starts. */
export function startOfLastPart(key: string): number {
  for (let offset = key.length - 2; offset >= 0; offset--) {
    const code = key.charCodeAt(offset);
    if (code === 46 || (code === 91 && !/^\d*\]$/.test(key.slice(offset + 1)))) return offset + 1;
  }
  return 0;
}

export class Selectors {
  /** Every word that any selector mentions. */
  readonly index = new FieldIndex<Entry>();
  /** The words that can make a text worth reading, as the gate needs them. */
  readonly spelled = {
    end: new Set<string>(),
    whole: new Set<string>(),
    anywhere: new Set<string>(),
    parent: new Set<string>(),
  };
  /** Those that take any name. */
  readonly nameless: Selector[] = [];
  /** Those for which the gate looks out for no name of their own, only for the parent or the neighbour. */
  readonly calledByContext = new Set<Selector>();
  readonly #parents = new FieldIndex();
  readonly #ofWords = new Map<string, readonly Selector[]>();

  add(selector: Selector, words: Partial<Record<Use | 'parent' | 'neighbour', readonly string[] | undefined>>): void {
    const isNameless = !words.end?.length && !words.whole?.length && !words.anywhere?.length;
    // Single letters are names everywhere, as in `?q=`.
    const waitsForNeighbour = !!words.neighbour?.length && !!words.whole?.some((word) => word.length === 1);
    if (isNameless) this.nameless.push(selector);
    if (isNameless || waitsForNeighbour) this.calledByContext.add(selector);
    for (const [use, list = []] of Object.entries(words)) {
      const isSilent = use === 'exception' || (use === 'whole' && waitsForNeighbour);
      const triggers = isSilent ? undefined : this.spelled[use === 'neighbour' ? 'end' : (use as 'end')];
      const entry = { use: use as Use, selector };
      // Of several parents, the nearest is the one to look out for.
      const names = use === 'parent' ? list.map((path) => path.slice(path.lastIndexOf('.') + 1)) : list;
      for (const word of names) for (const spelling of this.index.add(word, entry)) triggers?.add(spelling);
    }
    for (const parent of words.parent ?? []) for (const part of parent.split('.')) this.#parents.add(part, true);
  }

  /** Without a rule, no rule selects this name. */
  allow(field: string, rule: Rule | undefined): void {
    this.index.add(field, { use: 'allowed', rule });
  }

  /** Names that make a text with a match of `sign` worth reading. */
  hint(names: readonly string[], sign: RegExp): void {
    for (const name of names)
      for (const spelling of this.index.add(name, { use: 'hint', sign })) this.spelled.end.add(spelling);
  }

  /** Those with a word that counts anywhere in a key, and none in it that cancels that. */
  ofWordsIn(key: string): readonly Selector[] {
    let found = this.#ofWords.get(key);
    if (found) return found;
    const words = wordsOf(key);
    const entries = [...this.#within(words), ...this.index.matches(words).flatMap((match) => match.entries)];
    const withUse = (wanted: Use): Selector[] =>
      entries.flatMap((entry) => (entry.use === wanted ? [entry.selector] : []));
    found = withUse('anywhere').filter((selector) => !withUse('exception').includes(selector));
    if (this.#ofWords.size >= MAX_CACHED_KEYS) this.#ofWords.clear();
    if (/^[A-Za-z_.-]{1,64}$/.test(key)) this.#ofWords.set(detached(key), found);
    return found;
  }

  /** Whether what lies under this name may mean something else there. */
  isParent(words: string): boolean {
    return this.#parents.has(words) || this.#parents.has(withoutEnding(words));
  }

  /** The entries for the words inside a name, short of its end. */
  *#within(words: string): Generator<Entry> {
    for (let end = 1; end < words.length; end++) {
      if (startsWord(words, end)) for (const { entries } of this.index.matches(words, end)) yield* entries;
    }
  }

  /** Longer names and later rules come first. `trail` is the words of the parents. */
  select(key: string, trail: string): Selector[] {
    const name = key.length > MAX_NAME_LENGTH ? key : key.replace(SUFFIX, '');
    const selectors = this.#selectAsWritten(key, trail);
    return name === key ? selectors : [...selectors, ...this.#selectAsWritten(name, trail)];
  }

  #selectAsWritten(key: string, trail: string): Selector[] {
    const words = wordsOf(key);
    const lastPart = words.length - wordsOf(key.slice(startOfLastPart(key))).length;
    const isUnder = ({ under }: Selector, head: string): boolean => {
      if (!under) return true;
      const parents = withPlainJoiners(`${trail}_${head}`);
      return under.has(parents) || under.has(withoutEnding(parents));
    };
    const barred = new Set<Selector | Rule | undefined>();
    const found = this.nameless.filter((selector) => isUnder(selector, words.slice(0, lastPart)));
    const consider = (entry: Entry, start: number | undefined): void => {
      if (entry.use === 'hint') return;
      if (entry.use === 'allowed') {
        if (start !== undefined) barred.add(entry.rule);
        return;
      }
      const { use, selector } = entry;
      const isWholeName = start !== undefined && (start <= lastPart || /^_+$/.test(words.slice(lastPart, start)));
      // The parent may be spelled in the name itself, as in `cardName`.
      const followsParent =
        start !== undefined && start > 0 && selector.under !== undefined && isUnder(selector, words.slice(0, start));
      const counts = use === 'anywhere' || (use === 'end' && start !== undefined) || (use === 'whole' && isWholeName);
      if (use === 'exception') barred.add(selector);
      else if (counts ? isUnder(selector, words.slice(0, lastPart)) || followsParent : use === 'whole' && followsParent)
        found.push(selector);
    };
    for (const entry of this.#within(words)) consider(entry, undefined);
    for (const { entries, start } of this.index.matches(words)) for (const entry of entries) consider(entry, start);
    // What is under a selected name is selected, as in `individual[dob][year]`.
    const outer = /^(.+)\[[^[\]]*\]$/s.exec(key.length > MAX_NAME_LENGTH ? '' : key.replace(REDACTED, 'x'))?.[1];
    const inherited = outer === undefined ? [] : this.#selectAsWritten(outer, trail).filter(({ isWhole }) => isWhole);
    if (barred.has(undefined)) return [];
    return [...inherited, ...found].filter((selector) => !barred.has(selector) && !barred.has(selector.rule)).reverse();
  }
}
