// JSON as text: whether a text is JSON, and the escaping of its strings.
import { BACKSLASH } from './encodings.js';
import type { Span } from './span.js';
import { View } from './view.js';

const OPENING = /^\s*(?:\{\s*["}]|\[\s*(?:["[{\]tfn]|-?\d[\d.eE+-]*\s*[,\]])|")/;
const CLOSING: Readonly<Record<string, string>> = { '{': '}', '[': ']', '"': '"' };

/** Whether the whole text is a JSON object, array or string. */
export function isJson(text: string): boolean {
  // A failed parse is slow, so look at both ends first.
  const first = text.length > 1 ? text.charCodeAt(0) : 48;
  if ((first > 34 && first !== 91 && first !== 123) || !OPENING.test(text)) return false;
  const trimmed = text.trim();
  if (CLOSING[trimmed.charAt(0)] !== trimmed.at(-1)) return false;
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

/** The content of a string node, and the way back to its spelling if it has escapes. */
export function readString(text: string, { start, end }: Span): { content: string; view?: View } {
  const written = text.slice(start + 1, end - 1);
  const view = written.includes('\\') ? View.of(written, BACKSLASH.pattern, BACKSLASH.decode) : undefined;
  return { content: view?.text ?? written, view };
}

/** The most JSON strings that are followed into one another. Each level doubles the backslashes. */
export const MAX_NESTING = 7;

/** Adds `levels` layers of JSON string escaping, or takes them off when negative. */
export function shiftEscaping(text: string, levels: number): string {
  for (; levels > 0; levels--) text = JSON.stringify(text).slice(1, -1);
  for (; levels < 0; levels++) text = text.replace(BACKSLASH.pattern, BACKSLASH.decode);
  return text;
}

/** How many JSON strings enclose a quote that is spelled `"`, `\"`, `\\\"` and so on. */
export const nestingOfQuote = (quote: string): number => Math.floor(Math.log2(quote.length));
