import type { Place } from '../detect/names/place.js';
import { builtInRule, type Finding, type Rule } from '../detect/policy.js';
import { LogveilError } from '../errors.js';
import type { Engine, Listeners } from '../redact/engine.js';
import { resettled } from './findings.js';
import { LineError } from './lines.js';

export interface FindOptions {
  /** Never throw: binary data is read as text, and what is over a limit becomes a marker. */
  readonly lenient?: boolean | undefined;
  /**
   * Sees each text as the rules saw it: a line or document out of its wrapper, or a cell with its column's name.
   * Gives the findings to use instead, sorted and disjoint. A line that introduces a document may be seen twice.
   */
  readonly review?:
    | ((text: string, findings: readonly Finding[], column: string | undefined, line: number) => readonly Finding[])
    | undefined;
}

type Search = (engine: Engine, text: string) => readonly Finding[];

const wholeText = (text: string, id: string, replacement: string): Finding[] => [
  { rule: { ...builtInRule(id), replacement }, start: 0, end: text.length },
];

/** Searches the texts of one writer, in order. All it remembers is a block, such as a private key, that is open. */
export class LineFinder {
  #block: { rule: Rule; continuation: RegExp } | undefined;
  readonly #listeners: Listeners = { onOpenBlock: (rule, continuation) => (this.#block = { rule, continuation }) };

  constructor(
    private readonly current: () => Engine,
    private readonly options: FindOptions = {},
  ) {}

  get engine(): Engine {
    return this.current();
  }

  get root(): Place {
    return this.current().policy.root;
  }

  get isReviewed(): boolean {
    return this.options.review !== undefined;
  }

  continuesBlock(line: string): boolean {
    return this.#block?.continuation.test(line) ?? false;
  }

  find(text: string, line: number): readonly Finding[] {
    return this.findWith(this.#inLine, text, line);
  }

  /** For a text that does not carry on a block. */
  findAlone(text: string, line: number): readonly Finding[] {
    this.#block = undefined;
    return this.findWith(this.#inLine, text, line);
  }

  /** Every text goes through here once, so that the caller can review the result. */
  findWith(search: Search, text: string, line: number, column?: string): readonly Finding[] {
    const findings = this.attempt(search, text, line);
    return this.options.review?.(text, findings, column, line) ?? findings;
  }

  /** A text that cannot be searched is refused, or becomes a marker. */
  attempt(search: Search, text: string, line: number): readonly Finding[] {
    const engine = this.current();
    const { lenient } = this.options;
    if (lenient && text.length > engine.limits.stringLength)
      return wholeText(text, 'string-limit', engine.monitor.hitLimit('stringLength'));
    try {
      return search(engine, text);
    } catch (error) {
      if (!lenient && error instanceof LogveilError && error.code === 'input')
        throw new LineError(line, `${error.message}.`);
      return wholeText(text, 'error', engine.monitor.fail(error));
    }
  }

  readonly #inLine = (engine: Engine, text: string): readonly Finding[] => {
    const block = this.#block;
    const row = block?.continuation.exec(text);
    if (!row) this.#block = undefined;
    const findings = engine.findAll(text, this.#listeners);
    // A match inside a token would mean that the row is redacted already.
    if (!row || row[0].trim() === '' || text.includes(`ENC[v1:${block!.rule.id}:`)) return findings;
    return resettled([{ rule: block!.rule, start: row.index, end: row.index + row[0].length }, ...findings]);
  };
}
