// A row is searched as an object whose keys are the header's names.
import { find, ruleForValue } from '../../detect/find.js';
import { withKnown } from '../../detect/known/find-known.js';
import { mayRepeat, toKnownValues } from '../../detect/known/repeats.js';
import type { Place } from '../../detect/names/place.js';
import { memberNamer } from '../../detect/names/records.js';
import { isReversible, type Finding } from '../../detect/policy.js';
import { LogveilError } from '../../errors.js';
import type { Engine } from '../../redact/engine.js';
import { View } from '../../text/view.js';
import { outOfView, resettled } from '../findings.js';
import type { LineFinder } from '../line-finder.js';
import { MAX_CELLS, type Row } from './row.js';

/** How databases write that there is no value. */
const NO_VALUE = /^(?:NULL|\\N)$/;

const MAX_SURPLUS = 30;

function refuse(): never {
  throw new LogveilError('input', `the row is over the limit of ${MAX_CELLS} cells`);
}

function findInCell(text: string, place: Place, engine: Engine): readonly Finding[] {
  if (place.allowed || NO_VALUE.test(text)) return [];
  const rule = ruleForValue(text, place, engine);
  const whole = rule && { rule, start: 0, end: text.length, isNamed: true, name: place.name };
  if (whole && !isReversible(rule)) return [whole];
  const inside = find(text, place.below(), engine);
  return whole ? resettled([whole, ...inside]) : inside;
}

/** Without names, as for the header itself, each cell is searched as text. */
export function findInRow(
  row: Row,
  names: readonly string[] | undefined,
  finder: LineFinder,
  line: number,
): readonly Finding[] {
  if (row.cells.length > MAX_CELLS) return finder.findWith(refuse, row.text, line);
  const { root } = finder;
  const cells = row.cells.map((cell) => {
    const written = row.text.slice(cell.start, cell.end);
    const view = cell.isQuoted && written.includes('""') ? View.of(written, /""/g, () => '"') : undefined;
    return { cell, view, text: view?.text ?? written };
  });
  // A delimiter that was not quoted moves the cells after it, so each may belong to one of several columns.
  const surplus = names ? Math.max(0, cells.findLastIndex(({ text }) => text !== '') + 1 - names.length) : 0;
  const placeAt = names && memberNamer({ keys: names, valueAt: (index) => cells[index]?.text }, root);
  const placeOf = (index: number, text: string, engine: Engine): Place => {
    if (!placeAt) return root;
    for (
      let column = Math.max(0, index - Math.min(surplus, MAX_SURPLUS));
      column < Math.min(index, names.length - 1);
      column++
    ) {
      if (ruleForValue(text, placeAt(column), engine)) return placeAt(column);
    }
    return placeAt(Math.min(index, names.length - 1));
  };

  const byRules = cells.map(({ text }, index) =>
    text === '' ? [] : finder.attempt((engine) => findInCell(text, placeOf(index, text, engine), engine), text, line),
  );
  // As in an event, a value that one cell hides by name is hidden where another repeats it.
  const named = byRules.flatMap((findings, index) => finder.engine.namedIn(cells[index]!.text, findings) ?? []);
  const remembered = finder.engine.memory.known();
  const known = named.length > 0 && mayRepeat(row.text, named) ? [...remembered, toKnownValues(named)] : remembered;

  return cells.flatMap(({ cell, view, text }, index) => {
    if (text === '') return [];
    const search = (engine: Engine): readonly Finding[] => {
      const place = names ? root.child(names[index] ?? '') : root;
      return place.allowed ? byRules[index]! : withKnown(byRules[index]!, text, place, 'string', known, engine);
    };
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
