// A write of several lines is one message, so it is also read whole, as a logger's message would be. That finds what
// no line shows alone: a statement's values below its columns, or an error's message that repeats one of its properties.
import { isReversible, type Finding } from '../../detect/policy.js';
import { marker } from '../../detect/redacted.js';
import { resettled, shifted, writing } from '../../logs/findings.js';
import type { Passage } from '../../logs/log-reader.js';
import type { Engine } from '../../redact/engine.js';
import { isJson } from '../../text/json.js';
import { overlapping } from '../../text/span.js';

/** The part of a finding between two offsets. A mask made for the whole value could show all of a part. */
export function clipped(finding: Finding, from: number, to: number): Finding {
  const { rule, inner } = finding;
  const [start, end] = [Math.max(finding.start, from), Math.min(finding.end, to)];
  if (start === finding.start && end === finding.end) return finding;
  return { rule: isReversible(rule) && !inner?.length ? rule : writing(rule, marker(rule.id)), start, end };
}

export class WholeWrites {
  /** At offsets in all that was written, in order. Those before `#next` are done with. */
  #findings: Finding[] = [];
  #next = 0;

  read(text: string, offset: number, engine: Engine): void {
    const lineEnd = text.indexOf('\n');
    if (lineEnd < 0 || lineEnd === text.length - 1 || text.length > engine.limits.stringLength) return;
    // A batch of events.
    if (isJson(text.slice(0, lineEnd))) return;
    try {
      for (const finding of engine.findAll(text)) this.#findings.push(shifted(finding, offset));
    } catch {
      // Each line is still inspected, and reports its own failure.
    }
  }

  /** A passage's findings, with those that it lacks. Passages must come in order. */
  findingsIn({ text, offset, findings }: Passage): readonly Finding[] {
    if (this.#findings.length === 0) return findings;
    const end = offset + text.length;
    const lacking: Finding[] = [];
    for (let found; (found = this.#findings[this.#next]) && found.start < end; this.#next++) {
      const part = shifted(clipped(found, offset, end), -offset);
      const isCovered = overlapping(findings, part).some((own) => own.start <= part.start && own.end >= part.end);
      if (part.end > part.start && !isCovered) lacking.push(part);
      if (found.end > end) break;
    }
    if (this.#next === this.#findings.length) [this.#findings, this.#next] = [[], 0];
    // Read as text, a line of JSON might not stay JSON.
    return lacking.length === 0 || isJson(text) ? findings : resettled([...findings, ...lacking]);
  }
}
