// One pass over a text says which matchers could find something in it, so that most text meets no regex engine.
import { Automaton } from './automaton.js';
import type { Matcher, Policy } from '../policy.js';
import { appended } from '../lists.js';
import { LinesAhead } from './lines-ahead.js';
import { Runner } from './runner.js';

export interface Hits {
  readonly matcher: Matcher;
  readonly offsets: number[];
}

/** Is told of each line of a text, and where it starts, just before the line is searched. */
export type LineAnnouncer = (line: string, start: number) => void;

function confirmed(hits: Hits[], text: string): Hits[] | undefined {
  for (let index = hits.length - 1; index >= 0; index--) {
    const { matcher, offsets } = hits[index]!;
    if (matcher.confirm?.(text, offsets) !== false) continue;
    if (hits.length === 1) return undefined;
    hits.splice(index, 1);
  }
  return hits;
}

export class Gate {
  readonly #always: readonly Matcher[];
  readonly #runner: Runner<Matcher>;
  #announced: string | undefined;
  #announcedHits: Hits[] | undefined;

  constructor(matchers: readonly Matcher[]) {
    const automaton = new Automaton(matchers.map((matcher) => [matcher.trigger, matcher]));
    this.#always = automaton.always;
    this.#runner = new Runner(automaton);
  }

  /** Gives nothing for a text in which no matcher can find anything. */
  scan(text: string): Hits[] | undefined {
    let hits = text === this.#announced ? this.#announcedHits : this.#runner.read(text);
    this.#announced = undefined;
    for (const matcher of this.#always) hits = appended(hits, { matcher, offsets: [0] });
    return hits && confirmed(hits, text);
  }

  /** Makes it cheaper to scan the lines of a text one after the other. */
  readAhead(text: string): LineAnnouncer {
    const lines = new LinesAhead(this.#runner, text);
    return (line, start) => {
      if (!lines.covers(start, start + line.length)) return;
      this.#announced = line;
      this.#announcedHits = lines.endsIn(start, start + line.length);
    };
  }
}

/** A gate that lets every matcher look at every offset. It finds the same, slowly, and sees every near miss. */
export function openGate(matchers: readonly Matcher[]): Policy['gate'] {
  return {
    readAhead: () => () => {},
    scan(text) {
      const offsets = Array.from({ length: text.length }, (_, index) => index + 1);
      return matchers.map((matcher) => ({ matcher, offsets }));
    },
  };
}
