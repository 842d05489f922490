// One pass over a text says which matchers could find something in it, so that most text meets no regex engine.
import { Automaton } from './automaton.js';
import type { Matcher } from './policy.js';
import { read, type End } from './readers.js';

export interface Hits {
  readonly matcher: Matcher;
  readonly offsets: number[];
}

export class Gate {
  readonly #automaton: Automaton<Matcher>;

  constructor(matchers: readonly Matcher[]) {
    this.#automaton = new Automaton(matchers.map((matcher) => [matcher.trigger, matcher]));
  }

  /** Gives nothing for a text in which no matcher can find anything. */
  scan(text: string): Hits[] | undefined {
    const ends = read(this.#automaton, text);
    return ends.length + this.#automaton.always.length === 0 ? undefined : this.#confirmed(text, ends);
  }

  #confirmed(text: string, ends: readonly End<Matcher>[]): Hits[] | undefined {
    const hits = this.#automaton.always.map((matcher) => ({ matcher, offsets: [0] }));
    for (const { offset, outputs } of ends) {
      for (const matcher of outputs) {
        const offsets = hits.find((entry) => entry.matcher === matcher)?.offsets;
        if (!offsets) hits.push({ matcher, offsets: [offset] });
        else if (offsets.at(-1) !== offset) offsets.push(offset);
      }
    }
    const confirmed = hits.filter(({ matcher, offsets }) => matcher.confirm?.(text, offsets) !== false);
    return confirmed.length > 0 ? confirmed : undefined;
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
