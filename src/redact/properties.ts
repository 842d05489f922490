import type { Monitor } from './monitor.js';

export type Properties = Record<string | symbol, unknown>;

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
    // Adding to a spread copy is slow in V8, and later formats do add. But only spreading treats `__proto__` as a key.
    return Object.hasOwn(source, '__proto__') ? { ...source } : Object.assign<Properties, object>({}, source);
  } catch {
    const snapshot: Properties = {};
    for (const key of Reflect.ownKeys(source)) {
      if (Object.prototype.propertyIsEnumerable.call(source, key))
        define(snapshot, key, readProperty(source, key, monitor));
    }
    return snapshot;
  }
}
