import { marker } from '../detect/redacted.js';
import { causeOf, LogveilError } from '../errors.js';
import type { Limits } from './options.js';

/** Counts since the redactor was made. */
export interface Stats {
  /** Events, values and lines that were inspected. */
  readonly events: number;
  /** By rule id. */
  readonly findings: Readonly<Record<string, number>>;
  /** What `onError` was told of. */
  readonly failures: number;
  readonly limitHits: Readonly<Record<keyof Limits, number>>;
}

const LIMIT_MARKERS = { depth: 'depth-limit', stringLength: 'string-limit', values: 'value-limit' } as const;
const MAX_WARNINGS = 100;
const WARNED = Symbol.for('logveil.warned');

/** Once for each process, even if the package is loaded twice. */
export function warnOnce(message: string, code: string): void {
  const warned = ((globalThis as { [WARNED]?: Set<string> })[WARNED] ??= new Set());
  if (warned.has(message) || warned.size >= MAX_WARNINGS) return;
  warned.add(message);
  // The workbench runs in a browser.
  if (typeof process === 'object') process.emitWarning(message, { type: 'LogveilWarning', code });
}

/** Keeps the counts and reports failures. It outlives reloads. */
export class Monitor {
  events = 0;
  readonly #findings = new Map<string, number>();
  readonly #limitHits = { depth: 0, stringLength: 0, values: 0 };
  #failures = 0;
  #reporting = false;

  constructor(private readonly onError = (error: LogveilError): void => warnOnce(error.message, 'LOGVEIL_FAILURE')) {}

  /** How often something could not be inspected. */
  get markers(): number {
    const { depth, stringLength, values } = this.#limitHits;
    return this.#failures + depth + stringLength + values;
  }

  count(rule: string): void {
    this.#findings.set(rule, (this.#findings.get(rule) ?? 0) + 1);
  }

  uncount(rule: string): void {
    const count = this.#findings.get(rule) ?? 0;
    if (count > 1) this.#findings.set(rule, count - 1);
    else this.#findings.delete(rule);
  }

  /** Gives the marker to write. */
  hitLimit(limit: keyof Limits): string {
    this.#limitHits[limit]++;
    return marker(LIMIT_MARKERS[limit]);
  }

  /** Gives the marker to write. */
  fail(error: unknown, reason: 'error' | 'unreadable' = 'error'): string {
    const subject = reason === 'error' ? 'Redaction failed' : 'A value could not be read';
    this.report(new LogveilError('redaction', `${subject} (${causeOf(error)}), so a marker was written instead.`));
    return marker(reason);
  }

  report(error: LogveilError): void {
    this.#failures++;
    // A handler that logs may fail again, and one that throws must not reach the app.
    if (this.#reporting) return;
    this.#reporting = true;
    try {
      Promise.resolve(this.onError(error)).catch(() => {});
    } catch {
      warnOnce('The onError handler threw.', 'LOGVEIL_FAILURE');
    }
    this.#reporting = false;
  }

  stats(): Stats {
    return {
      events: this.events,
      findings: Object.fromEntries(this.#findings),
      failures: this.#failures,
      limitHits: { ...this.#limitHits },
    };
  }
}
