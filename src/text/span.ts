/** A range of a text in UTF-16 code units. `end` is exclusive. */
export interface Span {
  start: number;
  end: number;
}

/** Replaces sorted, disjoint spans in one pass. */
export function splice<T extends Span>(
  text: string,
  spans: readonly T[],
  replace: (span: T, index: number) => string,
): string {
  let result = '';
  let copied = 0;
  for (let index = 0; index < spans.length; index++) {
    const span = spans[index]!;
    result += text.slice(copied, span.start) + replace(span, index);
    copied = span.end;
  }
  return result + text.slice(copied);
}

/** The index of the last item for which `isBefore` holds, or -1. Such items must come first. */
export function lastIndexWhere<T>(items: readonly T[], isBefore: (item: T) => boolean): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (isBefore(items[middle]!)) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** The sorted, disjoint spans that overlap a span. */
export function overlapping<T extends Span>(spans: readonly T[], { start, end }: Span): T[] {
  const first = lastIndexWhere(spans, (span) => span.end <= start) + 1;
  return spans.slice(first, lastIndexWhere(spans, (span) => span.start < end) + 1);
}
