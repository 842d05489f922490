// Runs an automaton over a text. Most of logveil's time is spent in the inner loops here, which call nothing and
// store nothing, so that V8 keeps them tight.
import { charCodeAt } from '../../text/characters.js';
import { EDGE, narrow, NARROWED } from './alphabet.js';
import { cell, type Automaton } from './automaton.js';
import { appended } from '../lists.js';

/** A place where shapes end. It may lie in the edge after the text. */
export interface End<Output> {
  readonly offset: number;
  readonly outputs: readonly Output[];
}

/** Below this length, copying a text to bytes costs more than reading it in parts saves. */
const MIN_SPLIT_LENGTH = 64;
const MAX_SPLIT_LENGTH = 4096;

const encoder = new TextEncoder();
/** The text that is read in parts, between its edges. */
const bytes = new Uint8Array(MAX_SPLIT_LENGTH + 8).fill(EDGE);
const afterEdge = bytes.subarray(1);

export class Runner<Output> {
  #ends: End<Output>[] | undefined;

  constructor(private readonly automaton: Automaton<Output>) {}

  /** In order of offset. An offset may come more than once. */
  read(text: string): readonly End<Output>[] | undefined {
    this.#ends = undefined;
    if (text.length >= MIN_SPLIT_LENGTH && text.length <= MAX_SPLIT_LENGTH && this.#readInParts(text)) {
      return this.#ends;
    }
    this.#ends = undefined;
    this.#readWhole(text);
    return this.#ends;
  }

  /** Notes the state that a move gave, if shapes end there, and gives it without its sign. */
  #note(state: number, offset: number): number {
    if (state >= 0) return state;
    const end = { offset, outputs: this.automaton.outputsAt(-state) };
    const ends = (this.#ends = appended(this.#ends, end));
    // The parts of a text are read side by side, so an end may belong before some earlier ones.
    let index = ends.length - 1;
    for (; index > 0 && ends[index - 1]!.offset > offset; index--) ends[index] = ends[index - 1]!;
    ends[index] = end;
    return -state;
  }

  #readWhole(text: string): void {
    const { automaton } = this;
    const { table } = automaton;
    const { length } = text;
    let state = this.#note(automaton.move(0, EDGE), 0);
    for (let offset = 0; offset <= length; offset++) {
      for (; offset < length; offset++) {
        const next = table[cell(state, NARROWED[charCodeAt.call(text, offset)]!)]!;
        if (next <= 0) break;
        state = next;
      }
      const code = offset < length ? narrow(charCodeAt.call(text, offset)) : EDGE;
      state = this.#note(automaton.move(state, code), offset + 1);
    }
  }

  /**
   * Each lookup waits for the one before it, so the four quarters of a text are read side by side and wait together.
   * Gives up, with false, on a text that is not ASCII and when the automaton starts afresh.
   */
  #readInParts(text: string): boolean {
    const { length } = text;
    if (encoder.encodeInto(text, afterEdge).written !== length) return false;
    const quarter = (length + 5) >> 2;
    const half = 2 * quarter;
    const threeQuarters = 3 * quarter;
    for (let offset = length + 1; offset < 4 * quarter; offset++) bytes[offset] = EDGE;

    const { automaton } = this;
    const { table, restarts } = automaton;
    let first = 0;
    let second = 0;
    let third = 0;
    let fourth = 0;
    for (let count = 0; ; count++) {
      for (; count < quarter; count++) {
        const a = table[cell(first, bytes[count]!)]!;
        const b = table[cell(second, bytes[count + quarter]!)]!;
        const c = table[cell(third, bytes[count + half]!)]!;
        const d = table[cell(fourth, bytes[count + threeQuarters]!)]!;
        if (a <= 0 || b <= 0 || c <= 0 || d <= 0) break;
        first = a;
        second = b;
        third = c;
        fourth = d;
      }
      if (count === quarter) break;
      first = this.#step(first, count, restarts);
      second = this.#step(second, count + quarter, restarts);
      third = this.#step(third, count + half, restarts);
      fourth = this.#step(fourth, count + threeQuarters, restarts);
      if (automaton.restarts !== restarts) return false;
    }
    const end = length + 2;
    this.#readPast(quarter, first, end, restarts);
    this.#readPast(half, second, end, restarts);
    this.#readPast(threeQuarters, third, end, restarts);
    return automaton.restarts === restarts;
  }

  /** A state from before the automaton started afresh means nothing. */
  #step(state: number, offset: number, restarts: number): number {
    const { automaton } = this;
    return automaton.restarts === restarts ? this.#note(automaton.move(state, bytes[offset]!), offset) : 0;
  }

  /**
   * A part that starts at a seam misses the shapes that began before it. So the part before it is read on from
   * `state`, until that holds no more than the later part's own state.
   */
  #readPast(seam: number, state: number, end: number, restarts: number): void {
    const { automaton } = this;
    for (let offset = seam, later = 0; state !== later && offset < end; offset++) {
      state = this.#step(state, offset, restarts);
      if (automaton.restarts !== restarts) return;
      later = Math.abs(automaton.move(later, bytes[offset]!));
    }
  }
}
