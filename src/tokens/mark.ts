// Whether a value is what its mark says. Anyone with the public key can seal any value under any mark, and a reader
// that believed the mark would write the value unescaped. Logs hold sloppy JSON, which has to come back as it was, so
// the test is not that the value is valid JSON, but that it cannot reach beyond its own place.
import { matchesAt } from '../text/characters.js';
import { isJson, shiftEscaping } from '../text/json.js';
import type { Span } from '../text/span.js';
import type { Plaintext } from './plaintext.js';

/** Whether a text, put between quotes, would end the string or the line. */
function breaksOut(text: string): boolean {
  return /[\n\r]/.test(text) || /\\|"(?![^\s,:\]}])/.test(text.replace(/\\./gs, '_'));
}

/** Whether a text is one value: its quotes and brackets pair up, and no second value or member follows. */
function isOneValue(text: string, mayBeCutOff: boolean): boolean {
  if (isJson(text)) return true;
  const outline = text.replace(/\\./gs, '_').replace(/"[^"\n\r]*"/g, '\0');
  const closers: string[] = [];
  let previous = '';
  for (const sign of outline) {
    if (sign === '[' || sign === '{') closers.push(sign === '[' ? ']' : '}');
    else if (sign === '"') return mayBeCutOff && closers.length > 0;
    else if ((sign === ']' || sign === '}') && closers.pop() !== sign) return false;
    else if (closers.length === 0 && (',\n\r'.includes(sign) || (sign === ':' && previous === '\0'))) return false;
    if (sign !== ' ') previous = sign;
  }
  return previous !== '' && (closers.length === 0 || mayBeCutOff);
}

/** Where nothing follows that it could take in, an object or list `mayBeCutOff`. */
export function fitsMark({ text, json, nesting }: Plaintext, mayBeCutOff = false): boolean {
  for (let layer = 0; layer < nesting; layer++) {
    if (breaksOut(text)) return false;
    text = shiftEscaping(text, -1);
  }
  return !json || isOneValue(text, mayBeCutOff);
}

const ENDS_LINE = /,?[ \t]*(?:[\r\n]|$)/y;
const STARTS_LINE = /(?<=(?:^|\n)[ \t]{0,200}"[^"\n]{0,100}" ?: ?)/y;

/**
 * Whether a JSON value with line breaks would split a record that is written on one line. One of its lines could then
 * pass for a record. In pretty-printed JSON, a member starts or ends its line.
 */
export const splitsRecord = (value: string, text: string, { start, end }: Span): boolean =>
  /[\n\r]/.test(value) && !matchesAt(ENDS_LINE, text, end) && !matchesAt(STARTS_LINE, text, start);
