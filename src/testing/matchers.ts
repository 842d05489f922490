import { inspect, isDeepStrictEqual, types } from 'node:util';
import { LogveilError } from '../errors.js';
import { createDryRun } from '../redact/dry-run.js';
import type { Engine } from '../redact/engine.js';
import type { RedactorOptions } from '../redact/options.js';
import { engineSource, type Redactor } from '../redact/redactor.js';
import { redactValue } from '../redact/values/walk.js';
import { escapeControls } from '../text/characters.js';
import type { LogCapture } from './capture.js';
import { plantedFinder } from './planted.js';

/** `message` and `stack` match by substring, other strings exactly, objects in part, and a regex matches any string. */
export interface ExpectedEvent {
  readonly level?: string | RegExp;
  readonly message?: unknown;
  readonly [field: string]: unknown;
}

export interface LeakOptions extends RedactorOptions {
  /** Values that the test planted. One that was written is a leak, whatever the rules make of it. */
  readonly values?: readonly (string | number | bigint)[] | undefined;
}

export interface LogMatchers<Result = void> {
  /** At least one event matches, or exactly `count`. */
  toHaveLogged(expected: ExpectedEvent, options?: { readonly count?: number }): Result;
  /** The rules find something in a written line, or it holds one of `values`. Use it as `.not.toLeak()`. */
  toLeak(options?: LeakOptions | Redactor): Result;
}

interface Verdict {
  readonly pass: boolean;
  readonly message: () => string;
}

const SHOWN = 3;

function matches(actual: unknown, expected: unknown, key = ''): boolean {
  if (types.isRegExp(expected)) return typeof actual === 'string' && actual.search(expected) >= 0;
  if (typeof expected === 'string' && typeof actual === 'string' && (key === 'message' || key === 'stack'))
    return actual.includes(expected);
  if (typeof expected !== 'object' || expected === null) return Object.is(actual, expected);
  if ('asymmetricMatch' in expected)
    return (expected as { asymmetricMatch(value: unknown): boolean }).asymmetricMatch(actual);
  if (typeof actual !== 'object' || actual === null) return false;
  if (types.isNativeError(expected)) return matches(actual, { name: expected.name, message: expected.message });
  if (Array.isArray(expected) && (actual as unknown[]).length !== expected.length) return false;
  if (!/Object|Array\]/.test(Object.prototype.toString.call(expected)) || ArrayBuffer.isView(expected))
    return isDeepStrictEqual(actual, expected);
  return Object.entries(expected).every(([name, inner]) =>
    matches((actual as Record<string, unknown>)[name], inner, name),
  );
}

function asCapture(received: unknown): LogCapture {
  const capture = received as LogCapture | undefined;
  if (Array.isArray(capture?.events) && Array.isArray(capture.lines)) return capture;
  throw new LogveilError('options', 'This matcher takes the result of captureLogs(logger).');
}

function show(value: unknown, engine: Engine): string {
  return `  ${escapeControls(inspect(redactValue(value, engine), { depth: 4, breakLength: Infinity, compact: true, maxStringLength: 300 }))}`;
}

function toHaveLogged(received: unknown, expected: ExpectedEvent, { count }: { count?: number } = {}): Verdict {
  const { events } = asCapture(received);
  const found = events.filter((event) => matches(event, expected)).length;
  const pass = count === undefined ? found > 0 : found === count;
  const message = (): string => {
    const { engine } = createDryRun({});
    const closeness = (event: (typeof events)[number]): number =>
      Object.entries(expected).filter(([key, value]) => matches(event[key], value, key)).length +
      Number(matches(event.message, expected.message, 'message')) / 2;
    const nearest = [...events].sort((a, b) => closeness(b) - closeness(a)).slice(0, SHOWN);
    const wanted =
      count === undefined ? (pass ? 'no event' : 'an event') : `${pass ? 'other than ' : ''}${count} events`;
    return [
      `Expected ${wanted} like this, and found ${found} among ${events.length}:`,
      show(expected, engine),
      ...(nearest.length > 0 ? ['Nearest events, with sensitive values hidden:'] : []),
      ...nearest.map((event) => show(event, engine)),
    ].join('\n');
  };
  return { pass, message };
}

function toLeak(received: unknown, given: LeakOptions | Redactor = {}): Verdict {
  const { lines } = asCapture(received);
  const { values = [], ...options } = given as LeakOptions;
  const engine = 'text' in given ? engineSource(given)() : createDryRun(options).engine;
  // A list that is undefined by mistake would pass on every leak.
  const plantedIn = plantedFinder('values' in given ? given.values : values, engine.policy);
  const leaks = lines
    .map((line, index) => ({ line, index, findings: engine.findAll(line), planted: plantedIn(line) }))
    .filter(({ findings, planted }) => findings.length + planted.length > 0);
  const describe = ({ line, index, findings, planted }: (typeof leaks)[number]): string => {
    const causes = new Set([...planted, ...findings.map(({ rule }) => rule.id)]);
    const shown = planted.length > 0 ? 'not shown' : escapeControls(engine.rewrite(line, findings).slice(0, 500));
    return `  line ${index + 1} (${[...causes].join(', ')}): ${shown}`;
  };
  const message = (): string =>
    leaks.length === 0
      ? `Expected a leak, but the rules find nothing in ${lines.length} lines.`
      : [
          `${leaks.length} of ${lines.length} lines leak. They are shown with the values hidden:`,
          ...leaks.slice(0, SHOWN).map(describe),
        ].join('\n');
  return { pass: leaks.length > 0, message };
}

/** For `expect.extend(matchers)`, in vitest and Jest. */
export const matchers = { toHaveLogged, toLeak };
