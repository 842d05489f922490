import { isWordCharacter } from '../../text/characters.js';
import type { Rule } from '../policy.js';
import { strengthOf, toEntry, type Entry } from './entry.js';
import { Trie } from './trie.js';

/** A text that agrees with a value for this long counts as that value, cut short. It also keeps the search linear. */
const LONG_ENOUGH = 128;
const IS_ALPHANUMERIC = Uint8Array.from({ length: 128 }, (_, code) => Number(isWordCharacter(code)));
const ONE_WORD = /^\p{L}*$/u;

/** Thai, Lao and the scripts from U+2E80 on put no spaces between words. */
const joinsWords = (code: number): boolean =>
  code < 128
    ? IS_ALPHANUMERIC[code] === 1
    : (code < 0xe00 || (code >= 0xf00 && code < 0x2e80)) && isWordCharacter(code);

const splitsWord = (text: string, offset: number): boolean =>
  offset < text.length && joinsWords(text.charCodeAt(offset - 1)) && joinsWords(text.charCodeAt(offset));

const stronger = (entry: Entry, earlier: Entry | undefined): Entry =>
  earlier && strengthOf(earlier) >= strengthOf(entry) ? earlier : entry;

/** A set of values to look for. All its state is private, so that no way of printing it shows one. */
export class KnownValues {
  readonly #entries = new Map<string, Entry>();
  readonly #trie = new Trie<Entry>();
  #characters = 0;
  #shortest = Infinity;

  constructor(private readonly limits = { values: Infinity, characters: Infinity }) {}

  get size(): number {
    return this.#entries.size;
  }

  /** Gives false if there is no room. */
  add(value: string, rule: Rule): boolean {
    const entry = toEntry(value, rule);
    if (!entry) return true;
    const earlier = this.#entries.get(value);
    if (!earlier) {
      if (this.size >= this.limits.values || this.#characters + value.length > this.limits.characters) return false;
      this.#characters += value.length;
    }
    this.#shortest = Math.min(this.#shortest, value.length);
    this.#entries.set(value, stronger(entry, earlier));
    this.#trie.set(value, (alike) => stronger(entry, alike));
    return true;
  }

  get(value: string): Entry | undefined {
    return this.#entries.get(value);
  }

  /** Tells of each place where a value stands as whole words. */
  search(text: string, found: (entry: Entry, start: number, end: number) => void): void {
    const trie = this.#trie;
    const last = text.length - Math.min(this.#shortest, LONG_ENOUGH);
    for (let offset = 0; (offset = trie.nextStart(text, offset, last)) <= last; offset++)
      if (offset === 0 || !splitsWord(text, offset)) offset = this.#readAt(text, offset, found);
  }

  /** Gives the last offset that need not be looked at again. */
  #readAt(text: string, start: number, found: (entry: Entry, start: number, end: number) => void): number {
    let foundUntil = start;
    const reached = this.#trie.read(text, start, (alike, end) => {
      if (splitsWord(text, end)) return;
      // A single word counts only as it was spelt: Baker is a name, and baker a trade.
      const entry =
        this.get(text.slice(start, end)) ?? (alike.isWeak || ONE_WORD.test(alike.value) ? undefined : alike);
      if (entry) found(entry, start, (foundUntil = end));
    });
    if (reached - start < LONG_ENOUGH) return start;
    if (foundUntil < reached) found(this.#trie.completing(text.slice(start, reached)), start, reached);
    return reached - 1;
  }
}
