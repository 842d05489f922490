// Follows many shapes at once, at one table lookup for each character. A state is the set of points that a text has
// reached in them. States are made as texts need them, which keeps start-up short and the table small.
import { COLUMNS } from './alphabet.js';
import type { Choice, Shape, Step } from './shapes.js';

/** Past this, an automaton starts afresh. Its table has 10 MB, of which only what is written takes memory. */
const MAX_STATES = 32_768;

// The table is cut into bands of 32 columns, so that the common columns of many states lie close together.
const BAND_BITS = 5;
const BAND_COLUMNS = 1 << BAND_BITS;
const BAND_CELLS = MAX_STATES << BAND_BITS;
const COLUMN_OF = new Uint8Array(256);
// One entry for every byte spares V8 a bounds check.
const FIRST_CELL_OF = new Int32Array(256);
COLUMNS.forEach((codes, column) => {
  for (const code of codes) {
    COLUMN_OF[code] = column;
    FIRST_CELL_OF[code] = (column >> BAND_BITS) * BAND_CELLS + (column % BAND_COLUMNS);
  }
});

/** Where a table holds the state that follows a state and a narrowed character. */
export const cell = (state: number, code: number): number => ((state << BAND_BITS) + FIRST_CELL_OF[code]!) | 0;

/** A point in the shapes. Points and states refer to points by number, which keeps V8's code for them stable. */
interface Point<Output> {
  readonly steps: Choice;
  /** Random, so that those of a set of points together tell it from most other sets. */
  readonly hash: number;
  /** Of the shapes that end here. */
  readonly outputs: readonly Output[];
  /** By column, the points that it leads to. */
  readonly after: (readonly number[] | undefined)[];
  /** The last move that led here, which keeps a point from entering one state twice. */
  reachedBy: number;
}

/** Every state is also at the start of every shape. */
const START = 0;
const NOT_YET = COLUMNS.map(() => undefined);
const NO_OUTPUTS: readonly never[] = [];

/** A state is a number, which is negated when a move gives it and a shape ends there. */
export class Automaton<Output> {
  /** Holds 0 for a move that `move` has yet to work out. */
  readonly table = new Int16Array(Math.ceil(COLUMNS.length / BAND_COLUMNS) * BAND_CELLS);
  /** The outputs whose shapes need no character at all. */
  readonly always: Output[] = [];
  /** How often it has run out of states. */
  restarts = 0;
  #learnt = 0;
  readonly #ends = new Map<Step, Output>();
  readonly #points: Point<Output>[] = [];
  readonly #pointNumbers = new Map<Choice, number>();
  /** The points of each state. State 0 is the one before any character, which no move leads to. */
  readonly #states: (readonly number[])[] = [[START]];
  readonly #outputs: (readonly Output[])[] = [NO_OUTPUTS];
  readonly #statesByHash = new Map<number, number>();

  constructor(
    shapes: readonly (readonly [Shape, Output])[],
    private readonly maxStates = MAX_STATES,
  ) {
    const starts = shapes.flatMap(([shape, output]) => {
      const end: Step = { accepts: () => false, next: () => [] };
      const start = shape([end]);
      if (start.includes(end)) this.always.push(output);
      else this.#ends.set(end, output);
      return start;
    });
    this.#pointAt(starts);
  }

  outputsAt(state: number): readonly Output[] {
    return this.#outputs[state]!;
  }

  /** The state after a narrowed character. Earlier states are not valid once `restarts` has changed. */
  move(state: number, code: number): number {
    return this.table[cell(state, code)] || this.#learn(state, code);
  }

  #learn(state: number, code: number): number {
    const column = COLUMN_OF[code]!;
    const from = this.#states[state]!;
    const reached = [START];
    const move = ++this.#learnt;
    let hash = 0;
    for (let index = 0; index < from.length; index++) {
      const point = this.#points[from[index]!]!;
      const after = (point.after[column] ??= this.#after(point.steps, column));
      for (let count = 0; count < after.length; count++) {
        const next = this.#points[after[count]!]!;
        if (next.reachedBy === move) continue;
        next.reachedBy = move;
        hash ^= next.hash;
        reached.push(after[count]!);
      }
    }
    if (this.#states.length < this.maxStates) return (this.table[cell(state, code)] = this.#stateAt(reached, hash));
    this.restarts++;
    this.#states.length = this.#outputs.length = 1;
    this.#statesByHash.clear();
    this.table.fill(0);
    return this.#stateAt(reached, hash);
  }

  #after(steps: Choice, column: number): readonly number[] {
    const points: number[] = [];
    for (const step of steps) if (COLUMNS[column]!.some(step.accepts)) points.push(this.#pointAt(step.next()));
    return points;
  }

  #pointAt(steps: Choice): number {
    let number = this.#pointNumbers.get(steps);
    if (number === undefined) {
      const outputs = steps.filter((step) => this.#ends.has(step)).map((end) => this.#ends.get(end)!);
      const hash = (Math.random() * 2 ** 30) | 0;
      number = this.#points.push({ steps, hash, outputs, after: NOT_YET.slice(), reachedBy: 0 }) - 1;
      this.#pointNumbers.set(steps, number);
    }
    return number;
  }

  #stateAt(points: readonly number[], hash: number): number {
    let state = this.#statesByHash.get(hash);
    // Where two sets share a hash, the worst outcome is a state that exists twice.
    if (state === undefined || !this.#isJustReached(this.#states[state]!, points.length)) {
      state = this.#states.push(points) - 1;
      this.#outputs.push(this.#outputsOf(points));
      this.#statesByHash.set(hash, state);
    }
    return this.#outputs[state]!.length > 0 ? -state : state;
  }

  #isJustReached(points: readonly number[], count: number): boolean {
    for (let index = 1; index < points.length; index++)
      if (this.#points[points[index]!]!.reachedBy !== this.#learnt) return false;
    return points.length === count;
  }

  #outputsOf(points: readonly number[]): readonly Output[] {
    let outputs: readonly Output[] = NO_OUTPUTS;
    for (let index = 1; index < points.length; index++) {
      const own = this.#points[points[index]!]!.outputs;
      if (own.length > 0) outputs = outputs.concat(own);
    }
    return outputs;
  }
}
