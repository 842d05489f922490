// Bounds on what one text may hold, so that the longest line allowed still fits in a small heap.
import { LogveilError } from '../errors.js';

const LIMITS = { findings: 250_000, values: 1_000_000 };

export function checkCount(what: keyof typeof LIMITS, count: number): void {
  if (count > LIMITS.findings && count > LIMITS[what])
    throw new LogveilError('input', `one text is over the limit of ${LIMITS[what]} ${what}`);
}
