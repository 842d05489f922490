import { Gate } from '../detect/gate/gate.js';
import { causeOf, LogveilError } from '../errors.js';
import { compilePolicy } from '../rules/compile.js';
import { runExamples } from '../rules/examples.js';
import { loadRules } from '../rules/load.js';
import { requireEngine } from '../rules/regex.js';
import { FileWatcher } from '../rules/watch.js';
import { loadKeyring, missingKey } from '../tokens/keyring.js';
import { Actions, needsKey } from './actions.js';
import { Engine } from './engine.js';
import { Monitor, warnOnce, type Stats } from './monitor.js';
import { checkOptions, resolveLimits, type RedactorOptions } from './options.js';
import { keysInUse } from './own-keys.js';
import { guardPlugIns } from './plug-ins.js';
import { remember } from './remember.js';
import { Scopes } from './scopes.js';
import { redactValue } from './values/walk.js';
import { writingKeys } from './writing-keys.js';

export interface Redactor {
  /** Redacts a text. JSON stays JSON. Never throws. */
  text(text: string): string;
  /** Gives a redacted copy of any value, and leaves the value itself as it is. Never throws. */
  value(value: unknown): unknown;
  /**
   * Hides from now on, wherever it reappears, what the rules select in `value`. With the id of a `rule`, the value
   * itself is hidden. It holds for the current scope, or for the process outside any. Never throws.
   */
  remember(value: unknown, rule?: string): void;
  /** Runs `work` and gives its result. What is remembered inside, also asynchronously, applies only there. */
  scope<Result>(work: () => Result): Result;
  stats(): Stats;
  /** Reads the rules and the key again. If either is bad, the old ones stay, `onError` is told, and the result is false. */
  reload(): boolean;
  /** Stops watching files. The redactor goes on working. */
  close(): void;
}

// Registered, so that a redactor from `require` works with an adapter from `import`.
const ENGINE = Symbol.for('logveil.engine');

const NO_KEY =
  'logveil has no key, so it writes [REDACTED:<rule id>] in place of tokens, and those values cannot be revealed. ' +
  'Make a key with "npx logveil keygen" and set LOGVEIL_KEY, or pass key: false if markers are what you want.';

export const defaultRules = (): string => process.env.LOGVEIL_RULES || 'default';

/** Throws a `LogveilError` for bad options, rules or keys. */
export function createRedactor(options: RedactorOptions = {}): Redactor {
  checkOptions(options);
  requireEngine();
  const limits = resolveLimits(options.limits);
  const monitor = new Monitor(options.onError);
  const plugIns = guardPlugIns(options, (message) => monitor.report(new LogveilError('redaction', message)));
  const source = options.rules ?? defaultRules();
  const { key } = options;
  const watcher = new FileWatcher();
  const scopes = new Scopes(monitor);
  let hadKey = false;

  function build(onFailedExamples: (error: LogveilError) => void): Engine {
    watcher.clear();
    const ruleSet = loadRules(source, plugIns.vocabulary, (path) => watcher.add(path));
    const { failures } = runExamples(ruleSet, plugIns.validators, 'own');
    if (failures.length > 0) onFailedExamples(new LogveilError('rules', failures.join('\n')));
    const keyring = key === false ? undefined : loadKeyring(key);
    const policy = compilePolicy(
      ruleSet,
      plugIns.validators,
      keyring && ((matchers) => new Gate([...matchers, keysInUse(keyring)])),
    );
    if (!keyring && (options.requireKey || hadKey)) throw missingKey();
    if (!keyring && key !== false && needsKey(policy)) warnOnce(NO_KEY, 'LOGVEIL_NO_KEY');
    hadKey = keyring !== undefined;
    return new Engine(
      policy,
      new Actions(plugIns.actions, keyring && writingKeys(policy, keyring)),
      limits,
      monitor,
      scopes,
    );
  }

  // At start-up there are no earlier rules to fall back on, so a failed example is only reported.
  let engine = build((error) => monitor.report(error));

  const redactor = {
    [ENGINE]: () => engine,
    text(text: string): string {
      monitor.events++;
      return typeof text === 'string'
        ? engine.line(text)
        : monitor.fail(new LogveilError('input', 'text() takes a string'));
    },
    value(value: unknown): unknown {
      monitor.events++;
      return typeof value === 'string' ? engine.line(value) : redactValue(value, engine);
    },
    remember: (value: unknown, rule?: string) => remember(value, rule, engine, () => scopes.innermost()),
    scope<Result>(work: () => Result): Result {
      if (typeof work === 'function') return scopes.open(work);
      throw new LogveilError('options', 'logveil: scope() takes a function, as in redactor.scope(() => next()).');
    },
    stats: () => monitor.stats(),
    reload(): boolean {
      try {
        engine = build((error) => {
          throw error;
        });
        return true;
      } catch (error) {
        monitor.report(
          error instanceof LogveilError ? error : new LogveilError('rules', `The reload failed: ${causeOf(error)}.`),
        );
        return false;
      }
    },
    close: () => watcher.stop(),
  };
  if (options.watch) watcher.start(() => redactor.reload());
  return redactor;
}

/** For adapters: the engine in force, of a redactor or of a new one with these options. */
export function engineSource(from: RedactorOptions | Redactor = {}): () => Engine {
  const redactor =
    typeof from === 'object' && from !== null && ENGINE in from ? from : createRedactor(from as RedactorOptions);
  return (redactor as unknown as { [ENGINE]: () => Engine })[ENGINE];
}
