import type { Engine } from '../redact/engine.js';
import type { RuleEntry } from '../rules/rule-file.js';
import type { Span } from '../text/span.js';
import { batchesOf, type Log, type Mark } from './marks.js';
import { engineFor, type RuleDraft } from './rule-draft.js';
import { holderOf } from './spans.js';

/** Room for the statement or printed object that a value stands in. */
const REACH = 3000;

export const lineAround = (text: string, offset: number): Span => ({
  start: offset > 0 ? text.lastIndexOf('\n', offset - 1) + 1 : 0,
  end: (text.indexOf('\n', offset) + 1 || text.length + 1) - 1,
});

/** The part of a log around a selection, on which an edit can be tried at once, however long the log is. */
export class Excerpt {
  readonly text: string;
  /** In `text`. */
  readonly selection: Span;
  /** Empty unless the log is a table. */
  readonly header: string;
  readonly isTable: boolean;

  constructor({ text: log, isTable }: Log, { start, end }: Span) {
    this.isTable = isTable;
    const lineStart = lineAround(log, start - REACH).start;
    const lineEnd = lineAround(log, end + REACH).end;
    const from = start - lineStart > 20 * REACH ? start - REACH : lineStart;
    const to = lineEnd - end > 20 * REACH ? end + REACH : lineEnd;
    this.header = isTable ? log.slice(0, log.indexOf('\n') + 1) : '';
    const above = from >= this.header.length ? this.header : '';
    const shift = above.length - from;
    this.text = above + log.slice(from, to);
    this.selection = { start: start + shift, end: end + shift };
  }

  get value(): string {
    return this.text.slice(this.selection.start, this.selection.end);
  }

  /** What one rule would find by itself. */
  marksBy(selector: Omit<RuleEntry, 'id'>): Mark[] {
    const engine = engineFor({ extends: [], rules: [{ id: 'trial', ...selector }] });
    return engine ? this.#marks(engine) : [];
  }

  /** The finding that would hide all of the selection. */
  markUnder(draft: RuleDraft): Mark | undefined {
    return draft.ruleSet && holderOf(this.#marks(draft.engine), this.selection);
  }

  hiddenLength(draft: RuleDraft): number {
    return draft.ruleSet ? this.#marks(draft.engine).reduce((sum, { start, end }) => sum + end - start, 0) : 0;
  }

  #marks(engine: Engine): Mark[] {
    return [...batchesOf(this, engine)].flatMap(({ marks }) => marks);
  }
}
