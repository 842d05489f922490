// Rows of digit groups, such as `4111 1111 1111 1111 12 29`, and the numbers that can be read in them.
import { codeAt, isDigit } from '../../text/characters.js';
import type { Span } from '../../text/span.js';
import { isRunSeparator } from '../gate.js';
import { hasIssuerPrefix } from '../validators/card.js';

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

const isInRun = (code: number): boolean => isDigit(code) || isRunSeparator(code);

/**
 * Spares the timestamps and counters in every log line the allocations below. It may say yes too often,
 * but never says no to the run that reaches `offset` if a card can be read in it.
 */
export function mayHoldCard(
  text: string,
  offset: number,
  isLabelled: (text: string, offset: number) => boolean,
): boolean {
  while (isInRun(codeAt(text, offset - 1))) offset--;
  let previousEnd = -MAX_GAP - 1;
  // The size of the previous group, if it could start a usual layout.
  let opening = 0;
  let isAfterSecond = false;
  let rowDigits = 0;
  let mayBeWholeRow = false;
  let separator = 0;
  let gap = 0;
  for (let code = codeAt(text, offset); ; gap = code) {
    while (isRunSeparator(code)) code = codeAt(text, ++offset);
    if (!isDigit(code)) break;
    const start = offset;
    while (isDigit(code)) code = codeAt(text, ++offset);
    const size = offset - start;
    const isIssued = size >= 4 && hasIssuerPrefix(text, start);
    if (start - previousEnd > MAX_GAP) {
      if (mayBeWholeRow && rowDigits >= MIN_DIGITS) return true;
      if (isLabelled(text, start)) return true;
      opening = rowDigits = 0;
      mayBeWholeRow = size < 4 || isIssued;
      separator = code;
    } else if (gap !== separator || (separator !== 32 && separator !== 43 && separator !== 45)) {
      mayBeWholeRow = false;
    }
    if (isIssued && size >= MIN_DIGITS && size <= MAX_DIGITS && codeAt(text, start - 1) !== 95) return true;
    if ((isAfterSecond && size >= 3) || (opening > 4 && size >= 6)) return true;
    isAfterSecond = opening === 4 && (size === 3 || size === 4 || size === 6);
    opening = isIssued && (size === 4 || size === 6 || size === 8) ? size : 0;
    mayBeWholeRow &&= (rowDigits += size) <= MAX_DIGITS;
    previousEnd = offset;
  }
  return mayBeWholeRow && rowDigits >= MIN_DIGITS;
}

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
