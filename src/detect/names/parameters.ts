// The parameters of a SQL statement. Each takes the name of its column, under the statement's table.
import { GIVEN_NAMES } from '../syntax/node.js';
import { columnsOfParameters, type Statement } from '../syntax/sql-statement.js';
import { withNeighbours, type Members } from './neighbours.js';
import type { Place } from './place.js';
import { RANKS } from './selectors.js';

/** What names the items of a list by their position. */
export interface Positions {
  /** It names the members of an object too. */
  readonly namesMembers: boolean;
  /** For items with these positions or names, the place of each. Paths still apply, through `own`. */
  placesOf(
    keys: readonly (number | string)[],
    valueAt: Members['valueAt'],
    own: (index: number) => Place,
  ): (index: number) => Place;
}

export class Parameters implements Positions {
  readonly namesMembers = true;
  readonly #table: Place;
  readonly #columns: ReturnType<typeof columnsOfParameters>;

  constructor(statement: Statement, parent: Place) {
    const top = parent.inText();
    this.#table = statement.table === undefined ? top : top.child(statement.table);
    this.#columns = columnsOfParameters(statement);
  }

  placesOf(
    keys: readonly (number | string)[],
    valueAt: Members['valueAt'],
    own: (index: number) => Place,
  ): (index: number) => Place {
    const members = { keys: keys.map((key) => this.#nameOf(key)), valueAt };
    return (index) => {
      const place = own(index);
      const column = withNeighbours(this.#table.child(members.keys[index]!), members, index);
      const byPath = place.selectors.filter(({ rank }) => rank !== RANKS.context);
      const selectors = [...column.selectors, ...byPath].filter(({ rule }) => !place.context.exempt?.has(rule));
      return place.with({ selectors, hints: column.hints, parameters: undefined, role: undefined });
    };
  }

  /** One parameter may go to several columns. */
  #nameOf(key: number | string): string {
    const columns = this.#columns.get(typeof key === 'string' ? key.replace(/^[$:@]/, '') : key) ?? [undefined];
    const names = columns.map((column) => column ?? GIVEN_NAMES.unboundParameter);
    const known = names.find((name) => name !== GIVEN_NAMES.unboundParameter && this.#table.child(name).mayHide);
    return known ?? columns.find((column) => column !== undefined) ?? GIVEN_NAMES.unboundParameter;
  }
}
