// Lists whose items are named by a list beside them: `{ columns: ['id', 'pin'], rows: [[1, '7391']] }`.
import { withNeighbours, type Members } from './neighbours.js';
import type { Positions } from './parameters.js';
import type { Place } from './place.js';

/** No reader looks at more items of a neighbour than this. */
export const MAX_COLUMNS = 256;

export class Columns implements Positions {
  private constructor(
    private readonly names: readonly string[],
    private readonly parent: Place,
  ) {}

  /** Nothing, unless the value is a list of names of which one may matter. */
  static of(names: unknown, parent: Place): Columns | undefined {
    if (!Array.isArray(names) || names.length >= MAX_COLUMNS) return undefined;
    if (!names.every((name) => typeof name === 'string')) return undefined;
    return names.some((name) => parent.namedBy(name) ?? parent.child(name).pending.length > 0)
      ? new Columns([...names], parent)
      : undefined;
  }

  readonly namesMembers = false;

  /** The list is one row, or a list of rows. */
  placesOf(
    keys: readonly (number | string)[],
    valueAt: Members['valueAt'],
    own: (index: number) => Place,
  ): (index: number) => Place {
    const members = { keys: this.names, valueAt };
    const isCell = (index: number): boolean => typeof valueAt(index) !== 'object' || valueAt(index) === null;
    const isRow = keys.some((_, index) => isCell(index));
    return (index) => {
      if (!isRow) return own(index);
      const place = own(index).with({ parameters: undefined });
      if (index >= this.names.length) return place;
      const column = withNeighbours(this.parent.child(this.names[index]!), members, index);
      return place.with({ selectors: [...column.selectors, ...place.selectors], hints: column.hints });
    };
  }
}
