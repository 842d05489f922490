// Values that say where they end: strings, brackets and YAML blocks. One that is cut off
// runs to the end of the text.
import {
  codeAt,
  endOfLine,
  endOfMatch,
  execAt,
  isAlphanumeric,
  isLineBreak,
  matchesAt,
  skipBlanks,
} from '../../../text/characters.js';
import type { Span } from '../../../text/span.js';
import type { Assignment } from './assignment.js';

const QUOTE = /(?:[bur]|string\(\d+\) )?(?:"""|'''|["'`])|[“‘„]/y;
const CURLY_PAIRS: Readonly<Record<string, string>> = { '“': '”', '‘': '’', '„': '“' };
// util.inspect breaks a long string into 'one\n' + 'two', and Python's pprint does the same without the plus.
const CONCATENATION = / \+\r?\n {0,200}["'`]|\r?\n {1,200}b?["'](?![^"'\n]{0,120}["'] ?:)/y;
const AFTER_DOUBLED_ESCAPE = /(?<=[^\\]\\\\)"/y;
const STRING_IS_OVER = /["'](?:[,;)\]}]|\s|$)/y;
// What printers put before a bracket: Some(, Buffer(3) [, Map(1) {, [Object: null prototype] {, #<User.
export const OPENING =
  /(?:\[Object: null prototype\] |[A-Z][\w.$]{0,60}(?:\(\d+\))? (?=[{[])|[A-Za-z][\w.$]{0,60}(?=\(b?["']))?[{[(]|#?<(?=[A-Za-z]\w{0,60}[ >])/y;
export const VALUE_GOES_ON = /[^\s,;&|)\]}>"'\\.:<]/y;
const BLOCK_START = /(?:[|>][+-]?)?\r?\n/y;
// Neither a frame of a stack, nor an item, a comment or a pair.
const FOLDED_LINE = /(?:\r?\n){1,3}( {1,200})(?!at .*[)\d](?!.)|[-#] )(?![^\r\n]*:(?:\s|$))\S[^\r\n]*/y;
const GROUPED_NUMBER = /\(\+?\d{1,5}\)[ -]?\d/y;

/** The offset of the quote that closes a string whose content starts at `offset`, or the limit. */
export function closingQuote(text: string, offset: number, quote: string, limit = text.length): number {
  const first = codeAt(quote, 0);
  for (; offset < limit; offset++) {
    const code = codeAt(text, offset);
    if (code === 92) offset++;
    else if (code === first && text.startsWith(quote, offset)) {
      // SQL, CSV and YAML write a quote inside a string twice.
      if (quote.length === 1 && text.charAt(offset + 1) === quote) offset++;
      // A template may have left a quote unescaped, as in 'it's'.
      else if (!isAlphanumeric(codeAt(text, offset + quote.length))) return offset;
    }
  }
  return limit;
}

/** Follows a string that is printed in pieces, from the quote that closes the first. */
export function lastClosingQuote(text: string, end: number, limit = text.length): number {
  for (let next; (next = endOfMatch(CONCATENATION, text, end + 1)) >= 0 && next < limit;)
    end = closingQuote(text, next, text.charAt(next - 1), limit);
  return end;
}

export function trimmed(text: string, start: number, end: number): Span {
  while (start < end && codeAt(text, start) <= 32) start++;
  while (end > start && codeAt(text, end - 1) <= 32) end--;
  return { start, end };
}

export function unquoted(text: string, { start, end }: Span): Span {
  const isQuoted =
    end - start > 1 && '"\'`'.includes(text.charAt(start)) && text.charAt(start) === text.charAt(end - 1);
  return isQuoted ? { start: start + 1, end: end - 1 } : { start, end };
}

function trimLineEnd(text: string, start: number, end: number): Span {
  while (end > start && isLineBreak(codeAt(text, end - 1))) end--;
  return { start, end };
}

export function readQuoted(text: string, opening: number, start: number, isEnclosed = false): Span {
  const written = text.slice(opening, start).replace(/^[\w() ]+/, '');
  let end = closingQuote(text, start, CURLY_PAIRS[written] ?? written);
  // Inside another string, the backslash that escapes a quote has been doubled.
  while (isEnclosed && end < text.length && matchesAt(AFTER_DOUBLED_ESCAPE, text, end))
    end = closingQuote(text, end + 1, written);
  end = lastClosingQuote(text, end);
  return end === text.length ? trimLineEnd(text, start, end) : { start, end };
}

/** The offset after the bracket that closes the one at `offset`, or -1. */
export function closingBracket(text: string, offset: number): number {
  const [openers, closers] = text.charAt(offset) === '<' ? ['<', '>'] : ['{[(', '}])'];
  for (let depth = 0; offset < text.length; offset++) {
    const character = text.charAt(offset);
    if (character === '\\') offset++;
    else if (openers.includes(character)) depth++;
    else if (closers.includes(character) && --depth === 0) return offset + 1;
    else if (character === '"' || ("'`".includes(character) && !isAlphanumeric(codeAt(text, offset - 1)))) {
      offset = closingQuote(text, offset + 1, character);
    }
  }
  return -1;
}

export function readDelimited({ text, start, open, isQuotedName }: Assignment): Span | undefined {
  const content = endOfMatch(QUOTE, text, start);
  if (content >= 0) {
    // In "enter password:", the quote ends the string around the name.
    const closesOuter = !isQuotedName && open.includes(text.charAt(start)) && matchesAt(STRING_IS_OVER, text, start);
    return closesOuter ? { start, end: start } : readQuoted(text, start, content, /['`]/.test(open));
  }
  const opened = endOfMatch(OPENING, text, start);
  if (opened < 0 || matchesAt(GROUPED_NUMBER, text, start)) return undefined;
  let end = closingBracket(text, opened - 1);
  if (end < 0) return trimLineEnd(text, start, text.length);
  // A password may merely start with a bracket.
  if (matchesAt(VALUE_GOES_ON, text, end)) end = endOfMatch(/[^\s"'\\]*/y, text, end);
  return { start, end };
}

/** What stands before a name that starts its line, as a key of YAML does. */
const indentBefore = (lead: string): string | undefined => /(?:^|\n)([ \t]*(?:- )?)$/.exec(lead)?.[1];

/** YAML folds a long value that has no quotes into lines that are indented more than its name. */
export function endOfFolded({ text, lead, separator }: Assignment, end: number): number {
  const indent = separator.startsWith(':') && isLineBreak(codeAt(text, end)) ? indentBefore(lead) : undefined;
  for (let match; indent !== undefined && (match = execAt(FOLDED_LINE, text, end)); end += match[0].length)
    if (match[1]!.length <= indent.length) break;
  return end;
}

/** A YAML value on the lines below its name. */
export function readBlock({ text, start, lead, separator }: Assignment): Span | undefined {
  const indent = indentBefore(lead);
  const firstLine = endOfMatch(BLOCK_START, text, start);
  if (indent === undefined || firstLine < 0 || !separator.includes(':')) return undefined;
  const block = { start: skipBlanks(text, firstLine), end: 0 };
  // What replaces a list that stands as far left as its name has to be an item.
  if (block.start - firstLine === indent.length && text.startsWith('- ', block.start)) block.start += 2;
  for (let line = firstLine; line < text.length;) {
    const content = skipBlanks(text, line);
    const end = endOfLine(text, content);
    const isInside =
      content - line > indent.length || (content - line === indent.length && text.startsWith('- ', content));
    if (end > content && !isInside) break;
    if (end > content) block.end = end;
    line = end + 1;
  }
  return block.end > 0 ? block : undefined;
}
