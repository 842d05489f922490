// Field names compare by words, ignoring case and separators, against the end of a name.
import { isAlphanumeric, isDigit, isJoiner, isLower, isUpper } from '../text/characters.js';
import type { Trigger } from './gate.js';
import type { Rule } from './policy.js';

interface Node {
  readonly next: Map<number, Node>;
  readonly rules: Rule[];
}

const MAX_JOINERS = 2;
const MAX_TRAILING_DIGITS = 4;
const TRIGGER_LENGTH = 8;

/** A name without case and separators. */
export const squeeze = (name: string): string => name.toLowerCase().replace(/[^\p{L}\p{M}\p{N}]/gu, '');

/** A key of an object, with any separator written as one that the index skips. */
export const withPlainJoiners = (name: string): string => name.replace(/[^\p{L}\p{M}\p{N}]+/gu, '_').replace(/_$/, '');

export function startsWord(text: string, offset: number): boolean {
  if (offset === 0) return true;
  const before = text.charCodeAt(offset - 1);
  const code = text.charCodeAt(offset);
  if (before >= 128 && code >= 128) {
    const pair = text.slice(offset - 1, offset + 1);
    return !/^(?:\p{Ll}\p{Ll}|\p{Lu}[\p{Ll}\p{Lu}])$/u.test(pair);
  }
  if (!isAlphanumeric(before) || !isAlphanumeric(code) || isDigit(before) !== isDigit(code)) return true;
  return isUpper(code) && (isLower(before) || isLower(text.charCodeAt(offset + 1)));
}

function lowerCaseAt(text: string, offset: number): number {
  const code = text.charCodeAt(offset);
  return code < 128 ? (isUpper(code) ? code + 32 : code) : text.charAt(offset).toLowerCase().charCodeAt(0);
}

/** The names that rules select, in a trie that is read from the last letter to the first. */
export class FieldIndex {
  readonly triggers: Trigger[] = [];
  readonly #root: Node = { next: new Map(), rules: [] };

  add(field: string, rule: Rule): void {
    const name = squeeze(field);
    let node = this.#root;
    for (let offset = name.length - 1; offset >= 0; offset--) {
      const code = name.charCodeAt(offset);
      if (!node.next.has(code)) node.next.set(code, { next: new Map(), rules: [] });
      node = node.next.get(code)!;
    }
    node.rules.push(rule);
    // The gate skips joiners only after letters, so the trigger is the last run of letters.
    const letters = name.split(/\d/).findLast(Boolean) ?? '0';
    this.triggers.push({ word: letters.slice(-TRIGGER_LENGTH) });
  }

  /** The strongest rule for the name that ends at `end`. A counter at its end, as in `password2`, is ignored. */
  ruleFor(text: string, end = text.length, exempt?: ReadonlySet<Rule>): Rule | undefined {
    const exact = this.#lookUp(text, end, exempt);
    if (exact || !isDigit(text.charCodeAt(end - 1))) return exact;
    let stem = end;
    while (end - stem < MAX_TRAILING_DIGITS && isDigit(text.charCodeAt(stem - 1))) stem--;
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
