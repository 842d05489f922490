// A row is searched as an object whose keys are the header's names.
import { find, ruleForValue } from '../../detect/find.js';
import type { Place } from '../../detect/names/place.js';
import { placeAmong } from '../../detect/names/records.js';
import { isReversible, type Finding } from '../../detect/policy.js';
import type { Engine } from '../../redact/engine.js';
import { View } from '../../text/view.js';
import type { LineFinder } from '../line-finder.js';
import { merged, outOfView } from '../pieces.js';
import type { Row } from './row.js';

/** How databases write that there is no value. */
const NO_VALUE = /^(?:NULL|\\N)$/;

function findInCell(text: string, place: Place, engine: Engine): readonly Finding[] {
  if (place.allowed || NO_VALUE.test(text)) return [];
  const rule = place.mayHide ? ruleForValue(text, place, engine) : undefined;
  if (!rule) return find(text, place, engine);
  const whole = { rule, start: 0, end: text.length, isNamed: true };
  return isReversible(rule) ? merged([whole, ...find(text, place, engine)]) : [whole];
}

/** Without names, as for the header itself, each cell is searched as text. */
export function findInRow(row: Row, names: readonly string[] | undefined, finder: LineFinder, line: number): Finding[] {
  const { root } = finder;
  const cells = row.cells.map((cell) => {
    const written = row.text.slice(cell.start, cell.end);
    const view = cell.isQuoted && written.includes('""') ? View.of(written, /""/g, () => '"') : undefined;
    return { cell, view, text: view?.text ?? written };
  });
  // A delimiter that was not quoted moves the cells after it, so each may belong to one of several columns.
  const surplus = names ? Math.max(0, cells.findLastIndex(({ text }) => text !== '') + 1 - names.length) : 0;
  const placeOf = (index: number, text: string, engine: Engine): Place => {
    if (!names) return root;
    const members = { keys: names, valueAt: (at: number) => cells[at]?.text };
    const places = names.slice(Math.max(0, index - surplus), index + 1).map((name) => {
      const child = root.child(name);
      return child.looksAround ? placeAmong(child, root, members) : child;
    });
    return (
      (surplus > 0 && places.find((place) => place.mayHide && ruleForValue(text, place, engine))) || places.at(-1)!
    );
  };

  return cells.flatMap(({ cell, view, text }, index) => {
    if (text === '') return [];
    const search = (engine: Engine): readonly Finding[] => findInCell(text, placeOf(index, text, engine), engine);
    return finder.findWith(search, text, line, names?.[index]).map((found) => {
      const finding = outOfView(found, view, cell.start, () => undefined);
      // A row of one quoted token would read as a JSON string, in which the value comes back escaped.
      const takesQuotes =
        cell.isQuoted &&
        isReversible(found.rule) &&
        found.end - found.start === text.length &&
        /["\\\n\t]/.test(text) &&
        cells.every((other) => other.cell === cell || other.text === '');
      return takesQuotes ? { ...finding, start: cell.start - 1, end: cell.end + 1 } : finding;
    });
  });
}
