import type { Finding } from '../detect/policy.js';
import type { Span } from '../text/span.js';
import type { Engine } from './engine.js';

/** `start` is -1 for a value that stands in the text only in an encoded form. */
export interface NearMiss extends Span {
  readonly rule: string;
  readonly reason: string;
}

const isWithin = (inner: Span, outer: Span): boolean => outer.start <= inner.start && inner.end <= outer.end;

/** The findings in a text, and what rules looked at and left. Only an engine with an open gate looks at all of it. */
export function explainText(text: string, engine: Engine): { findings: readonly Finding[]; nearMisses: NearMiss[] } {
  const misses: NearMiss[] = [];
  const findings = engine.findAll(text, {
    onMiss(rule, value, reason) {
      const start = text.indexOf(value);
      const isKnown = misses.some((miss) => miss.rule === rule && miss.start === start);
      if (value && !isKnown) misses.push({ rule, reason, start, end: start + value.length });
    },
  });
  // A piece of something that is already explained needs no explanation of its own.
  const nearMisses = misses.filter(
    (miss) =>
      !findings.some((finding) => isWithin(miss, finding)) &&
      !misses.some((other) => isWithin(miss, other) && !isWithin(other, miss)),
  );
  return { findings, nearMisses };
}
