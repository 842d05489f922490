// Runs an automaton over a text. Most of logveil's time is spent in the inner loops here, which call nothing and
// store nothing, so that V8 keeps them tight.
import { charCodeAt } from '../../text/characters.js';
import { EDGE, narrow, NARROWED } from './alphabet.js';
import { cell, type Automaton } from './automaton.js';
import { appended } from '../lists.js';

/** Where the shape of one matcher ends, in order. An end may lie in the edge after the text. */
export interface Ends<Output> {
  readonly matcher: Output;
  readonly offsets: number[];
  latest: number;
}

/** Past this many ends of a shape, a run of them counts as one. A huge text may have one at every character. */
const MANY_ENDS = 10_000;

/** Below this length, copying a text to bytes costs more than reading it in parts saves. */
const MIN_SPLIT_LENGTH = 64;
export const MAX_SPLIT_LENGTH = 4096;

const encoder = new TextEncoder();
/** The text that is read in parts, between its edges. */
const bytes = new Uint8Array(MAX_SPLIT_LENGTH + 8).fill(EDGE);
const afterEdge = bytes.subarray(1);

/** The state of each of its four parts. */
const parts = new Int32Array(4);

/**
 * Moves the parts on from `count` until one meets an end or an unknown move, and gives the count reached.
 * Each lookup waits for the one before it, so the parts are read side by side and wait together.
 */
function advanceParts(table: Int16Array, count: number, quarter: number): number {
  let first = parts[0]!;
  let second = parts[1]!;
  let third = parts[2]!;
  let fourth = parts[3]!;
  // The masks tell V8 that no sum below can overflow.
  quarter &= 0xffff;
  for (count &= 0xffff; count < quarter; count++) {
    const a = table[cell(first, bytes[count]!)]!;
    const b = table[cell(second, bytes[count + quarter]!)]!;
    const c = table[cell(third, bytes[count + 2 * quarter]!)]!;
    const d = table[cell(fourth, bytes[count + 3 * quarter]!)]!;
    if (a <= 0 || b <= 0 || c <= 0 || d <= 0) break;
    first = a;
    second = b;
    third = c;
    fourth = d;
  }
  parts[0] = first;
  parts[1] = second;
  parts[2] = third;
  parts[3] = fourth;
  return count;
}

export class Runner<Output> {
  #ends: Ends<Output>[] | undefined;

  constructor(private readonly automaton: Automaton<Output>) {}

  read(text: string): Ends<Output>[] | undefined {
    this.#ends = undefined;
    if (text.length >= MIN_SPLIT_LENGTH && text.length <= MAX_SPLIT_LENGTH && this.#readInParts(text))
      return this.#ends;
    this.#ends = undefined;
    this.#readWhole(text);
    return this.#ends;
  }

  /** Notes the state that a move gave, if shapes end there, and gives it without its sign. */
  #note(state: number, offset: number): number {
    if (state >= 0) return state;
    for (const matcher of this.automaton.outputsAt(-state)) this.#record(matcher, offset);
    return -state;
  }

  #record(matcher: Output, offset: number): void {
    let known: Ends<Output> | undefined;
    if (this.#ends) for (const ends of this.#ends) if (ends.matcher === matcher) known = ends;
    if (!known) {
      this.#ends = appended(this.#ends, { matcher, offsets: [offset], latest: offset });
      return;
    }
    const { offsets, latest } = known;
    known.latest = offset;
    if (offsets.length > MANY_ENDS && latest === offset - 1) return;
    // The parts of a text are read side by side, so an end may belong before some earlier ones, or come twice.
    let index = offsets.length;
    while (index > 0 && offsets[index - 1]! > offset) index--;
    if (index > 0 && offsets[index - 1] === offset) return;
    for (let later = offsets.push(offset) - 1; later > index; later--) offsets[later] = offsets[later - 1]!;
    offsets[index] = offset;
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

  /** Gives up, with false, on a text that is not ASCII and when the automaton starts afresh. */
  #readInParts(text: string): boolean {
    const { length } = text;
    if (encoder.encodeInto(text, afterEdge).written !== length) return false;
    const quarter = (length + 5) >> 2;
    for (let offset = length + 1; offset < 4 * quarter; offset++) bytes[offset] = EDGE;

    const { automaton } = this;
    const { table, restarts } = automaton;
    parts[0] = parts[1] = parts[2] = parts[3] = 0;
    for (let count = 0; (count = advanceParts(table, count, quarter)) < quarter; count++) {
      for (let part = 0; part < 4; part++) parts[part] = this.#step(parts[part]!, count + part * quarter, restarts);
      if (automaton.restarts !== restarts) return false;
    }
    for (let part = 0; part < 3; part++) this.#readPast((part + 1) * quarter, parts[part]!, length + 2, restarts);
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
    const { table } = automaton;
    for (let offset = seam, later = 0; state !== later && offset < end; offset++) {
      const next = table[cell(state, bytes[offset]!)]!;
      const nextOfLater = table[cell(later, bytes[offset]!)]!;
      if (next > 0 && nextOfLater > 0) {
        state = next;
        later = nextOfLater;
        continue;
      }
      state = this.#step(state, offset, restarts);
      later = automaton.restarts === restarts ? Math.abs(automaton.move(later, bytes[offset]!)) : 0;
      if (automaton.restarts !== restarts) return;
    }
  }
}
