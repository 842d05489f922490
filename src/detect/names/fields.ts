// Field names compare by words, ignoring case and separators, against the end of a name.
import { codeAt, isAlphanumeric, isDigit, isJoiner, isLower, isUpper, matchesAt } from '../../text/characters.js';
import { appended } from '../lists.js';
import { anyOf, WORDS } from '../vocabulary.js';

export interface Match<T> {
  readonly start: number;
  readonly entries: readonly T[];
}

const NO_MATCHES: readonly never[] = [];

// ASCII and Latin-1 signs, and general, CJK and full-width punctuation. Unicode property classes are slow to compile.
const SEPARATORS = /[^a-z\d\xc0-\u1fff\u2070-\u2fff\u3040-\uff00\uff10-\uffff]+/gi;
const MAX_JOINERS = 2;
const MAX_TRAILING_DIGITS = 4;

/** One character for each, wherever in a word it stands. `toLowerCase` alone makes two of İ, and has two sigmas. */
const withoutCase = (text: string): string => text.replaceAll('İ', 'i').toLowerCase().replaceAll('ς', 'σ');

/** A name without case and separators. */
export const squeeze = (name: string): string => withoutCase(name).replace(SEPARATORS, '');

/** A key of an object, with any separator written as one that the index skips. */
export const withPlainJoiners = (name: string): string => name.replace(SEPARATORS, '_').replace(/_$/, '');

export function startsWord(text: string, offset: number): boolean {
  if (offset === 0) return true;
  const before = codeAt(text, offset - 1);
  const code = codeAt(text, offset);
  if (before >= 128 && code >= 128) {
    // Scripts without case, such as Chinese, have no visible word boundaries, so any place may be one.
    const [first, second] = [text.charAt(offset - 1), text.charAt(offset)];
    return (
      (first === first.toLowerCase() && second === second.toUpperCase()) || first.toLowerCase() === first.toUpperCase()
    );
  }
  if (!isAlphanumeric(before) || !isAlphanumeric(code) || isDigit(before) !== isDigit(code)) return true;
  // After capitals, the word may start with the last of them, as in `APIKey`, or after it, as in `AVSzip`.
  if (isLower(code)) return isUpper(before) && isUpper(codeAt(text, offset - 2));
  return isUpper(code) && (isLower(before) || isLower(codeAt(text, offset + 1)));
}

const AFTER_BEGINNING = new RegExp(`(?<=(?<![a-z])${anyOf(WORDS.nameBeginnings)})`, 'iy');

/** In one case, as in `SHIPTOZIP`, only a well-known beginning shows where the next word starts. */
export const startsName = (text: string, offset: number): boolean =>
  startsWord(text, offset) || matchesAt(AFTER_BEGINNING, text, offset);

function lowerCaseAt(text: string, offset: number): number {
  const code = codeAt(text, offset);
  return code < 128 ? (isUpper(code) ? code + 32 : code) : withoutCase(text.charAt(offset)).charCodeAt(0);
}

/** An app that lowers its keys writes İ as an i and a dot, and German spells ß as ss too. */
function spellingsOf(field: string): string[] {
  const names = /^[a-z\d]*$/i.test(field) ? [field.toLowerCase()] : [squeeze(field), squeeze(field.toLowerCase())];
  if (names.length === 1 && !names[0]!.includes('ss')) return names;
  return [...new Set(names.flatMap((name) => [name, name.replaceAll('ß', 'ss'), name.replaceAll('ss', 'ß')]))];
}

/** Small numbers make the fastest keys. */
const edgeOf = (node: number, code: number): number => (code < 128 ? node * 128 + code : -(node * 0x10000 + code));

/** Names, in a trie that is read from the last letter to the first. A node is a number, and 0 is the root. */
export class FieldIndex<T = true> {
  /** Without case and separators. */
  readonly names: string[] = [];
  readonly #next = new Map<number, number>();
  readonly #entries: (T[] | undefined)[] = [undefined];

  static of(fields: readonly string[]): FieldIndex {
    const index = new FieldIndex();
    for (const field of fields) index.add(field, true);
    return index;
  }

  /** Gives the spellings under which the field is found. */
  add(field: string, entry: T): readonly string[] {
    const spellings = spellingsOf(field);
    for (const name of spellings) {
      let node = 0;
      for (let offset = name.length - 1; offset >= 0; offset--) {
        const edge = edgeOf(node, codeAt(name, offset));
        node = this.#next.get(edge) ?? 0;
        if (node === 0) this.#next.set(edge, (node = this.#entries.push(undefined) - 1));
      }
      if ((this.#entries[node] ??= []).push(entry) === 1) this.names.push(name);
    }
    return spellings;
  }

  has(text: string, end = text.length): boolean {
    return this.matches(text, end).length > 0;
  }

  /** The names that end at `end`, shortest first. A counter at the end, as in `password2`, is ignored. */
  matches(text: string, end = text.length): readonly Match<T>[] {
    const exact = this.#lookUp(text, end);
    if (!isDigit(codeAt(text, end - 1))) return exact;
    let stem = end;
    while (end - stem < MAX_TRAILING_DIGITS && isDigit(codeAt(text, stem - 1))) stem--;
    return this.#lookUp(text, '_-.'.includes(text.charAt(stem - 1)) ? stem - 1 : stem).concat(exact);
  }

  #lookUp(text: string, end: number): readonly Match<T>[] {
    let found: Match<T>[] | undefined;
    let node: number | undefined = 0;
    let joiners = MAX_JOINERS;
    for (let offset = end - 1; offset >= 0; offset--) {
      const code = lowerCaseAt(text, offset);
      if (isJoiner(code) && joiners++ < MAX_JOINERS) continue;
      joiners = 0;
      node = this.#next.get(edgeOf(node, code));
      if (node === undefined) break;
      const entries = this.#entries[node];
      if (entries && startsName(text, offset)) found = appended(found, { start: offset, entries });
    }
    return found ?? NO_MATCHES;
  }
}
