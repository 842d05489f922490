// A quick look at the names that the gate has met. Most are words in prose, or lack the parent or the neighbour
// without which they select nothing.
import { codeAt, isAlphanumeric, matchesAt } from '../../text/characters.js';
import { GIVEN_NAMES } from '../syntax/node.js';
import { isQuote, startOfName, startOfQuotedName } from '../syntax/pair.js';
import { wordsOf, type Entry, type Selector, type Selectors } from './selectors.js';

const NEXT_PAIR = / [\w:.-]{1,40} ?[=:]/y;
const AFTER_SEPARATOR = /(?<=[:=] ?)/y;
const AFTER_TAG_START = /(?<=<|<[\w.-]{1,58}:)/y;
const AFTER_TABLE_WORD = /(?<=(?:into|update|from) )/iy;

/** Whether the word that ends at `end` can be a name in any grammar. */
function mayBind(text: string, end: number): boolean {
  const next = text.charAt(end);
  const further = codeAt(text, end + 1);
  const isProse =
    next === ' ' ? isAlphanumeric(further) : ',;>/\n\r'.includes(next) || (next === ')' && further !== 61);
  if (!isProse) return true;
  const start = startOfName(text, end);
  const before = text.charAt(start - 1);
  if (text.charAt(start) === '-' || matchesAt(AFTER_TAG_START, text, start)) return true;
  if (before === ' ' && matchesAt(AFTER_TABLE_WORD, text, start)) return true;
  // What is left is the name in a record, which has its value under another key.
  return matchesAt(AFTER_SEPARATOR, text, start) && (next !== ' ' || matchesAt(NEXT_PAIR, text, end));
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
    let own = 0;
    let context = 0;
    for (const hit of hits) {
      const end = hit - 1;
      if (!mayBind(text, end)) continue;
      let [name, nameEnd] = [text, end];
      let matches = index.matches(text, end);
      // A key in quotes may hold any signs.
      if (matches.length === 0 && isQuote(codeAt(text, end))) {
        name = wordsOf(text.slice(startOfQuotedName(text, end) ?? startOfName(text, end), end));
        matches = index.matches(name, (nameEnd = name.length));
      }
      for (const { start, entries } of matches) {
        const { isEnough, asOwn, asContext, signs } = this.#worthOf(entries);
        if (isEnough || signs.some((sign) => sign.test(text))) return true;
        own |= asOwn;
        context |= asContext;
        // The parent may be spelled in the name itself.
        if (asOwn !== 0 && start < nameEnd) context |= this.#contextBefore(name, start);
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
    while (end > 0 && /[\d[\]._]/.test(text.charAt(end - 1))) end--;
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
