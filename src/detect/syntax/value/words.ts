// Where a word of an unquoted value ends. Punctuation ends it only where something else visibly starts.
import { codeAt, isAlphanumeric, matchesAt, skipBlanks } from '../../../text/characters.js';
import type { Assignment } from './assignment.js';

export const NEXT_PAIR = /[\w.[\]%-]{1,80}=(?!=|\s*$)|--?[a-z]|\[\w+\] =>|\{"/iy;
export const NEXT_IN_LIST = /[,;] ?["':]?[A-Za-z_][\w .-]{0,60}["']? ?[=:]/y;
const NEXT_PARAMETER = /&(?:amp;)?[\w.[\]%-]{1,80}=/y;
const NEXT_FIELD = /[,;|](?:[\s"']|\\["'nr]|$|[\w .-]{1,60}[=:])/y;
export const CLOSERS = /[)\]}][)\]}>]{0,20}(?:[\s,;.:"'\\]|$)/y;
const END_OF_FRAGMENT = /"\s*(?:[,}\]]|$)|'(?:,\s|\s*[}\]]| \+)/y;

export function endOfWord({ text, open, lead }: Assignment, offset: number): number {
  const inQuery = /[?&]$/.test(lead);
  for (let depth = 0; offset < text.length; offset++) {
    const character = text.charAt(offset);
    if (character <= ' ') break;
    if (character === '\\') {
      const next = text.charAt(offset + 1);
      if (next === '"' || (open && "'nrt".includes(next))) break;
      if (next > ' ') offset++;
    } else if (character === '"') {
      if (open.includes('"') || matchesAt(END_OF_FRAGMENT, text, offset)) break;
    } else if (character === "'") {
      if (open.includes("'") ? !isAlphanumeric(codeAt(text, offset + 1)) : matchesAt(END_OF_FRAGMENT, text, offset))
        break;
    } else if (character === '&') {
      if (inQuery || matchesAt(NEXT_PARAMETER, text, offset)) break;
    } else if ('([{'.includes(character)) {
      depth++;
    } else if (')]}'.includes(character)) {
      if (depth-- <= 0 && matchesAt(CLOSERS, text, offset)) break;
    } else if (text.startsWith('</', offset) || matchesAt(NEXT_FIELD, text, offset)) {
      break;
    }
  }
  return offset;
}

/** The end of the word after the one that ends at `end`, unless a new pair starts there. */
export function endOfNextWord(assignment: Assignment, end: number): number {
  const { text } = assignment;
  if (matchesAt(NEXT_IN_LIST, text, end)) return -1;
  const start = skipBlanks(text, /[,;|]/.test(text.charAt(end)) ? end + 1 : end);
  if (start === end || matchesAt(NEXT_PAIR, text, start)) return -1;
  const next = endOfWord(assignment, start);
  return next > start ? next : -1;
}

export function repeat(end: number, next: (end: number) => number, times = Infinity): number {
  for (let further; times-- > 0 && (further = next(end)) > end;) end = further;
  return end;
}
