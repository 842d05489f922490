// How find, erase and rekey read a log: as the rules do, with edits of their own in place of the findings.
import { MAX_REDACTED_LINE } from '../adapters/streams.js';
import { builtInRule, type Finding, type Rule } from '../detect/policy.js';
import type { Passage, ReadOptions } from '../logs/log-reader.js';
import type { RevealFailure } from '../reveal/revealer.js';
import type { ClosedToken } from '../reveal/stored-tokens.js';
import { splice, type Span } from '../text/span.js';
import type { ClosedTokens } from './closed-tokens.js';
import type { Input } from './io/inputs.js';

export interface Edit extends Span {
  readonly replacement: string;
  /** As in a finding. */
  readonly quote?: string | undefined;
}

/** Gives sorted, disjoint edits for a text out of its wrapper, and adds to `closed` the tokens that did not open. */
export type Inspect<T> = (text: string, findings: readonly Finding[], closed: ClosedToken[], line: number) => T[];

/** The reader moves findings back to the stored text, and keeps what their rules carry. */
type EditRule<T> = Rule & { readonly edit: T };

const countLines = (text: string): number => text.split('\n').length - 1;

export const asFinding = <T extends Edit>(edit: T): Finding => {
  const { start, end, quote, replacement } = edit;
  const rule: EditRule<T> = { ...builtInRule('edit'), replacement, edit };
  return { rule, start, end, quote };
};

export const applied = (text: string, findings: readonly Finding[]): string =>
  splice(text, findings, ({ rule, quote = '' }) => quote + rule.replacement + quote);

/** For one input. */
export class Editor<T extends Edit> {
  readonly options: ReadOptions;
  /** Closed tokens wait for their passage, with which they may be erased. */
  readonly #waiting = new Map<number, Map<string, RevealFailure>>();
  readonly #taken = new WeakSet<T>();
  #linesDone = 0;

  constructor(
    input: Input,
    private readonly closed: ClosedTokens,
    inspect: Inspect<T>,
  ) {
    closed.input = input.name;
    this.options = {
      table: input.isTable,
      maxLineLength: MAX_REDACTED_LINE,
      review: (text, findings, _column, line) => {
        const tokens: ClosedToken[] = [];
        const edits = inspect(text, findings, tokens, line);
        this.#hold(text, tokens, line);
        return edits.map(asFinding);
      },
    };
  }

  #hold(text: string, tokens: readonly ClosedToken[], firstLine: number): void {
    let [line, counted] = [firstLine, 0];
    for (const { start, end, failure } of tokens) {
      line += countLines(text.slice(counted, (counted = start)));
      // The line that introduces a document may be inspected twice.
      if (line === firstLine && line <= this.#linesDone) continue;
      const due = Math.max(line, this.#linesDone + 1);
      if (!this.#waiting.has(due)) this.#waiting.set(due, new Map());
      this.#waiting.get(due)!.set(`${start}:${text.slice(start, end)}`, { ...failure, line });
    }
  }

  /** The edits among some findings. One that a wrapper cut into pieces is given once. */
  editsOf(findings: readonly Finding[]): T[] {
    return findings
      .map(({ rule }) => (rule as EditRule<T>).edit)
      .filter((edit) => !this.#taken.has(edit) && this.#taken.add(edit));
  }

  /** To be called for each passage. Reports its closed tokens, if they stay. */
  finish({ text, line }: Passage, tokensStay = true): void {
    this.#linesDone = text.includes('\n') ? line + countLines(text) : line;
    for (let due = line; due <= this.#linesDone && this.#waiting.size > 0; due++) {
      if (tokensStay) this.#waiting.get(due)?.forEach((failure) => this.closed.onFailure(failure));
      this.#waiting.delete(due);
    }
  }
}
