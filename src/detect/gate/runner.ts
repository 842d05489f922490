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
   * Gives up, with false, on a text that is not ASCII and on a move that is not worked out yet.
   */
  #readInParts(text: string): boolean {
    const { length } = text;
    if (encoder.encodeInto(text, afterEdge).written !== length) return false;
    const quarter = (length + 5) >> 2;
    const half = 2 * quarter;
    const threeQuarters = 3 * quarter;
    for (let offset = length + 1; offset < 4 * quarter; offset++) bytes[offset] = EDGE;

    const { table } = this.automaton;
    let first = 0;
    let second = 0;
    let third = 0;
    let fourth = 0;
    for (let count = 0; count < quarter;) {
      do {
        first = table[cell(first, bytes[count]!)]!;
        second = table[cell(second, bytes[count + quarter]!)]!;
        third = table[cell(third, bytes[count + half]!)]!;
        fourth = table[cell(fourth, bytes[count + threeQuarters]!)]!;
      } while (++count < quarter && first > 0 && second > 0 && third > 0 && fourth > 0);
      if (first === 0 || second === 0 || third === 0 || fourth === 0) {
        for (const seam of [quarter, half, threeQuarters]) this.#learnFrom(seam, count);
        return false;
      }
      first = this.#note(first, count - 1);
      second = this.#note(second, count - 1 + quarter);
      third = this.#note(third, count - 1 + half);
      fourth = this.#note(fourth, count - 1 + threeQuarters);
    }
    const end = length + 2;
    return (
      this.#readPast(quarter, first, end) &&
      this.#readPast(half, second, end) &&
      this.#readPast(threeQuarters, third, end)
    );
  }

  /**
   * A part that starts at a seam misses the shapes that began before it. So the part before it is read on from
   * `state`, until that holds no more than the later part's own state.
   */
  #readPast(seam: number, state: number, end: number): boolean {
    const { table } = this.automaton;
    for (let offset = seam, later = 0; state !== later && offset < end; offset++) {
      state = this.#note(table[cell(state, bytes[offset]!)]!, offset);
      later = Math.abs(table[cell(later, bytes[offset]!)]!);
      if (state === 0) return false;
    }
    return true;
  }

  /** Works out the moves of a part, which a reading of the whole would never make. */
  #learnFrom(seam: number, count: number): void {
    for (let offset = seam, state = 0; offset < seam + count; offset++) {
      state = Math.abs(this.automaton.move(state, bytes[offset]!));
    }
  }
}
