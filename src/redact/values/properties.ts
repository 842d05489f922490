import { types } from 'node:util';
import type { Monitor } from '../monitor.js';

export type Properties = Record<string | symbol, unknown>;

/** What an error holds without listing it among its keys. */
export const ERROR_PROPERTIES = ['stack', 'message', 'name', 'cause', 'errors'];

/** Also an error of another realm, or one that only inherits from Error. */
export const isError = (object: object): boolean => types.isNativeError(object) || object instanceof Error;

export const isEnumerable = (object: object, key: string | symbol): boolean =>
  Object.prototype.propertyIsEnumerable.call(object, key);

/** Assignment would call setters, and would treat the key `__proto__` as the prototype. */
export function define(target: object, key: string | symbol, value: unknown, enumerable = true): void {
  Object.defineProperty(target, key, { value, enumerable, writable: true, configurable: true });
}

export function readProperty(source: object, key: string | symbol, monitor: Monitor): unknown {
  try {
    return (source as Properties)[key];
  } catch (error) {
    return monitor.fail(error, 'unreadable');
  }
}

/** A plain copy of an object's own enumerable properties, with a marker for each getter that throws. */
export function readProperties(source: object, monitor: Monitor): Properties {
  try {
    return { ...source };
  } catch {
    const snapshot: Properties = {};
    for (const key of Reflect.ownKeys(source)) {
      if (isEnumerable(source, key)) define(snapshot, key, readProperty(source, key, monitor));
    }
    return snapshot;
  }
}

/** Any symbol key counts, since custom inspection and conversion live under symbols. */
export const mayPrintItself = (object: object): boolean =>
  (object as Properties).toJSON !== undefined ||
  object.toString !== Object.prototype.toString ||
  Object.getOwnPropertySymbols(object).length > 0;

/** Two keys may redact to the same text, and neither value may be lost. */
export function withNewKeys(snapshot: Properties, renamed: ReadonlyMap<string, string>): Properties {
  const result: Properties = {};
  const uses = new Map<string, number>();
  for (const key of Reflect.ownKeys(snapshot)) {
    const name = typeof key === 'string' ? renamed.get(key) : undefined;
    if (name === undefined) {
      define(result, key, snapshot[key]);
      continue;
    }
    const use = (uses.get(name) ?? Number(Object.hasOwn(snapshot, name))) + 1;
    uses.set(name, use);
    define(result, use === 1 ? name : `${name} (${use})`, snapshot[key]);
  }
  return result;
}
