// Runs the automaton over many lines at once, which costs half as much as over each by itself. A line then has all its
// own ends, and at most some more, of shapes that began on the line before.
import { TOKEN_START } from '../../tokens/wire.js';
import { appended } from '../lists.js';
import { MAX_SPLIT_LENGTH, type Ends, type Runner } from './runner.js';

export class LinesAhead<Output> {
  /** Where the lines that were read last start and end. */
  #start = 0;
  #end = 0;
  #isRead = false;
  #ends: readonly Ends<Output>[] = [];
  /** For each of those, how many of its offsets lie behind. */
  #passed: number[] = [];

  constructor(
    private readonly runner: Runner<Output>,
    private readonly text: string,
  ) {}

  /** Whether the line from `start` to a line feed at `end` has been read. Lines must come in order. */
  covers(start: number, end: number): boolean {
    if (end > this.#end) this.#read(start, end);
    return this.#isRead;
  }

  endsIn(start: number, end: number): Ends<Output>[] | undefined {
    const first = start - this.#start;
    const last = end - this.#start + 1;
    let found: Ends<Output>[] | undefined;
    for (let index = 0; index < this.#ends.length; index++) {
      const { matcher, offsets } = this.#ends[index]!;
      let next = this.#passed[index]!;
      while (next < offsets.length && offsets[next]! < first) next++;
      this.#passed[index] = next;
      let own: number[] | undefined;
      while (next < offsets.length && offsets[next]! <= last) own = appended(own, offsets[next++]! - first);
      if (own) found = appended(found, { matcher, offsets: own, latest: own.at(-1)! });
    }
    return found;
  }

  #read(start: number, lineEnd: number): void {
    const { text } = this;
    this.#start = start;
    this.#end = Math.max(lineEnd, text.lastIndexOf('\n', start + MAX_SPLIT_LENGTH));
    const lines = text.slice(start, this.#end);
    // The gate sees tokens only once they are covered.
    this.#isRead = this.#end > lineEnd && !lines.includes(TOKEN_START);
    this.#ends = (this.#isRead && this.runner.read(lines)) || [];
    this.#passed = this.#ends.map(() => 0);
  }
}
