import { types } from 'node:util';
import type { Plaintext } from '../../tokens/plaintext.js';

/** JSON alone would lose what is in errors, maps and sets, and refuses big integers. */
function keepContent(_key: string, value: unknown): unknown {
  if (typeof value === 'bigint') return String(value);
  if (types.isMap(value) || types.isSet(value)) return [...value];
  if (!types.isNativeError(value)) return value;
  const { name, message, stack, cause } = value;
  return { name, message, stack, cause, ...(value as object), errors: (value as AggregateError).errors as unknown };
}

/** A snapshot as a token holds it: a string as text, anything else as JSON. Nothing for a function or symbol. */
export function serialise(value: unknown): Plaintext | undefined {
  if (typeof value === 'string') return { text: value, json: false, nesting: 0 };
  const json = JSON.stringify(value, keepContent) as string | undefined;
  if (json === undefined) return undefined;
  // A date or a URL turns out to be a string.
  return json.startsWith('"') ? serialise(JSON.parse(json)) : { text: json, json: true, nesting: 0 };
}
