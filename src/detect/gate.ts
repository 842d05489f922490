// One pass over a text says which matchers could find something in it, so that most text meets no regex engine.
// It is an Aho-Corasick automaton over a folded alphabet: one letter case, one digit, one non-ASCII character.
import { codeAt, isDigit, isJoiner, isLetter, isLower, isUpper } from '../text/characters.js';
import type { Matcher } from './policy.js';

/**
 * - `literal`: this text, up to folding. The empty literal is in every text.
 * - `word`: these letters, with or without joiners between them, as in `api_key` and `apiKey`.
 * - `digits`: twelve digits, with or without separators between them.
 */
export type Trigger = { readonly literal: string } | { readonly word: string } | 'digits';

export interface Hits {
  readonly matcher: Matcher;
  readonly offsets: number[];
}

const NON_ASCII = 128;
const LONG_RUN = 12;
// These get the first columns, so that most steps of the automaton touch one cache line of their row.
const COMMON_CHARACTERS = '0 -._:/abcdefghiklmnoprstuvwy';
const KELVIN_SIGN = 0x212a;
const LONG_S = 0x17f;

export function fold(code: number): number {
  // RE2's case-insensitive matching treats these two as k and s.
  if (code >= NON_ASCII) return code === KELVIN_SIGN ? 107 : code === LONG_S ? 115 : NON_ASCII;
  return isUpper(code) ? code + 32 : isDigit(code) ? 48 : code;
}

const skipsJoiners = (folded: number): boolean => isLetter(folded) || folded === NON_ASCII;

function foldAll(text: string): number[] {
  const codes: number[] = [];
  for (let offset = 0; offset < text.length; offset++) codes.push(fold(codeAt(text, offset)));
  return codes;
}

/** The automaton stays where it is on a joiner after a letter, so its paths leave those out. */
function toPath(codes: readonly number[]): number[] {
  const path: number[] = [];
  for (const code of codes) {
    if (!isJoiner(code) || (path.length > 0 && !skipsJoiners(path[path.length - 1]!))) path.push(code);
  }
  return path;
}

interface Output {
  readonly matcher: Matcher;
  /** For a literal: what must really be there, since the automaton skips joiners. */
  readonly exact: readonly number[] | undefined;
}

function endsWith(text: string, end: number, codes: readonly number[]): boolean {
  for (let index = codes.length - 1; index >= 0; index--) {
    if (fold(text.charCodeAt(--end)) !== codes[index]) return false;
  }
  return true;
}

/** A plural `s` may follow. */
function endsWord(text: string, end: number): boolean {
  const last = codeAt(text, end - 1);
  const next = codeAt(text, codeAt(text, end) === 115 ? end + 1 : end);
  return !isJoiner(last) && !(isLetter(last) && isLower(next));
}

function record(hits: Hits[] | undefined, matcher: Matcher, text: string, offset: number): Hits[] | undefined {
  if (matcher.confirm?.(text, offset) === false) return hits;
  if (!hits) return [{ matcher, offsets: [offset] }];
  for (const entry of hits) {
    if (entry.matcher !== matcher) continue;
    entry.offsets.push(offset);
    return hits;
  }
  hits.push({ matcher, offsets: [offset] });
  return hits;
}

/** A joiner, `+` or tab: what may stand between the groups of a long number. */
export const isRunSeparator = (code: number): boolean => isJoiner(code) || code === 43 || code === 9;

// Above a character's column, bit 8 is what it adds to a run of digits, and the rest is the mask that keeps the run.
const COLUMN_MASK = 0xff;
const runBits = (code: number): number => (isDigit(code) ? -1 << 8 : isRunSeparator(code) ? -1 << 9 : 0);

export class Gate {
  readonly #always: Matcher[] = [];
  readonly #onDigits: Matcher[] = [];
  /** Character to column. Column 0 is for characters that no trigger holds. */
  readonly #columns = new Int32Array(NON_ASCII + 1);
  /** A state's row has 2 to the power of this many columns. */
  readonly #shift: number;
  /** State and column to the next state, complemented when a trigger ends there. */
  readonly #table: Int16Array | Int32Array;
  readonly #outputs: (Output[] | undefined)[] = [undefined];
  /** Where `#advance` stopped. */
  #state = 0;
  #run = 0;

