import { types } from 'node:util';
import { define, ERROR_PROPERTIES, isError } from '../redact/values/properties.js';

const MAX_DEPTH = 100;

/** A deep copy as plain data. An error becomes an object with its name, message, stack and cause. */
export function snapshot(value: unknown, copies = new Map<object, unknown>(), depth = 0): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (copies.has(value)) return copies.get(value);
  if (depth > MAX_DEPTH) return '[Too deep]';
  if (Buffer.isBuffer(value)) return Buffer.from(value);
  if (types.isDate(value)) return new Date(value.getTime());
  const inner = (item: unknown): unknown => snapshot(item, copies, depth + 1);
  const copy = Array.isArray(value) ? [] : types.isMap(value) ? new Map() : types.isSet(value) ? new Set() : {};
  copies.set(value, copy);
  if (types.isMap(value)) for (const [key, item] of value) (copy as Map<unknown, unknown>).set(inner(key), inner(item));
  if (types.isSet(value)) for (const item of value) (copy as Set<unknown>).add(inner(item));

  const hidden = isError(value) ? ERROR_PROPERTIES.filter((key) => key in value) : [];
  const keys = [...hidden, ...Object.keys(value)];
  const read = (get: () => unknown): unknown => {
    try {
      return inner(get());
    } catch {
      return '[Unreadable]';
    }
  };
  // A URL, for one, has no properties to copy.
  if (keys.length === 0 && 'toJSON' in value) return read(() => (value as { toJSON(): unknown }).toJSON());
  for (const key of keys)
    define(
      copy,
      key,
      read(() => (value as Record<string, unknown>)[key]),
    );
  return copy;
}
