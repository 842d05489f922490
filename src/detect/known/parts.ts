// The texts under which a hidden value may reappear.
import { peelAll } from '../../text/encodings.js';
import { isJson } from '../../text/json.js';
import { isErrorText } from '../syntax/value/prose.js';
import { credentialsIn } from './basic.js';

export const isScalar = (value: unknown): value is string | number | bigint =>
  typeof value === 'string' || typeof value === 'number' || typeof value === 'bigint';

/** The plain values in an object, the nearest first, from at most `limit` members. */
function leavesOf(object: unknown, limit: number, membersOf: (item: object) => unknown[] = Object.values): string[] {
  const queue = new Set([object]);
  const leaves: string[] = [];
  for (const item of queue) {
    if (isScalar(item)) leaves.push(String(item));
    if (typeof item !== 'object' || item === null || ArrayBuffer.isView(item)) continue;
    try {
      for (const member of item instanceof Map || item instanceof Set ? item.values() : membersOf(item)) {
        if (queue.size >= limit) break;
        queue.add(member);
      }
    } catch {
      // What cannot be read is not printed either.
    }
  }
  return leaves;
}

/** What else a record such as a cookie holds, its name, domain and path, only describes its value. */
const withoutDescriptions = (item: object): unknown[] =>
  'name' in item && 'value' in item ? [item.value] : Object.values(item);

/** Those of a hidden object that count as its values. A validator puts its reasons under a field's name too. */
export const valuesIn = (object: unknown, limit: number): string[] =>
  leavesOf(object, limit, withoutDescriptions).filter((leaf) => !isErrorText(leaf));

/** It has no encoding and no parts. */
export const isOnePiece = (value: string): boolean => /^[\w.@$*/:!#-]*$/.test(value);

/** What follows a scheme such as `Bearer`, the value of a cookie, and a row of a private key. */
const PART = /(?<=^[A-Za-z]{1,20} )[!-~]{12,}$|(?<=(?:^|; ?)[\w.-]{1,80}=)[^\s;]{12,}|^[\w+/=]{16,}$/gm;

const MAX_JSON_MEMBERS = 1000;

/** A library may report a value with its own quotes around it. */
const unquoted = (value: string): string => (/^(["'])[^"']*\1$/.test(value) ? value.slice(1, -1) : value);

/** The value, each decoded layer of it, and the parts that are secrets by themselves. */
export function partsOf(value: string): string[] {
  if (isOnePiece(value)) return [value];
  const layers = [value, ...peelAll(value).map(({ text }) => text)];
  const parts = layers.flatMap((layer) => [unquoted(layer.trim()), ...(layer.match(PART) ?? [])]);
  if (isJson(value)) parts.push(...leavesOf(JSON.parse(value), MAX_JSON_MEMBERS));
  // SQL and CSV double a quote.
  for (const quote of `'"`) if (parts[0]!.includes(quote)) parts.push(parts[0]!.replaceAll(quote, quote + quote));
  for (const { user, password } of credentialsIn(value)) parts.push(password || user);
  return [...new Set(parts)];
}
