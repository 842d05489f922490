// Values that are named by a neighbour instead of a key, in live objects and JSON text alike.
import type { Place } from './place.js';

/** The keys under which a name/value record holds its name. */
const isRecordName = (key: string): boolean =>
  /^(?:(?:param|parameter|field|header|attribute)_?)?(?:name|key)$|^(?:field|header|param|path|property|label)$/i.test(
    key,
  );

const PLAIN_WORD = /^[A-Za-z_.-]+$/;
const NAME = /^[A-Za-z_:][\w.: -]*$/;

/**
 * For a list, gives the place of an item that the item before it names: `['Cookie', 'a=1']`, `['--password', 'x']`.
 * `items` holds the list's strings, and anything else for its other items.
 */
export function listNamer(
  items: readonly unknown[],
  place: Place,
  isEntry: boolean,
): (index: number) => Place | undefined {
  // A list of plain words, such as `required: ['email', 'name']`, holds names and no values.
  let holdsPairs: boolean | undefined;
  const isPairList = (): boolean =>
    items.length % 2 === 0 &&
    (isEntry ||
      /headers$/i.test(place.name) ||
      !items.every((item) => typeof item === 'string' && PLAIN_WORD.test(item)));

  return (index) => {
    const name = index > 0 ? items[index - 1] : undefined;
    if (typeof name !== 'string') return undefined;
    if (name.startsWith('--')) {
      const value = items[index];
      const isFlag = typeof value === 'string' && value.startsWith('--');
      return isFlag || name.includes('=') || name.startsWith('--no-') ? undefined : place.namedBy(name);
    }
    // A sort order: ['lastName', 'ASC'].
    if (items[index] === 'ASC' || items[index] === 'DESC') return undefined;
    const named = index % 2 === 1 && NAME.test(name) ? place.namedBy(name) : undefined;
    return named && (holdsPairs ??= isPairList()) ? named : undefined;
  };
}

/** The members of an object, as they were before any was redacted. */
export interface Members {
  readonly keys: readonly string[];
  valueAt(index: number): unknown;
}

/** The place of a member that `looksAround`, given the members beside it. */
export function placeAmong(child: Place, parent: Place, members: Members): Place {
  for (const [index, key] of members.keys.entries()) {
    const name = isRecordName(key) ? members.valueAt(index) : undefined;
    const named = typeof name === 'string' ? parent.namedBy(name) : undefined;
    if (named) return named;
  }
  return child;
}
