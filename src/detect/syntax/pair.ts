// The ways in which text ties a value to the name before it.
import { codeAt, endOfMatch, isAlphanumeric, isBlank, matchesAt, skipBlanks } from '../../text/characters.js';
import type { Span } from '../../text/span.js';
import type { Rule } from '../policy.js';
import { readBlock, readDelimited, readElement } from './value/delimited.js';
import type { QuoteTracker } from './value/quotes.js';
import { readUndelimited } from './value/bare.js';

const MAX_NAME_LENGTH = 120;
const MAX_RECORD_LENGTH = 300;

const NAME_CLOSE = /["'`]?\]?(?:\[\d{0,3}\])?/y;
const ASSIGNMENT = /[ \t]{0,80}(?:=>|:=|=(?!=)|:(?: rejected value)?(?!:|\/\/)|->(?= ))/y;
const COLUMN_LIST = /\)=(?=\()/y;
// name="password" value="…", {"name":"password","type":"text","value":"…"}
const RECORD =
  /["']?[,;\s]{1,40}(?:["']?\w{1,20}["']? ?[:=] ?["'][^"'\n]{0,40}["'][,\s]{1,40}){0,2}["']?\w{0,9}value["']? ?(?:=>|[:=])/iy;
const AFTER_RECORD_NAME = /(?<=(?:name|key|field|header|param|path|property)["']? ?(?:=>|[:=]) ?["']?)/iy;
const IN_TAG = /(?<=<(?:[\w.-]{1,58}:)?)/y;
const EARLIER_VALUE = /\bvalue["']? ?[:=] ?(["'])((?:[^\\]|\\.)*?)\1[^{}<>]*$/di;
// PASSWORD 'x1', setPassword("x1"). Without a digit it is more likely a name, as in: secret "db" not found.
const QUOTED_AFTER = /(?:(?:["'] with value)? |\(|` \()(?=["'`](?=[^"'`\n]{4})[^"'`\n]{0,200}\d)/y;
const XML_RECORD = /<\/[\w:]{0,20}(?:name|key)>\s{0,80}<[\w:]{0,20}(?:value|string)(?=[ >])/iy;
// ('password', '…'), ["Cookie", "…"]
const PAIR = /["'],\s{0,40}(?=b?["'])/y;
const PLAIN_WORD_IN_LIST = /["'][A-Za-z_]+["']\s*[,\]]/y;
const FORM_PART = /"(?:\r?\n[\w-]{1,40}: [^\r\n]{0,200}){0,3}\r?\n\r?\n/y;
const JSON_GAP = /\s{1,200}(?=["[{])/y;
const PROSE_AFTER = / [a-z]|[,;>]|\)(?!=)/y;
const ESCAPED_QUOTE = /\\+["']/y;

export const AFTER_NAME = '=:"\'`[]()<>,; \t\r\n';

/** Whether one of the forms below can start here. What follows a word in prose needs more before the name. */
export function canFollowName(text: string, offset: number): boolean {
  if (offset >= text.length || !AFTER_NAME.includes(text.charAt(offset))) return false;
  if (!matchesAt(PROSE_AFTER, text, offset)) return true;
  const start = startOfName(text, offset);
  return text.startsWith('-', start) || matchesAt(IN_TAG, text, start) || matchesAt(AFTER_RECORD_NAME, text, start);
}

function startOfName(text: string, end: number): number {
  let start = end;
  for (; end - start < MAX_NAME_LENGTH; start--) {
    const code = codeAt(text, start - 1);
    if (!isAlphanumeric(code) && code !== 95 && code !== 45 && code !== 46 && !(code > 0xbf && code < 0xfdd0)) break;
  }
  return start;
}

/** A record may give its value first: value="…" name="password". */
function valueBeforeName(text: string, nameStart: number): Span | undefined {
  const from = Math.max(0, nameStart - MAX_RECORD_LENGTH);
  const [start, end] = EARLIER_VALUE.exec(text.slice(from, nameStart))?.indices?.[2] ?? [];
  const isOfEarlierRecord =
    end !== undefined && /(?:name|key)\W{1,5}[\w.-]+\W{1,6}value\W{1,5}$/i.test(text.slice(from, from + start!));
  return end === undefined || isOfEarlierRecord ? undefined : { start: from + start!, end: from + end };
}

/** The value that belongs to the name ending at `nameEnd`, if the text gives it one. */
export function valueAfterName(text: string, nameEnd: number, rule: Rule, quotes: QuoteTracker): Span | undefined {
  const nameStart = startOfName(text, nameEnd);
  const lead = text.slice(Math.max(0, nameStart - 60), nameStart);

  const read = (separatorEnd: number, separator: string): Span | undefined => {
    const start = Math.max(
      skipBlanks(text, separatorEnd),
      text.charAt(nameEnd) === '"' ? endOfMatch(JSON_GAP, text, separatorEnd) : -1,
    );
    // Quotes that are still escaped are read in the next layer.
    if (matchesAt(ESCAPED_QUOTE, text, start)) return undefined;
    // The quote around a name is not one that the value is inside.
    const isQuotedName = /["']/.test(text.charAt(nameEnd));
    const open = quotes.openAt(isQuotedName ? nameEnd + 1 : nameEnd);
    const assignment = { text, nameStart, nameEnd, lead, separator, start, open, isQuotedName, rule };
    return readBlock(assignment) ?? readDelimited(assignment) ?? readUndelimited(assignment);
  };

  const nameClose = endOfMatch(NAME_CLOSE, text, nameEnd);
  let end = Math.max(endOfMatch(ASSIGNMENT, text, nameClose), endOfMatch(COLUMN_LIST, text, nameEnd));
  if (end >= 0) {
    const separator = text.slice(nameClose, skipBlanks(text, end));
    const isFilePath = lead.endsWith('/') && separator.startsWith(':');
    return isFilePath ? undefined : read(end, separator);
  }
  if (matchesAt(IN_TAG, text, nameStart)) return readElement(text, nameStart, nameEnd);
  if ((end = endOfMatch(XML_RECORD, text, nameEnd)) >= 0) return readElement(text, end, end);

  if (matchesAt(AFTER_RECORD_NAME, text, nameStart)) {
    if ((end = endOfMatch(RECORD, text, nameEnd)) >= 0) return read(end, text.charAt(end - 1));
    if ((end = endOfMatch(FORM_PART, text, nameEnd)) >= 0) return read(end, 'line');
    const earlier = valueBeforeName(text, nameStart);
    if (earlier) return earlier;
    return /<[^<>]*$/.test(lead) ? readElement(text, nameEnd, nameEnd) : undefined;
  }
  const isFlag = text.startsWith('-', nameStart) && !text.startsWith('--no-', nameStart);
  if ((end = endOfMatch(PAIR, text, nameEnd)) >= 0 && /[[(,]\s*b?["']$/.test(lead)) {
    const isListOfNames = !lead.includes('(', lead.length - 3) && matchesAt(PLAIN_WORD_IN_LIST, text, end);
    return isListOfNames && !isFlag ? undefined : read(end, ',');
  }
  if (isFlag && isBlank(codeAt(text, nameEnd)) && !text.startsWith('-', skipBlanks(text, nameEnd))) {
    return read(nameEnd, ' ');
  }
  end = endOfMatch(QUOTED_AFTER, text, nameEnd);
  return end < 0 ? undefined : read(end, ' ');
}
