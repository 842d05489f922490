// One pass over a text says which matchers could find something in it, so that most text meets no regex engine.
import { Automaton } from './automaton.js';
import type { Matcher } from '../policy.js';
import { appended } from '../lists.js';
import { Runner } from './runner.js';

export interface Hits {
  readonly matcher: Matcher;
  readonly offsets: number[];
}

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

  constructor(matchers: readonly Matcher[]) {
    const automaton = new Automaton(matchers.map((matcher) => [matcher.trigger, matcher]));
    this.#always = automaton.always;
    this.#runner = new Runner(automaton);
  }

  /** Gives nothing for a text in which no matcher can find anything. */
  scan(text: string): Hits[] | undefined {
    let hits: Hits[] | undefined = this.#runner.read(text);
    for (const matcher of this.#always) hits = appended(hits, { matcher, offsets: [0] });
    return hits && confirmed(hits, text);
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
