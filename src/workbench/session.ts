// All that the page asks of the engine. It runs in a worker, so that a long log never holds up the page.
import { explainText, type NearMiss } from '../redact/near-misses.js';
import type { Span } from '../text/span.js';
import type { Edit } from './edits.js';
import { Excerpt, lineAround } from './excerpt.js';
import { waysToHide, type WayToHide } from './hide.js';
import { waysToLeave, type WayToLeave } from './leave.js';
import { batchesOf, type Batch, type Log, type Mark } from './marks.js';
import { RuleDraft, type Review } from './rule-draft.js';

import type { Start } from './start.js';
import { whyFound } from './why.js';

/** Longer lines are not searched for near misses, which takes every rule through all of the line. */
const MAX_EXPLAINED_LENGTH = 20_000;

export class Session {
  #log: Log = { text: '', isTable: false };
  #start: RuleDraft | undefined;
  /** The last version of the rule file that loaded. */
  #draft: RuleDraft | undefined;
  #batches: Iterator<Batch, undefined> | undefined;

  /** If the file does not load, the first version of it that does counts as the start. */
  restart(file: Start): void {
    const draft = new RuleDraft(file);
    this.#start = this.#draft = draft.ruleSet && draft;
  }

  setRules(file: Start): Review {
    const draft = file.text === this.#draft?.file.text ? this.#draft : new RuleDraft(file);
    if (draft.ruleSet) this.#draft = draft;
    this.#start ??= this.#draft;
    return draft.review(this.#start);
  }

  setLog(log: Log): void {
    this.#log = log;
  }

  /** Starts on the log, dropping any run that is under way. */
  run(rules: 'start' | 'draft'): void {
    const draft = rules === 'start' ? this.#start : this.#draft;
    this.#batches = draft && batchesOf(this.#log, draft.engine);
  }

  next(): Batch | undefined {
    return this.#batches?.next().value;
  }

  /** In the lines that a range touches. */
  nearMisses({ start, end }: Span): NearMiss[] {
    const misses: NearMiss[] = [];
    const log = this.#log.text;
    for (let from = lineAround(log, start).start; this.#draft && from < end;) {
      const to = lineAround(log, from).end;
      const inLine =
        to - from > MAX_EXPLAINED_LENGTH ? [] : explainText(log.slice(from, to), this.#draft.explainer).nearMisses;
      for (const miss of inLine)
        if (miss.start >= 0) misses.push({ ...miss, start: from + miss.start, end: from + miss.end });
      from = to + 1;
    }
    return misses;
  }

  waysToHide(selection: Span): WayToHide[] {
    return this.#draft ? waysToHide(this.#log, selection, this.#draft) : [];
  }

  /** Whether edits would hide a selection, or what stands under it if it is a name. */
  wouldHide(selection: Span, edits: readonly Edit[]): boolean {
    const draft = this.#draft!;
    const excerpt = new Excerpt(this.#log, selection);
    return excerpt.hiddenLength(draft.edited(edits)) > excerpt.hiddenLength(draft);
  }

  whyFound(mark: Mark): string | undefined {
    return whyFound(this.#log, mark, this.#draft!);
  }

  waysToLeave(mark: Mark): WayToLeave[] {
    return waysToLeave(this.#log, mark, this.#draft!);
  }

  /** Gives the rule file's text after the edits. */
  edit(file: Start, edits: readonly Edit[]): string | undefined {
    const draft = new RuleDraft(file);
    return draft.ruleSet && draft.edited(edits).file.text;
  }
}
