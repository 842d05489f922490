// From the findings of a document back to the lines that it is stored in.
import { isReversible, type Finding } from '../detect/policy.js';
import type { Engine } from '../redact/engine.js';
import { nestingAt } from '../text/nesting.js';
import { lastIndexWhere } from '../text/span.js';
import { splitsRecord } from '../tokens/mark.js';
import type { Searched } from './documents/document-reader.js';
import { moved } from './findings.js';
import type { Passage } from './lines.js';
import { Pieces } from './pieces.js';

/** Whether `reveal` would restore a value as one token. It puts no line break into a JSON string or a one-line record. */
function comesBack(text: string, finding: Finding): boolean {
  const { rule, start, end, quote } = finding;
  const value = text.slice(start, end);
  if (!isReversible(rule) || !value.includes('\n')) return true;
  if (quote) return !splitsRecord(value, text, finding);
  const before = text.slice(text.lastIndexOf('\n', start - 1) + 1, start);
  const lineEnd = text.indexOf('\n', end);
  const line = `${before}x${text.slice(end, lineEnd < 0 ? text.length : lineEnd)}`;
  return nestingAt(line, [{ start: before.length, end: before.length + 1 }])[0]!.levels === 0;
}

/** Gives each line with its findings. Lines that one finding spans become one passage. */
export function toPassages(engine: Engine, searched: Searched<Passage>, give: (passage: Passage) => void): void {
  const { lines, text } = searched;
  let offset = searched.start;
  const spans = lines.map((line) => ({ line, start: offset, end: (offset += line.text.length + 1) - 1 }));
  const pieces = new Pieces(engine, text);
  const findings: Finding[] = [];
  for (const finding of searched.findings) {
    if (finding.start >= searched.start && finding.end < offset && comesBack(text, finding)) findings.push(finding);
    else if (finding.end > searched.start) pieces.cut(finding, spans, (piece) => findings.push(piece));
  }

  for (let first = 0, next = 0; first < spans.length;) {
    const { line } = spans[first]!;
    const own: Finding[] = [];
    let last = first;
    for (let finding; (finding = findings[next]) && finding.start <= spans[last]!.end; next++) {
      while (finding.end > spans[last]!.end) last++;
      own.push(finding);
    }
    if (own.length === 0) {
      give(line);
    } else {
      const joined = spans.slice(first, last + 1);
      // As stored, more than a line feed may stand between two lines.
      const stored = (at: number): number => {
        const span = joined[lastIndexWhere(joined, ({ start }) => start <= at)]!;
        return span.line.offset - line.offset + at - span.start;
      };
      give({
        ...line,
        text: joined.map((span, index) => (index > 0 ? span.line.gap : '') + span.line.text).join(''),
        findings: own.map((finding) => moved(finding, stored)),
      });
    }
    first = last + 1;
  }
}
