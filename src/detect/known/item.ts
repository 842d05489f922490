// Where a short or common value counts: between quotes, in a list, or as the password after a user's name.
import { isOwnField } from './entry.js';

const REACH = 48;
const NAME_BEFORE_QUOTE = /([\w.-]+)["']? ?[:=] ?["'`]$/;

/** What stands before an item and after it. */
const LISTS: readonly (readonly [RegExp, RegExp])[] = [
  [/[([{,] ?$/, /^ ?,/],
  [/, ?$/, /^ ?[)\]}]/],
  // Alone in brackets, it is more often a label or a remark: `[200] GET`, `failed (200)`.
  [/(?:[:=]|\bvalues|\bin) ?[([] ?$/i, /^ ?[)\]]/],
  [/^$/, /^,\S/],
  [/\S,$/, /^\r?(?:\n|$)/],
];

/** Whether a span that is not the whole text stands as an item. */
export function isItem(text: string, start: number, end: number): boolean {
  const before = text.slice(Math.max(0, start - REACH), start);
  const after = text.slice(end, end + REACH);
  // Before a colon, it is the name of a field.
  if (/["'`]$/.test(before) && after.startsWith(before.slice(-1)))
    return !/^.:/.test(after) && !isOwnField(NAME_BEFORE_QUOTE.exec(before)?.[1] ?? '');
  if (/^\d+$/.test(text.slice(start, end))) {
    // A group of thousands.
    if (end - start === 3 && /(?:^|[ $€£=])\d{1,3}(?:,\d{3})*,$/.test(before)) return false;
    if (end - start === 3 && before === '' && /^,\d{3}\b/.test(after)) return false;
  } else if (/\w:$/.test(before) && /^(?:@|$)/.test(after)) {
    return true;
  }
  return LISTS.some(([opening, closing]) => opening.test(before) && closing.test(after));
}

/** Whether a word is a part of a path or of a dotted id. */
export const isSegment = (text: string, start: number, end: number): boolean =>
  /(?:\/|\w\.)$/.test(text.slice(Math.max(0, start - 2), start)) || /^(?:\/|\.\w)/.test(text.slice(end, end + 2));

const CLOSING_TAG = /<\/(?:[\w.-]{1,60}:)?([\w.-]{1,120})>/g;
const IN_TAG = /<\/?(?:[\w.-]{1,60}:)?$/;

/** Tells whether a span is the name of an element. `<word>` that nothing closes may be a value. */
export function elementTest(text: string): (start: number, end: number) => boolean {
  let closed: Set<string | undefined> | undefined;
  return (start, end) =>
    IN_TAG.test(text.slice(Math.max(0, start - 64), start)) &&
    (closed ??= new Set(Array.from(text.matchAll(CLOSING_TAG), ([, name]) => name))).has(text.slice(start, end));
}
