// Follows many shapes at once, at one table lookup for each character. A state is the set of points that a text has
// reached in them. States are made as texts need them, which keeps start-up short and the table small.
import { COLUMNS } from './alphabet.js';
import type { Choice, Shape, Step } from './shapes.js';

/** Past this, an automaton starts afresh. Its table has 10 MB, of which only what is written takes memory. */
const MAX_STATES = 32_768;

// The table is cut into bands of 32 columns, so that the common columns of many states lie close together.
const BAND_BITS = 5;
const BAND_COLUMNS = 1 << BAND_BITS;
// The extra cells keep the same state's rows in different bands from competing for one place in the cache.
const BAND_CELLS = (MAX_STATES + 13) << BAND_BITS;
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

interface Point<Output> {
  /** Random, so that those of a set of points together tell it from most other sets. */
  readonly hash: number;
  readonly steps: Choice;
  /** Of the shapes that end here. */
  readonly outputs: readonly Output[];
  /** By column, the points that it leads to. */
  readonly after: (readonly Point<Output>[] | undefined)[];
  /** The last move that led here, which keeps a point from entering one state twice. */
  reachedBy: number;
}

interface State<Output> {
  readonly number: number;
  readonly points: readonly Point<Output>[];
  readonly outputs: readonly Output[];
}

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
  readonly #points = new Map<Choice, Point<Output>>();
  /** Every state is also at the start of every shape. */
  readonly #start: Point<Output>;
  /** State 0 is the one before any character, which no move leads to. */
  readonly #states: State<Output>[] = [{ number: 0, points: [], outputs: [] }];
  readonly #statesByHash = new Map<number, State<Output>>();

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
    this.#start = this.#pointAt(starts);
  }

  outputsAt(state: number): readonly Output[] {
    return this.#states[state]!.outputs;
  }

  /** The state after a narrowed character. Earlier states are not valid once `restarts` has changed. */
  move(state: number, code: number): number {
    return this.table[cell(state, code)] || this.#learn(state, code);
  }

  #learn(state: number, code: number): number {
    const column = COLUMN_OF[code]!;
    const points: Point<Output>[] = [];
    const move = ++this.#learnt;
    for (const point of [this.#start, ...this.#states[state]!.points]) {
      for (const next of point.after[column] ?? this.#after(point, column)) {
        if (next.reachedBy !== move) points.push(next);
        next.reachedBy = move;
      }
    }
    if (this.#states.length < this.maxStates) return (this.table[cell(state, code)] = this.#stateAt(points));
    this.restarts++;
    this.#states.length = 1;
    this.#statesByHash.clear();
    this.table.fill(0);
    return this.#stateAt(points);
  }

  #after({ steps, after }: Point<Output>, column: number): readonly Point<Output>[] {
    const codes = COLUMNS[column]!;
    const points: Point<Output>[] = [];
    for (const step of steps) if (codes.some(step.accepts)) points.push(this.#pointAt(step.next()));
    return (after[column] = points);
  }

  #pointAt(steps: Choice): Point<Output> {
    let point = this.#points.get(steps);
    if (!point) {
      const outputs = steps.filter((step) => this.#ends.has(step)).map((end) => this.#ends.get(end)!);
      this.#points.set(
        steps,
        (point = {
          hash: Math.floor(Math.random() * 2 ** 30),
          steps,
          outputs,
          after: Array<undefined>(COLUMNS.length),
          reachedBy: 0,
        }),
      );
    }
    return point;
  }

  #stateAt(points: readonly Point<Output>[]): number {
    let hash = 0;
    for (const point of points) hash ^= point.hash;
    let state = this.#statesByHash.get(hash);
    // Where two sets share a hash, the worst outcome is a state that exists twice.
    if (state?.points.length !== points.length || state.points.some(({ reachedBy }) => reachedBy !== this.#learnt)) {
      const outputs: Output[] = [];
      for (const point of points) for (const output of point.outputs) outputs.push(output);
      this.#states.push((state = { number: this.#states.length, points, outputs }));
      this.#statesByHash.set(hash, state);
    }
    return state.outputs.length > 0 ? -state.number : state.number;
  }
}
