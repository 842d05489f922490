// Members that another member names: `{ name, value }`, a validator's `{ path, input }`, `{ sql, bindings }`.
import { GIVEN_NAMES } from '../syntax/node.js';
import { namerOfCommand } from '../syntax/redis.js';
import { statementWithPlaceholders } from '../syntax/sql-statement.js';
import { isErrorText } from '../syntax/value/prose.js';
import { Columns } from './columns.js';
import { around, withNeighbours, type Members } from './neighbours.js';
import { Parameters } from './parameters.js';
import type { Place } from './place.js';
import { isRecordValue, tellingsOf } from './roles.js';
import { RANKS } from './selectors.js';

export type { Members };

const MAX_PATH_PARTS = 16;
const IS_JSON = /^\s*[[{]/;

/** A name may be a path, as a list or a pointer. */
function nameIn(value: unknown): string | undefined {
  if (typeof value === 'string')
    return value.startsWith('/') || value.startsWith('#/') ? value.replaceAll('/', '.') : value;
  if (!Array.isArray(value)) return undefined;
  return value
    .slice(-MAX_PATH_PARTS)
    .filter((part) => typeof part === 'string')
    .join('.');
}

/** A flat text may hold several records. Their names then come all before, or all after, their values. */
function belongsTo({ keys }: Members, other: number, index: number): boolean {
  const [from, to] = other < index ? [other, index] : [index, other];
  for (let between = from + 1; between < to; between++) {
    if (keys[between] === keys[other] || keys[between] === keys[index]) return false;
  }
  const near = keys.slice(Math.max(0, from - 64), to + 64);
  if (near.indexOf(keys[other]!) === near.lastIndexOf(keys[other]!)) return true;
  return from >= 64 ? other < index : near.indexOf(keys[other]!) < near.indexOf(keys[index]!) === other < index;
}

function placeOfValue(child: Place, parent: Place, members: Members, index: number): Place | undefined {
  for (const other of around(index, members.keys.length)) {
    const tellings = tellingsOf(members.keys[other]!);
    const isName = tellings.includes('name');
    const isKind = tellings.includes('kind') && child.role !== 'change';
    const name = isName || isKind ? nameIn(members.valueAt(other)) : undefined;
    const named = name ? parent.namedBy(name) : undefined;
    if (!named || !belongsTo(members, other, index)) continue;
    if (isName && child.role !== 'content' && child.role !== 'change') return named;
    // An event of the type "email" has an object under `data`, and a response has a reason there.
    const plain = named.selectors.map((selector) => ({
      ...selector,
      isWhole: false,
      fits: (value: string) => (child.name !== 'data' || !isErrorText(value)) && selector.fits?.(value) !== false,
    }));
    return child.with({ selectors: [...child.selectors, ...child.pending, ...plain], hints: named.hints });
  }
  return undefined;
}

function placeOfArguments(child: Place, parent: Place, members: Members, index: number): Place | undefined {
  for (const other of around(index, members.keys.length)) {
    const tellings = tellingsOf(members.keys[other]!);
    const isCommand = tellings.includes('command');
    const text = isCommand || tellings.includes('statement') ? members.valueAt(other) : undefined;
    if (typeof text !== 'string') continue;
    if (isCommand && namerOfCommand(text)) return child.with({ command: text });
    const statement = isCommand ? undefined : statementWithPlaceholders(text);
    if (!statement) continue;
    const list = members.valueAt(index);
    // Parameters that were joined into one text cannot be told apart.
    if (typeof list === 'string' && !IS_JSON.test(list)) return parent.namedBy(GIVEN_NAMES.unboundParameter);
    return child.with({ parameters: new Parameters(statement, parent) });
  }
  return undefined;
}

function placeOfRows(child: Place, parent: Place, members: Members, index: number): Place | undefined {
  for (const other of around(index, members.keys.length)) {
    const isColumns = tellingsOf(members.keys[other]!).includes('columns');
    const columns = isColumns ? Columns.of(members.valueAt(other), parent) : undefined;
    if (columns) return Array.isArray(members.valueAt(index)) ? child.with({ parameters: columns }) : undefined;
  }
  return undefined;
}

/** The place of a member that `looksAround`, given the members beside it. */
function placeAmong(child: Place, parent: Place, members: Members, index: number): Place {
  let place: Place | undefined;
  if (child.role && !child.selectors.some(({ isWhole, rank }) => isWhole && rank !== RANKS.anywhere)) {
    if (child.role === 'parameters') place = placeOfArguments(child, parent, members, index);
    place ??= placeOfRows(child, parent, members, index);
    const mayBeValue = child.role !== 'rows' && (child.role !== 'parameters' || isRecordValue(child.name));
    if (mayBeValue) place ??= placeOfValue(child, parent, members, index);
  }
  return withNeighbours(place ?? child, members, index);
}

/** Gives the place of each member of an object. */
export function memberNamer(members: Members, parent: Place): (index: number) => Place {
  const own = (index: number): Place => parent.child(members.keys[index]!);
  if (parent.parameters?.namesMembers)
    return parent.parameters.placesOf(members.keys, (index) => members.valueAt(index), own);
  return (index) => {
    const child = own(index);
    return child.looksAround ? placeAmong(child, parent, members, index) : child;
  };
}
