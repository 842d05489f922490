// What takes the place of an opened token: its value, escaped for where the token stands.
import { matchesAt } from '../text/characters.js';
import { nestingOfQuote, shiftEscaping } from '../text/json.js';
import type { Nesting } from '../text/nesting.js';
import type { Span } from '../text/span.js';
import { fitsMark, splitsRecord } from '../tokens/mark.js';
import type { Plaintext } from '../tokens/plaintext.js';

export interface Restored extends Span {
  readonly value: string;
}

const BEFORE_COLON = /\s{0,80}:/y;

/** The quote on both sides of a token that is a whole JSON value, spelled `"`, `\"`, `\\\"` and so on. */
function quoteAround(line: string, { start, end }: Span): string | undefined {
  const quote = /^\\{0,127}"/.exec(line.slice(end, end + 128))?.[0];
  if (quote?.length !== 2 ** nestingOfQuote(quote ?? '') || !line.endsWith(quote, start)) return undefined;
  // An escaped quote does not open a string, and the name of a member has to stay one.
  return line[start - quote.length - 1] === '\\' || matchesAt(BEFORE_COLON, line, end + quote.length)
    ? undefined
    : quote;
}

const isEscaped = (text: string): boolean =>
  // eslint-disable-next-line no-control-regex -- JSON escapes them
  !/["\\\0-\x1f]/.test(text.replace(/\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/g, ''));

/** A rough mark leaves out the strings of JSON within other text. The value's spelling shows those layers. */
function layersOf({ text, nesting, isRough }: Plaintext, { levels, whole }: Nesting): number {
  if (!isRough) return nesting;
  const most = Math.min(levels, nesting + levels - whole);
  while (nesting < most && isEscaped(shiftEscaping(text, -nesting))) nesting++;
  return nesting;
}

function escapedFor(place: Nesting, plaintext: Plaintext): string {
  const { text } = plaintext;
  const layers = layersOf(plaintext, place);
  // A value that holds the rest of its line needs no escaping for the strings that it ends, unless it starts a new line.
  const isRestOfLine = place.closed <= layers && layers < place.levels && !/[\n\r]/.test(shiftEscaping(text, -layers));
  return isRestOfLine ? text : shiftEscaping(text, place.levels - layers);
}

const LINE_END = /[ \t]*(?:[\r\n]|$)/y;
const END_IN_STRING = /[ \t]*(?:\\+[nr]|\\*")/y;

/** Whether a JSON value that was cut off can go back before `end`: there, nothing follows that it could take in. */
function fitsCutOff(plaintext: Plaintext, line: string, end: number, quote: string): boolean {
  const isInString = quote.length > 1;
  if (!matchesAt(LINE_END, line, end))
    return isInString && matchesAt(END_IN_STRING, line, end) && fitsMark(plaintext, true);
  // The string around it has lost its closing quote to the value, which holds the rest of the line.
  const isRestOfLine = isInString && plaintext.nesting === nestingOfQuote(quote) && !/[\n\r]/.test(plaintext.text);
  return isRestOfLine || fitsMark(plaintext, true);
}

/** Nothing is around a token that is cut out of its line, so every value can be read that way. */
const standsAlone = (line: string, { start, end }: Span): boolean =>
  line.slice(0, start).trimEnd() === '' && line.slice(end).trimStart() === '';

/** Gives nothing for a value that would change the structure around its token. */
export function restore(line: string, token: Span, plaintext: Plaintext, place: Nesting): Restored | undefined {
  const { text, json, nesting } = plaintext;
  const quote = json ? quoteAround(line, token) : undefined;
  const fits = fitsMark(plaintext) || (quote && fitsCutOff(plaintext, line, token.end + quote.length, quote));
  if (!fits && !standsAlone(line, token)) return undefined;
  if (!quote) return { start: token.start, end: token.end, value: escapedFor(place, plaintext) };
  const start = token.start - quote.length;
  const end = token.end + quote.length;
  const value = shiftEscaping(text, nestingOfQuote(quote) - nesting);
  return splitsRecord(value, line, { start, end }) ? undefined : { start, end, value };
}
