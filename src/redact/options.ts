import type { Validator } from '../detect/validators/index.js';
import { LogveilError } from '../errors.js';
import type { RuleSource } from '../rules/rule-file.js';
import { unknown } from '../rules/suggest.js';
import type { KeySource } from '../tokens/keyring.js';

/** Gives the text that takes the place of a value. It counts as irreversible. */
export type Action = (value: string, context: { readonly rule: string }) => string;

/** Past a limit, that part of the event becomes a marker that names the limit. */
export interface Limits {
  /** Levels of nesting. Defaults to 64, and may be up to 1,000. */
  readonly depth: number;
  /** Characters in a string, or bytes in a buffer. Defaults to 16 × 1024 × 1024. */
  readonly stringLength: number;
  /** Values in an event. Defaults to 1,000,000. */
  readonly values: number;
}

export interface RedactorOptions {
  /** A pack name, a path or an object. Defaults to `LOGVEIL_RULES`, then to the `default` pack. */
  readonly rules?: RuleSource | undefined;
  /** Defaults to `LOGVEIL_KEY`, then to the file in `LOGVEIL_KEY_FILE`. `false` writes markers on purpose. */
  readonly key?: KeySource | false | undefined;
  /** Throw when there is no key, instead of writing `[REDACTED:<rule id>]`. Defaults to false. */
  readonly requireKey?: boolean | undefined;
  /** Reload when a rule file changes. Defaults to false. */
  readonly watch?: boolean | undefined;
  /** Checks that rule files can name as a `validator`. */
  readonly validators?: Readonly<Record<string, Validator>> | undefined;
  /** Functions that rule files can name as an `action`. */
  readonly actions?: Readonly<Record<string, Action>> | undefined;
  readonly limits?: Partial<Limits> | undefined;
  /** Told of each failure after start-up. Defaults to a process warning, once for each message. */
  readonly onError?: ((error: LogveilError) => void) | undefined;
}

const OPTIONS = ['rules', 'key', 'requireKey', 'watch', 'validators', 'actions', 'limits', 'onError'];
const DEFAULT_LIMITS: Limits = { depth: 64, stringLength: 16 * 1024 * 1024, values: 1_000_000 };
const MAX_DEPTH = 1000;

function checkNames(kind: string, given: object, known: readonly string[]): void {
  const stranger = Object.keys(given).find((name) => !known.includes(name));
  if (stranger !== undefined) throw new LogveilError('options', `logveil: ${unknown(kind, stranger, known)}`);
}

/** A mistyped option would leave its protection off, so it is an error. */
export function checkOptions(options: RedactorOptions): void {
  if (typeof options !== 'object' || options === null) {
    throw new LogveilError('options', 'logveil: the options must be an object, as in redact({ rules: "rules.json" }).');
  }
  if (Symbol.for('level') in options) {
    throw new LogveilError('options', 'logveil: call redact first, as in winston.format(redact())().');
  }
  checkNames('option', options, OPTIONS);
  if (options.key === false && options.requireKey) {
    throw new LogveilError('options', 'logveil: "key: false" and "requireKey" contradict each other. Remove one.');
  }
}

export function resolveLimits(given: Partial<Limits> = {}): Limits {
  checkNames('limit', given, Object.keys(DEFAULT_LIMITS));
  const resolveOne = (name: keyof Limits, max = Infinity): number => {
    const value = given[name] ?? DEFAULT_LIMITS[name];
    if (typeof value === 'number' && value >= 1 && value <= max) return value;
    throw new LogveilError('options', `logveil: limits.${name} must be a number from 1 to ${max}.`);
  };
  return {
    depth: resolveOne('depth', MAX_DEPTH),
    stringLength: resolveOne('stringLength'),
    values: resolveOne('values'),
  };
}
