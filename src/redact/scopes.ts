import { AsyncLocalStorage } from 'node:async_hooks';
import type { Known } from '../detect/known/find-known.js';
import { KnownValues } from '../detect/known/known-values.js';
import { LogveilError } from '../errors.js';
import type { Memory, Scope } from './memory.js';
import type { Monitor } from './monitor.js';

/** For the process, and for each scope. */
export const MEMORY_LIMITS = { values: 10_000, characters: 4_000_000 };
const MAX_NESTING = 64;

interface Layer {
  readonly owner: Scopes;
  values: KnownValues | undefined;
}

// One for all redactors and all copies of the package: Node visits every storage for each promise, for ever.
const STORAGE = Symbol.for('logveil.scopes');
const storage = ((globalThis as { [STORAGE]?: AsyncLocalStorage<readonly Layer[] | undefined> })[STORAGE] ??=
  new AsyncLocalStorage());

export class Scopes implements Memory {
  /** The process's values, once it has any. */
  #everywhere: Known = [];
  /** Nothing once a scope has been opened. */
  #listeners: Set<() => void> | undefined = new Set();

  constructor(private readonly monitor: Monitor) {}

  known(): Known {
    let known = this.#everywhere;
    const layers = this.#listeners ? undefined : storage.getStore();
    if (layers) for (const { owner, values } of layers) if (values && owner === this) known = [...known, values];
    return known;
  }

  current(): Scope | undefined {
    return storage.getStore() as Scope | undefined;
  }

  within<Result>(scopes: readonly (Scope | undefined)[], work: () => Result): Result {
    const chains = scopes as readonly (Layer[] | undefined)[];
    return storage.run(chains.length > 1 ? [...new Set(chains.flatMap((layers) => layers ?? []))] : chains[0], work);
  }

  onceScoped(listener: () => void): void {
    if (this.#listeners) this.#listeners.add(listener);
    else listener();
  }

  open<Result>(work: () => Result): Result {
    const listeners = this.#listeners;
    this.#listeners = undefined;
    if (listeners) for (const listener of listeners) listener();
    return storage.run([...this.#bounded(storage.getStore() ?? []), { owner: this, values: undefined }], work);
  }

  /** Where a value that is remembered now belongs. */
  innermost(): KnownValues {
    const layer = storage.getStore()?.findLast(({ owner }) => owner === this);
    if (layer) return (layer.values ??= new KnownValues(MEMORY_LIMITS));
    if (this.#everywhere.length === 0) this.#everywhere = [new KnownValues(MEMORY_LIMITS)];
    return this.#everywhere[0]!;
  }

  /** A job that starts its successor from inside its own scope would otherwise keep every scope alive. */
  #bounded(layers: readonly Layer[]): readonly Layer[] {
    if (layers.length < MAX_NESTING) return layers;
    const empty = layers.findLastIndex(({ values }) => !values);
    if (empty >= 0) return layers.toSpliced(empty, 1);
    const message = `Scopes are nested more than ${MAX_NESTING} deep, so the values of the outermost no longer apply.`;
    this.monitor.report(new LogveilError('redaction', message));
    return layers.slice(1);
  }
}
