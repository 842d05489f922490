// The parts of a multipart/form-data body (RFC 7578): a name in a header, an empty line, and the value.
import { endOfMatch, execAt } from '../../text/characters.js';
import type { Span } from '../../text/span.js';
import { literals } from '../gate/shapes.js';
import { parentNode, valueNode, type Node, type Reader } from './node.js';
import { readQuoted, trimmed } from './value/delimited.js';

// util.inspect ends a string after each line.
const BREAK = String.raw`\r?\n(?:['"\x60] \+\s{1,200}['"\x60])?`;
const HEADERS = new RegExp(
  String.raw`\bname=("?)([^\s";]{1,120})\1(?:; ?[^\r\n]{0,300})?(?:${BREAK}[\w-]{1,40}: [^\r\n]{0,200}){0,3}${BREAK}\r?\n`,
  'g',
);
const BOUNDARY_ABOVE = /(--[\w'()+,./:=?-]{1,70})\r?\n(?:[^\r\n]+\r?\n){0,4}[^\r\n]*$/;
// Libraries keep a part's value as the next item of a list.
const NEXT_ITEM = /['"`],\s{0,200}['"`]/y;
const LOOK_BACK = 500;

/** The name in a text that holds only a part's headers. */
export function nameOfNextPart(text: string): string | undefined {
  if (!text.endsWith('\n')) return undefined;
  return [...text.slice(-2 * LOOK_BACK).matchAll(HEADERS)].find((match) => text.endsWith(match[0]))?.[2];
}

function valueAt(text: string, start: number, header: number): Span {
  const item = endOfMatch(NEXT_ITEM, text, start);
  if (item >= 0) return readQuoted(text, item - 1, item);
  const above = text.slice(Math.max(0, header - LOOK_BACK), header);
  const boundary = BOUNDARY_ABOVE.exec(above.slice(Math.max(0, above.lastIndexOf('\n--'))))?.[1] ?? '--';
  const end = text.indexOf(boundary === '--' ? '\n--' : boundary, start - 1);
  return trimmed(text, start, end < 0 ? text.length : Math.max(start, end));
}

function read(text: string): Node[] {
  const parts: Node[] = [];
  for (let offset = 0, match; (match = execAt(HEADERS, text, offset));) {
    const start = HEADERS.lastIndex;
    const span = valueAt(text, start, match.index);
    parts.push(valueNode(text, match[2], span, start));
    offset = Math.max(start, span.end);
  }
  return [parentNode(undefined, 0, parts)];
}

export const MULTIPART: Reader = {
  trigger: literals(['; name=']),
  isIn: (text) => text.includes('\n') && text.includes('name='),
  read,
};
