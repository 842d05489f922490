// Field names compare by words, ignoring case and separators, against the end of a name.
import { codeAt, isAlphanumeric, isDigit, isJoiner, isLower, isUpper } from '../../text/characters.js';
import type { Rule } from '../policy.js';

interface Node {
  readonly next: Map<number, Node>;
  readonly rules: Rule[];
}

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
  return isUpper(code) && (isLower(before) || isLower(codeAt(text, offset + 1)));
}

function lowerCaseAt(text: string, offset: number): number {
  const code = codeAt(text, offset);
  return code < 128 ? (isUpper(code) ? code + 32 : code) : withoutCase(text.charAt(offset)).charCodeAt(0);
}

/** The names that rules select, in a trie that is read from the last letter to the first. */
export class FieldIndex {
  /** Without case and separators. */
  readonly names: string[] = [];
  readonly #root: Node = { next: new Map(), rules: [] };

  add(field: string, rule: Rule): void {
    this.#add(squeeze(field), rule);
    // An app that lowers its keys writes İ as an i and a dot.
    if (field.includes('İ')) this.#add(squeeze(field.toLowerCase()), rule);
  }

  #add(name: string, rule: Rule): void {
    let node = this.#root;
    for (let offset = name.length - 1; offset >= 0; offset--) {
      const code = codeAt(name, offset);
      if (!node.next.has(code)) node.next.set(code, { next: new Map(), rules: [] });
      node = node.next.get(code)!;
    }
    node.rules.push(rule);
    this.names.push(name);
  }

  /** The strongest rule for the name that ends at `end`. A counter at its end, as in `password2`, is ignored. */
  ruleFor(text: string, end = text.length, exempt?: ReadonlySet<Rule>): Rule | undefined {
    const exact = this.#lookUp(text, end, exempt);
    if (exact || !isDigit(codeAt(text, end - 1))) return exact;
    let stem = end;
    while (end - stem < MAX_TRAILING_DIGITS && isDigit(codeAt(text, stem - 1))) stem--;
    return this.#lookUp(text, '_-'.includes(text.charAt(stem - 1)) ? stem - 1 : stem, exempt);
  }

  #lookUp(text: string, end: number, exempt?: ReadonlySet<Rule>): Rule | undefined {
    let best: Rule | undefined;
    let node: Node | undefined = this.#root;
    let joiners = MAX_JOINERS;
    for (let offset = end - 1; offset >= 0; offset--) {
      const code = lowerCaseAt(text, offset);
      if (isJoiner(code) && joiners++ < MAX_JOINERS) continue;
      joiners = 0;
      node = node.next.get(code);
      if (!node) break;
      if (node.rules.length === 0 || !startsWord(text, offset)) continue;
      // Among equals, the longer name and then the later rule win.
      for (const rule of node.rules) if (!exempt?.has(rule) && rule.strength >= (best?.strength ?? 0)) best = rule;
    }
    return best;
  }
}
