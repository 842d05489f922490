// Rows of digit groups, such as `4111 1111 1111 1111 12 29`, and the numbers that can be read in them.
import { codeAt, isDigit, isJoiner } from '../../text/characters.js';
import type { Span } from '../../text/span.js';
import { appended } from '../lists.js';

export type Group = Span;

/** Consecutive groups read as one number of 12 to 19 digits. */
export interface Reading extends Span {
  readonly digits: string;
  readonly sizes: readonly number[];
  /** The same spaces or dashes stand between all its groups. */
  readonly isEvenlySeparated: boolean;
}

export const MIN_DIGITS = 12;
const MAX_DIGITS = 19;
export const MAX_GAP = 3;

/** The sizes of the groups in which card numbers are printed. */
export const USUAL_LAYOUTS: readonly (readonly number[])[] = [
  ...[[], [1], [2], [3], [4], [5], [7], [4, 1], [4, 2], [4, 3]].map((rest) => [4, 4, 4, ...rest]),
  [4, 4, 5],
  [4, 4, 6],
  [4, 6, 4],
  [4, 6, 5],
  [4, 3, 3, 3],
  [6, 6, 4],
  [6, 10],
  [6, 13],
  [8, 8],
];
const USUAL_LAYOUT_NAMES = new Set(USUAL_LAYOUTS.map((sizes) => sizes.join()));

export const isUsualLayout = (sizes: readonly number[]): boolean =>
  sizes.length === 1 || USUAL_LAYOUT_NAMES.has(sizes.join());

/** A joiner, `+`, `/` or tab: what may stand between the groups of a long number. */
export const isRunSeparator = (code: number): boolean => isJoiner(code) || code === 43 || code === 47 || code === 9;

const isInRun = (code: number): boolean => isDigit(code) || isRunSeparator(code);

/** The end of the run of digits and separators that reaches `offset`. */
export function endOfRun(text: string, offset: number): number {
  while (isInRun(codeAt(text, offset))) offset++;
  return offset;
}

/** The rows in that run, each with twelve digits or more. */
export function rowsAround(text: string, offset: number): Group[][] {
  while (isInRun(codeAt(text, offset - 1))) offset--;
  let rows: Group[][] = [];
  let row: Group[] = [];
  let digits = 0;
  while (isInRun(codeAt(text, offset))) {
    const start = offset++;
    if (!isDigit(codeAt(text, start))) continue;
    while (isDigit(codeAt(text, offset))) offset++;
    if (row.length > 0 && start - row[row.length - 1]!.end > MAX_GAP) {
      if (digits >= MIN_DIGITS) rows = appended(rows, row);
      row = [];
      digits = 0;
    }
    row = appended(row, { start, end: offset });
    digits += offset - start;
  }
  return digits >= MIN_DIGITS ? appended(rows, row) : rows;
}

/** The readings that start at a group, longest first. */
export function readingsFrom(text: string, groups: readonly Group[], first: number): Reading[] {
  let readings: Reading[] = [];
  const { start } = groups[first]!;
  let sizes: number[] = [];
  let digits = '';
  let separator: string | undefined;
  let isEvenlySeparated = true;
  for (let index = first; index < groups.length; index++) {
    const group = groups[index]!;
    if (digits.length + group.end - group.start > MAX_DIGITS) break;
    if (index > first) {
      const gap = text.slice(groups[index - 1]!.end, group.start);
      isEvenlySeparated &&= gap === (separator ??= gap) && /^[ +-]+$/.test(gap);
    }
    digits += text.slice(group.start, group.end);
    sizes = appended(sizes, group.end - group.start);
    if (digits.length >= MIN_DIGITS)
      readings = appended(readings, { start, end: group.end, digits, sizes: sizes.slice(), isEvenlySeparated });
  }
  return readings.reverse();
}
