// A log's findings and its result, by the reader that `scrub` uses.
import type { Finding } from '../detect/policy.js';
import { LogReader, type Passage } from '../logs/log-reader.js';
import type { Engine } from '../redact/engine.js';
import type { Span } from '../text/span.js';

export interface Log {
  readonly text: string;
  /** CSV or TSV with a header. */
  readonly isTable: boolean;
}

/** A finding, as a span of the whole log. */
export interface Mark extends Span {
  readonly rule: string;
  /** What takes its place, as a span of the whole result. */
  readonly result: Span;
  readonly isNamed?: boolean;
  readonly name?: string;
  /** The irreversible rules that apply inside it first. */
  readonly inner?: readonly string[];
}

export interface Batch {
  readonly marks: Mark[];
  /** The next part of the result. */
  readonly result: string;
  /** How much of the log is done, from 0 to 1. */
  readonly progress: number;
}

/** Small enough that the worker soon gets to the page's next question. */
const BATCH_LENGTH = 64_000;

function replacementLength({ text }: Passage, { rule, start, end, quote, core }: Finding, engine: Engine): number {
  const moved = core && { start: core.start - start, end: core.end - start };
  return engine.rewrite(text.slice(start, end), [{ rule, start: 0, end: end - start, quote, core: moved }]).length;
}

export function* batchesOf({ text: log, isTable }: Log, engine: Engine): Generator<Batch, undefined> {
  let marks: Mark[] = [];
  let result = '';
  let copied = 0;
  let growth = 0;
  const add = (passage: Passage): void => {
    const { text, offset, findings } = passage;
    if (findings.length === 0) return;
    let shift = offset + growth;
    for (const finding of findings) {
      const { rule, start, end, isNamed, name } = finding;
      const length = replacementLength(passage, finding, engine);
      const written = { start: shift + start, end: shift + start + length };
      const inner = finding.inner && [...new Set(finding.inner.map((part) => part.rule.id))];
      marks.push({ rule: rule.id, start: offset + start, end: offset + end, result: written, isNamed, name, inner });
      shift += length - (end - start);
    }
    const rewritten = engine.rewrite(text, findings);
    result += log.slice(copied, offset) + rewritten;
    copied = offset + text.length;
    growth += rewritten.length - text.length;
  };

  const reader = new LogReader(() => engine, add, { table: isTable, lenient: true });
  for (let offset = 0; offset < log.length; offset += BATCH_LENGTH) {
    reader.write(log.slice(offset, offset + BATCH_LENGTH));
    yield { marks, result, progress: offset / log.length };
    [marks, result] = [[], ''];
  }
  reader.flush();
  yield { marks, result: result + log.slice(copied), progress: 1 };
}
