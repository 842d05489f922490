import { lastIndexWhere, type Span } from '../text/span.js';

/** The span that holds all of another. `spans` are sorted and disjoint. */
export function holderOf<T extends Span>(spans: readonly T[], { start, end }: Span): T | undefined {
  const last = spans[lastIndexWhere(spans, (span) => span.start <= start)];
  return last && end <= last.end ? last : undefined;
}

/** Those that touch a range. `spans` are sorted and disjoint. */
export function touching<T extends Span>(spans: readonly T[], { start, end }: Span): T[] {
  return spans.slice(
    lastIndexWhere(spans, (span) => span.end < start) + 1,
    lastIndexWhere(spans, (span) => span.start <= end) + 1,
  );
}

/** Without the white space at its ends, unless that is all of it. `text` is what the span holds. */
export function trimmed(span: Span, text: string): Span {
  const { length } = text.trim();
  const start = span.end - text.trimStart().length;
  return length > 0 ? { start, end: start + length } : span;
}

/** What `spans` hide and `others` do not, or only in part. */
export const notHeld = <T extends Span>(spans: readonly T[], others: readonly Span[]): T[] =>
  spans.filter((span) => !holderOf(others, span));
