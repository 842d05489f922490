// One pass over a text says which matchers could find something in it, so that most text meets no regex engine.
import { charCodeAt, codeAt, isDigit, isJoiner, isLetter, isLower } from '../text/characters.js';
import { buildAutomaton, fold, KELVIN_SIGN, LONG_S, NON_ASCII, type Automaton } from './automaton.js';
import type { Matcher } from './policy.js';

/**
 * - `literal`: this text, up to folding. The empty literal is in every text.
 * - `word`: these letters at the end of a word, with or without joiners between them.
 * - `digits`: twelve digits, with or without separators between them.
 */
export type Trigger = { readonly literal: string } | { readonly word: string } | 'digits';

export interface Hits {
  readonly matcher: Matcher;
  readonly offsets: number[];
}

interface Output {
  readonly matcher: Matcher;
  readonly text: string;
  readonly isWord: boolean;
}

const LONG_RUN = 12;

/** A joiner, `+`, `/` or tab: what may stand between the groups of a long number. */
export const isRunSeparator = (code: number): boolean => isJoiner(code) || code === 43 || code === 47 || code === 9;

// Above a character's column, bit 8 is what it adds to a run of digits, and the rest is the mask that keeps the run.
const COLUMN_MASK = 0xff;
const runBits = (code: number): number => (isDigit(code) ? -1 << 8 : isRunSeparator(code) ? -1 << 9 : 0);

/** The automaton skips joiners, so a literal is compared once more. */
function endsWith(text: string, end: number, literal: string): boolean {
  for (let index = literal.length - 1; index >= 0; index--) {
    if (fold(codeAt(text, --end)) !== fold(literal.charCodeAt(index))) return false;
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
  const known = hits.find((entry) => entry.matcher === matcher);
  if (known) known.offsets.push(offset);
  else hits.push({ matcher, offsets: [offset] });
  return hits;
}

export class Gate {
  readonly #always: Matcher[] = [];
  readonly #onDigits: Matcher[] = [];
  readonly #automaton: Automaton<Output>;
  /** Where `#advance` stopped. */
  #state = 0;
  #run = 0;

  constructor(matchers: readonly Matcher[]) {
    const outputs: Output[] = [];
    for (const matcher of matchers) {
      const seen = new Set<string>();
      matcher.triggers.forEach((trigger) => {
        if (trigger === 'digits') return void this.#onDigits.push(matcher);
        const isWord = 'word' in trigger;
        const text = isWord ? trigger.word : trigger.literal;
        if (seen.has(text)) return;
        seen.add(text);
        if (/[^ ._-]/.test(text)) outputs.push({ matcher, text, isWord });
        else this.#always.push(matcher);
      });
    }
    this.#automaton = buildAutomaton(outputs);
    for (let code = 0; code < NON_ASCII; code++) this.#automaton.columns[code]! |= runBits(code);
  }

  /** Gives nothing for a text in which no matcher can find anything. */
  scan(text: string): Hits[] | undefined {
    let hits: Hits[] | undefined;
    for (let offset = this.#advance(text, 0, 0, 0); offset > 0;) {
      let state = this.#state;
      let run = this.#run;
      if (state < 0) {
        state = ~state;
        for (const { matcher, text: trigger, isWord } of this.#automaton.outputs[state]!) {
          if (isWord ? endsWord(text, offset) : endsWith(text, offset, trigger))
            hits = record(hits, matcher, text, offset);
        }
      }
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
    const { table, columns, shift } = this.#automaton;
    const { length } = text;
    while (offset < length) {
      const code = charCodeAt.call(text, offset++);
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
