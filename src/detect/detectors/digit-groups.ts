// Rows of digit groups, such as `4111 1111 1111 1111 12 29`, and the numbers that can be read in them.
import { codeAt, isDigit } from '../../text/characters.js';
import type { Span } from '../../text/span.js';
import { isRunSeparator } from '../gate.js';

export type Group = Span;

/** Consecutive groups read as one number of 12 to 19 digits. */
export interface Reading extends Span {
  readonly digits: string;
  readonly sizes: readonly number[];
  /** The same spaces or dashes stand between all its groups. */
  readonly isEvenlySeparated: boolean;
}

const MIN_DIGITS = 12;
const MAX_DIGITS = 19;
const MAX_GAP = 3;
const USUAL_LAYOUT = /^(?:\d+|4,4,4(?:,[1-5]|,4,[1-3]|,7)?|4,6,[45]|4,4,[56]|4,3,3,3|6,1[03]|6,6,4|8,8)$/;

export const isUsualLayout = (sizes: readonly number[]): boolean =>
  sizes.length === 1 || USUAL_LAYOUT.test(sizes.join());

const sizeOf = (group: Group | undefined): number => (group ? group.end - group.start : 0);

/** A quick test that every usual layout passes. */
export function mayBeUsualLayout(groups: readonly Group[], first: number): boolean {
  const size = sizeOf(groups[first]);
  if (size >= MIN_DIGITS) return true;
  const second = first + 1 < groups.length ? sizeOf(groups[first + 1]) : 0;
  const third = first + 2 < groups.length ? sizeOf(groups[first + 2]) : 0;
  return size === 4 ? second >= 3 && third >= 3 : (size === 6 || size === 8) && second >= 6;
}

/** A quick test that every evenly separated number passes. */
export function mayBeWholeRow(text: string, groups: readonly Group[]): boolean {
  const separator = text.charAt(groups[0]!.end);
  return (
    separator !== '.' &&
    groups.length <= MAX_DIGITS &&
    groups.every((group, index) => index === 0 || text.charAt(groups[index - 1]!.end) === separator)
  );
}

const isInRun = (code: number): boolean => isDigit(code) || isRunSeparator(code);

/** The rows, each with twelve digits or more, in the run of digits and separators that reaches `offset`. */
export function groupsAround(text: string, offset: number, notBefore: number): Group[][] {
  if (offset <= notBefore || !isDigit(codeAt(text, offset - 1))) return [];
  while (offset > notBefore && isInRun(codeAt(text, offset - 1))) offset--;
  const rows: Group[][] = [];
  let row: Group[] = [];
  let digits = 0;
  while (isInRun(codeAt(text, offset))) {
    const start = offset++;
    if (!isDigit(codeAt(text, start))) continue;
    while (isDigit(codeAt(text, offset))) offset++;
    if (row.length > 0 && start - row[row.length - 1]!.end > MAX_GAP) {
      if (digits >= MIN_DIGITS) rows.push(row);
      row = [];
      digits = 0;
    }
    row.push({ start, end: offset });
    digits += offset - start;
  }
  if (digits >= MIN_DIGITS) rows.push(row);
  return rows;
}

/** The readings that start at a group, longest first. */
export function readingsFrom(text: string, groups: readonly Group[], first: number): Reading[] {
  const readings: Reading[] = [];
  const { start } = groups[first]!;
  const sizes: number[] = [];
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
    sizes.push(group.end - group.start);
    if (digits.length >= MIN_DIGITS)
      readings.push({ start, end: group.end, digits, sizes: sizes.slice(), isEvenlySeparated });
  }
  return readings.reverse();
}
