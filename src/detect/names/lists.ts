// Items of a list that are named by their position or by the item before them.
import { nameOfNextPart } from '../syntax/multipart.js';
import { namerOfCommand } from '../syntax/redis.js';
import { anyOf, WORDS } from '../vocabulary.js';
import { withNeighbours } from './neighbours.js';
import type { Place } from './place.js';

type Namer = (index: number) => Place | undefined;

const NO_NAMER: Namer = () => undefined;
const isText = (item: unknown): boolean => typeof item === 'string';

const PLAIN_WORD = /^[A-Za-z_.-]+$/;
const NAME = /^[A-Za-z_:][\w.: -]*$/;
const SORT_ORDER = /^(?:asc|desc)(?: nulls \w+)?$/i;
const OPERATOR = new RegExp(`^(?:[<>!=]?=|<>?|>|(?:not )?${anyOf(WORDS.operators)})$`, 'i');

/** `['Cookie', 'a=1']`, `['--password', 'x']`, `['pin', '=', 1]`, and a part's headers before its value. */
function pairNamer(items: readonly unknown[], place: Place, isEntry: boolean): Namer {
  // A list of plain words, such as `required: ['email', 'name']`, holds names and no values.
  let holdsPairs: boolean | undefined;
  const isPairList = (): boolean =>
    isEntry ||
    /headers$/i.test(place.name) ||
    !items.every((item) => typeof item === 'string' && PLAIN_WORD.test(item));

  return (index) => {
    const name = index > 0 ? items[index - 1] : undefined;
    if (typeof name !== 'string') return undefined;
    const [first] = items;
    if (index === 2 && items.length === 3 && typeof first === 'string' && OPERATOR.test(name))
      return place.namedBy(first);
    const value = items[index];
    const part = nameOfNextPart(name);
    if (part !== undefined) return place.namedBy(part);
    if (name.startsWith('--')) {
      const isFlag = typeof value === 'string' && value.startsWith('--');
      return isFlag || name.includes('=') || name.startsWith('--no-') ? undefined : place.namedBy(name);
    }
    const named = index % 2 === 1 && items.length % 2 === 0 && NAME.test(name) ? place.namedBy(name) : undefined;
    if (!named || (typeof value === 'string' && SORT_ORDER.test(value))) return undefined;
    holdsPairs ??= isPairList();
    return holdsPairs ? named : undefined;
  };
}

/** The command is known from around the list, or is its first item. */
function commandNamer(items: readonly unknown[], place: Place): Namer | undefined {
  const [first] = items;
  const ofList = namerOfCommand(place.command);
  const nameOf = ofList ?? namerOfCommand(first);
  // A list of scopes or tags may start with "auth".
  if (!nameOf || (!ofList && first === 'auth' && !place.role)) return undefined;
  const parameters = ofList ? items : items.slice(1);
  return (index) => {
    const name = nameOf(index - items.length + parameters.length, parameters);
    return typeof name === 'string' && (ofList || index > 0) ? place.namedBy(name) : undefined;
  };
}

/**
 * Gives the place of an item that has one of its own. `items` holds the list's strings and numbers, and anything else
 * for its other items. `isEntry` says that the list is itself an item.
 */
export function listNamer(items: readonly unknown[], place: Place, isEntry: boolean): Namer {
  if (!place.mayHide && place.pending.length === 0 && !items.some(isText)) return NO_NAMER;
  const valueAt = (index: number): unknown => items[index];
  if (place.parameters) return place.parameters.placesOf([...items.keys()], valueAt, (index) => place.item(index));
  const namer = commandNamer(items, place) ?? pairNamer(items, place, isEntry);
  if (place.pending.length === 0) return namer;
  const members = { keys: items.map(() => ''), valueAt };
  return (index) => namer(index) ?? withNeighbours(place.item(index), members, index);
}