  constructor(matchers: readonly Matcher[]) {
    const entries = matchers.flatMap((matcher) => this.#entriesOf(matcher));
    let width = 1;
    let rows = 1;
    for (const path of [foldAll(COMMON_CHARACTERS), ...entries.map((entry) => entry.path)]) {
      for (const code of path) this.#columns[code] ||= width++;
      rows += path.length;
    }
    this.#shift = Math.ceil(Math.log2(width));
    this.#table = this.#build(entries, rows);
    for (let code = 0; code < NON_ASCII; code++) this.#columns[code] = this.#columns[fold(code)]! | runBits(code);
  }

  /** Gives nothing for a text in which no matcher can find anything. */
  scan(text: string): Hits[] | undefined {
    let hits: Hits[] | undefined;
    for (let offset = this.#advance(text, 0, 0, 0); offset > 0;) {
      let state = this.#state;
      let run = this.#run;
      if (state < 0) hits = this.#confirm(text, offset, (state = ~state), hits);
      if (run === LONG_RUN) {
        run++;
        for (const matcher of this.#onDigits) hits = record(hits, matcher, text, offset);
      }
      offset = this.#advance(text, offset, state, run);
    }
    if (this.#always.length > 0) for (const matcher of this.#always) hits = record(hits, matcher, text, 0);
    return hits;
  }

  /** Gives the next offset at which a trigger ends, or 0. Most of logveil's time is spent here, so it calls nothing. */
  #advance(text: string, offset: number, state: number, run: number): number {
    const table = this.#table;
    const columns = this.#columns;
    const shift = this.#shift;
    const { length } = text;
    while (offset < length) {
      const code = text.charCodeAt(offset++);
      const column = columns[code < NON_ASCII ? code : code === KELVIN_SIGN ? 107 : code === LONG_S ? 115 : NON_ASCII]!;
      state = table[(state << shift) | (column & COLUMN_MASK)]!;
      run = (run + ((column >> 8) & 1)) & (column >> 9);
      if (state < 0 || run === LONG_RUN) {
        this.#state = state;
        this.#run = run;
        return offset;
      }
    }
    return 0;
  }

  #confirm(text: string, offset: number, state: number, hits: Hits[] | undefined): Hits[] | undefined {
    for (const { matcher, exact } of this.#outputs[state]!) {
      if (exact ? endsWith(text, offset, exact) : endsWord(text, offset)) hits = record(hits, matcher, text, offset);
    }
    return hits;
  }

  #entriesOf(matcher: Matcher): { path: number[]; output: Output }[] {
    const seen = new Set<string>();
    return matcher.triggers.flatMap((trigger) => {
      if (trigger === 'digits') {
        this.#onDigits.push(matcher);
        return [];
      }
      const spelling = 'word' in trigger ? trigger.word : trigger.literal;
      if (seen.has(spelling)) return [];
      seen.add(spelling);
      const codes = foldAll(spelling);
      const path = toPath(codes);
      if (path.length === 0) this.#always.push(matcher);
      const exact = 'literal' in trigger ? codes : undefined;
      return path.length === 0 ? [] : [{ path, output: { matcher, exact } }];
    });
  }

  #build(entries: readonly { path: number[]; output: Output }[], maxRows: number): Int16Array | Int32Array {
    const width = 1 << this.#shift;
    const Table = maxRows < 2 ** 15 ? Int16Array : Int32Array;
    const outputs = this.#outputs;
    const trie = new Table(maxRows * width);
    const children: number[][] = [[]];
    const afterLetter = [false];
    for (const { path, output } of entries) {
      let state = 0;
      for (const code of path) {
        const column = this.#columns[code]!;
        if (trie[state * width + column] === 0) {
          trie[state * width + column] = children.push([]) - 1;
          children[state]!.push(column);
          afterLetter.push(skipsJoiners(code));
          outputs.push(undefined);
        }
        state = trie[state * width + column]!;
      }
      (outputs[state] ??= []).push(output);
    }

    // Breadth first: a state starts as a copy of its fallback, the longest proper suffix that is also a state.
    const table = new Table(children.length * width);
    const entryFor = (state: number): number => (outputs[state] ? ~state : state);
    const joiners = foldAll(' -._').map((code) => this.#columns[code]!);
    const queue = [{ state: 0, fallback: 0 }];
    for (const { state, fallback } of queue) {
      const row = state * width;
      table.copyWithin(row, fallback * width, (fallback + 1) * width);
      if (afterLetter[state]) for (const column of joiners) table[row + column] = entryFor(state);
      for (const column of children[state]!) {
        const child = trie[row + column]!;
        const inherited = table[row + column]!;
        const childFallback = inherited < 0 ? ~inherited : inherited;
        if (outputs[childFallback]) outputs[child] = [...(outputs[child] ?? []), ...outputs[childFallback]];
        table[row + column] = entryFor(child);
        queue.push({ state: child, fallback: childFallback });
      }
    }
    return table;
  }
}

/** A gate that lets every matcher look at every offset. It finds the same, slowly, and sees every near miss. */
export function openGate(matchers: readonly Matcher[]): Pick<Gate, 'scan'> {
  return {
    scan(text) {
      const offsets = Array.from({ length: text.length }, (_, index) => index + 1);
      return matchers.map((matcher) => ({ matcher, offsets }));
    },
  };
}
