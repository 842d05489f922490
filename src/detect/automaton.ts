// Builds the table that the gate runs: an Aho-Corasick automaton over a folded alphabet, which has one letter case,
// one digit and one non-ASCII character. It is built at every start-up, hence the typed arrays and plain loops.
import { isDigit, isJoiner, isLetter, isUpper } from '../text/characters.js';

export const NON_ASCII = 128;
export const KELVIN_SIGN = 0x212a;
export const LONG_S = 0x17f;
// These get the first columns, so that most steps touch one cache line of their row. The joiners come first of all.
const COMMON_CHARACTERS = ' -._0:/abcdefghiklmnoprstuvwy';
const JOINER_COLUMNS = 4;

export function fold(code: number): number {
  // RE2's case-insensitive matching treats these two as k and s.
  if (code >= NON_ASCII) return code === KELVIN_SIGN ? 107 : code === LONG_S ? 115 : NON_ASCII;
  return isUpper(code) ? code + 32 : isDigit(code) ? 48 : code;
}

export interface Automaton<Output> {
  /** Character to column. Column 0 is for characters that no text holds. */
  readonly columns: Int32Array;
  /** A state's row has 2 to the power of this many columns. */
  readonly shift: number;
  /** State and column to the next state, complemented when a text ends there. */
  readonly table: Int16Array | Int32Array;
  readonly outputs: readonly (readonly Output[] | undefined)[];
}

function assignColumns(texts: readonly { text: string }[]): { columns: Int32Array; shift: number; length: number } {
  const columns = new Int32Array(NON_ASCII + 1);
  const all = COMMON_CHARACTERS + texts.map(({ text }) => text).join('');
  let width = 1;
  for (const character of new Set(all)) columns[fold(character.charCodeAt(0))] ||= width++;
  for (let code = 0; code < NON_ASCII; code++) columns[code] = columns[fold(code)]!;
  return { columns, shift: Math.ceil(Math.log2(width)), length: all.length };
}

/**
 * After a letter, the automaton stays where it is on a joiner, so `api_key` and `apiKey` end in one state.
 * A text must hold something other than joiners.
 */
export function buildAutomaton<Output extends { readonly text: string }>(texts: readonly Output[]): Automaton<Output> {
  const { columns, shift, length } = assignColumns(texts);
  const Table = length < 2 ** 15 ? Int16Array : Int32Array;
  const trie = new Table(length << shift);
  const firstChild = new Table(length);
  const nextSibling = new Table(length);
  const codeOf = new Uint8Array(length);
  const outputs: (Output[] | undefined)[] = [undefined];
  const skipsJoiners = (state: number): boolean => isLetter(codeOf[state]!) || codeOf[state] === NON_ASCII;

  texts.forEach((output) => {
    let state = 0;
    for (let offset = 0; offset < output.text.length; offset++) {
      const code = fold(output.text.charCodeAt(offset));
      if (isJoiner(code) && (state === 0 || skipsJoiners(state))) continue;
      const cell = (state << shift) | columns[code]!;
      if (trie[cell] === 0) {
        const child = (trie[cell] = outputs.push(undefined) - 1);
        codeOf[child] = code;
        nextSibling[child] = firstChild[state]!;
        firstChild[state] = child;
      }
      state = trie[cell]!;
    }
    (outputs[state] ??= []).push(output);
  });

  // Breadth first: a state starts as a copy of its fallback, the longest proper suffix that is also a state.
  const table = new Table(outputs.length << shift);
  const fallbacks = new Table(outputs.length);
  const queue = [0];
  for (let next = 0; next < queue.length; next++) {
    const state = queue[next]!;
    const row = state << shift;
    table.copyWithin(row, fallbacks[state]! << shift, (fallbacks[state]! + 1) << shift);
    if (skipsJoiners(state)) table.fill(outputs[state] ? ~state : state, row + 1, row + 1 + JOINER_COLUMNS);
    for (let child = firstChild[state]!; child !== 0; child = nextSibling[child]!) {
      const cell = row | columns[codeOf[child]!]!;
      const inherited = table[cell]!;
      fallbacks[child] = inherited < 0 ? ~inherited : inherited;
      if (inherited < 0) outputs[child] = (outputs[child] ?? []).concat(outputs[~inherited]!);
      table[cell] = outputs[child] ? ~child : child;
      queue.push(child);
    }
  }
  return { columns, shift, table, outputs };
}
