// What goes along with a value when its whole line is erased.
import { lastIndexWhere, type Span } from '../text/span.js';
import { findCandidates } from '../tokens/wire.js';
import { fingerprintsIn, joined, NO_RULE, type Occurrence } from './search.js';

/** The tokens, open or not, and the fingerprints on the lines of some sorted spans, apart from those in the spans. */
export function hiddenBeside(text: string, spans: readonly Span[], isOneLine: boolean): Occurrence[] {
  const tokens = findCandidates(text).map(({ start, end, label, damage }): Occurrence => {
    return damage
      ? { form: 'token', rule: NO_RULE, start, end }
      : { form: 'token', rule: label.rule, label, start, end };
  });
  const fingerprints = fingerprintsIn(text).map((span): Occurrence => ({
    form: 'fingerprint',
    rule: NO_RULE,
    ...span,
  }));
  const breaks = isOneLine ? [] : Array.from(text.matchAll(/\n/g), ({ index }) => index);
  const lineOf = (offset: number): number => lastIndexWhere(breaks, (index) => index < offset);
  const lines = new Set(spans.flatMap(({ start, end }) => [lineOf(start), lineOf(end - 1)]));
  return joined([...tokens, ...fingerprints]).filter(({ start, end }) => {
    const isInSpan = (spans[lastIndexWhere(spans, (span) => span.start < end)]?.end ?? 0) > start;
    return !isInSpan && (isOneLine || lines.has(lineOf(start)));
  });
}
