// Selectors that count only beside another member, as `name` does beside `email`.
import type { Place } from './place.js';
import { startOfLastPart, type Neighbour } from './selectors.js';

/** The members of an object, as they were before any was redacted. */
export interface Members {
  readonly keys: readonly string[];
  valueAt(index: number): unknown;
  /** A value may be only the first word of one. */
  readonly isRough?: boolean;
}

/** How many members before and after one count as beside it. The bound keeps time linear. */
const REACH = 128;

/** The indexes around one, nearest first. */
export function around(index: number, count: number): number[] {
  const indexes: number[] = [];
  for (let distance = 1; distance <= REACH && (index - distance >= 0 || index + distance < count); distance++) {
    if (index - distance >= 0) indexes.push(index - distance);
    if (index + distance < count) indexes.push(index + distance);
  }
  return indexes;
}

const textOf = (value: unknown): string | undefined =>
  typeof value === 'string'
    ? value
    : typeof value === 'number' || typeof value === 'bigint'
      ? String(value)
      : undefined;

const isFlag = (value: unknown): boolean => typeof value === 'boolean' || value === 'true' || value === 'false';

/** `user[name]` stands beside `user[email]`, and not beside `shop[email]`. */
const parentIn = (key: string): string => key.slice(0, startOfLastPart(key));

function hasNeighbour({ names, fits }: Neighbour, members: Members, index: number): boolean {
  const { keys } = members;
  return around(index, keys.length).some((other) => {
    if (names && !names.has(keys[other]!, keys[other]!.length - Number(keys[other]!.endsWith(']')))) return false;
    // `email: true` is a setting.
    if (isFlag(members.valueAt(other))) return false;
    const value = fits && textOf(members.valueAt(other));
    return (!fits || (value !== undefined && fits(value))) && parentIn(keys[other]!) === parentIn(keys[index]!);
  });
}

/** The place with those of its pending selectors that have their neighbour. */
export function withNeighbours(place: Place, members: Members, index: number): Place {
  if (place.pending.length === 0) return place;
  const value = members.isRough ? undefined : textOf(members.valueAt(index));
  const met = place.pending.filter(
    ({ fits, beside }) => (value === undefined || fits?.(value) !== false) && hasNeighbour(beside!, members, index),
  );
  if (met.length === 0) return place;
  return place.with({
    selectors: [...place.selectors, ...met.map((selector) => ({ ...selector, beside: undefined }))],
  });
}
