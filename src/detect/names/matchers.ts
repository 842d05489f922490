// When the readers are worth calling: a text holds a name that may select a value, or a grammar's own sign.
import { codeAt, isAlphanumeric, isDigit, matchesAt } from '../../text/characters.js';
import { findByName } from '../find-by-name.js';
import { among, either, isSign, literals, many, one, sequence, words, type Shape } from '../gate/shapes.js';
import type { Matcher } from '../policy.js';
import { READERS } from '../syntax/index.js';
import { startOfName, startOfQuotedName } from '../syntax/pair.js';
import { GIVEN_NAMES } from '../syntax/node.js';
import { MAX_CACHED_NAME_LENGTH } from './place.js';
import { wordsOf, type Entry, type Selector, type Selectors } from './selectors.js';

const MAX_CACHED_NAMES = 5000;
const isQuote = among('"\'`');
const AFTER_NAME = '=:"\'`[](){<>,;/* \t\r\n';

/** A hit is one character past the name and any counter, as in `password_2=`. */
const NAME_END = sequence(
  many((code) => isDigit(code) || code === 45 || code === 46 || code === 95),
  one(among(AFTER_NAME)),
);

/** A key in quotes may have any signs in and after its name. */
const KEY_END = sequence(
  many((code) => isDigit(code) || isSign(code)),
  one(isQuote),
);

const REST_OF_NAME = many((code) => isAlphanumeric(code) || code === 45 || code === 46 || code === 95 || code > 127);

const PROSE_AFTER = / [a-z]|[,;>/]|\)(?!=)/y;
/** What makes a name of a word that prose may follow: a flag, a tag, a record that has it as its value, a table. */
const BINDS_ANYWAY = /(?<=<|<[\w.-]{1,58}:|[:=>] ?|[-/]|(?:into|update|from) )|-/iy;

/** What a name does for the selectors that need two. Each has a bit, which it may share with others. */
interface Worth {
  readonly isEnough: boolean;
  readonly asOwn: number;
  readonly asContext: number;
  readonly signs: readonly RegExp[];
}

class Sieve {
  readonly #bits = new Map<Selector, number>();
  readonly #worths = new Map<string, Worth>();

  constructor(private readonly selectors: Selectors) {}

  /** Whether the names that end at these hits could select anything. */
  passes(text: string, hits: readonly number[]): boolean {
    let own = 0;
    let context = 0;
    for (const hit of hits) {
      const end = hit - 1;
      const isQuoted = isQuote(codeAt(text, end));
      const nameStart = startOfName(text, end);
      if (matchesAt(PROSE_AFTER, text, end) && !matchesAt(BINDS_ANYWAY, text, nameStart)) continue;
      const phraseStart = isQuoted
        ? startOfQuotedName(text, end)
        : this.selectors.index.matches(text, end).at(-1)?.start;
      const { isEnough, asOwn, asContext, signs } = this.#worthOf(
        text.slice(Math.min(nameStart, phraseStart ?? end), end),
      );
      if (isEnough || signs.some((sign) => sign.test(text))) return true;
      own |= asOwn;
      context |= asContext;
      if ('?&'.includes(text.charAt(nameStart - 1) || ' '))
        context |= this.#worthOf(GIVEN_NAMES.urlParameters).asContext;
      if (own & context) return true;
    }
    return false;
  }

  #worthOf(name: string): Worth {
    let worth = this.#worths.get(name);
    if (worth) return worth;
    worth = this.#weigh(wordsOf(name));
    if (this.#worths.size >= MAX_CACHED_NAMES) this.#worths.clear();
    if (name.length <= MAX_CACHED_NAME_LENGTH && /^\D*$/.test(name)) this.#worths.set(Array.from(name).join(''), worth);
    return worth;
  }

  #weigh(words: string): Worth {
    const { index, nameless } = this.selectors;
    const inside = [...this.selectors.within(words)];
    const all = [...inside, ...index.matches(words).map(({ entry }) => entry)];
    const isExcepted = (selector: Selector): boolean =>
      all.some((entry) => entry.use === 'exception' && entry.selector === selector);
    const worth = { isEnough: false, asOwn: 0, asContext: 0, signs: [] as RegExp[] };
    all.forEach((entry: Entry, position) => {
      if (entry.use === 'hint') worth.signs.push(entry.sign);
      if (entry.use === 'hint' || entry.use === 'allowed' || entry.use === 'exception') return;
      const { use, selector } = entry;
      const { under, beside } = selector;
      // Of the two, the parent is the one that is waited for.
      if (use === 'parent' || (use === 'neighbour' && !under)) {
        worth.asContext |= this.#bitOf(selector);
        worth.isEnough ||= nameless.includes(selector);
      } else if (use !== 'neighbour' && (use === 'anywhere' || position >= inside.length) && !isExcepted(selector)) {
        if (under || beside?.names) worth.asOwn |= this.#bitOf(selector);
        else if (beside?.sign) worth.signs.push(beside.sign);
        else worth.isEnough = true;
      }
    });
    return worth;
  }

  #bitOf(selector: Selector): number {
    if (!this.#bits.has(selector)) this.#bits.set(selector, 1 << (this.#bits.size % 30));
    return this.#bits.get(selector)!;
  }
}

function triggerOf({ index, anywhere, nameless }: Selectors): Shape {
  // A selector that asks for no name at all may find something in any text.
  if (nameless.some(({ under, beside }) => !under && !beside?.names)) return literals(['']);
  return sequence(either(words(index.names), sequence(words(anywhere), REST_OF_NAME)), either(NAME_END, KEY_END));
}

/** The first looks for names, and the others each for a grammar. Whichever is called, all readers read. */
export function nameMatchers(selectors: Selectors, others: readonly Matcher[]): Matcher[] {
  for (const { labels } of others)
    for (const name of labels?.names ?? []) selectors.index.add(name, { use: 'hint', sign: labels!.sign });
  const sieve = new Sieve(selectors);
  return [
    {
      trigger: triggerOf(selectors),
      confirm: (text, hits) => hits[0] === 0 || sieve.passes(text, hits),
      find: findByName,
    },
    ...READERS.flatMap((reader) =>
      reader.trigger
        ? [{ trigger: reader.trigger, confirm: (text: string) => reader.isIn(text), find: findByName }]
        : [],
    ),
  ];
}
