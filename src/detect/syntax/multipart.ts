// The parts of a multipart/form-data body (RFC 7578): a name in a header, an empty line, and the value.
import { endOfMatch } from '../../text/characters.js';
import { parentNode, valueNode, type Node, type Reader } from './node.js';
import { trimmed } from './value/delimited.js';

const HEADERS =
  /\bname=("?)([^\s";]{1,120})\1(?:; ?[^\r\n]{0,300})?(?:\r?\n[\w-]{1,40}: [^\r\n]{0,200}){0,3}\r?\n\r?\n/g;
const BOUNDARY = /\n(?=--)|$/g;

/** The name in a text that holds only a part's headers. Libraries keep the value as the next item of a list. */
export function nameOfNextPart(text: string): string | undefined {
  return text.endsWith('\n')
    ? [...text.slice(-1000).matchAll(HEADERS)].find((match) => text.endsWith(match[0]))?.[2]
    : undefined;
}

function read(text: string): Node[] {
  const parts: Node[] = [];
  for (let offset = 0, match; (HEADERS.lastIndex = offset), (match = HEADERS.exec(text));) {
    const start = HEADERS.lastIndex;
    // In a printed list, the string ends here.
    const isApart = /^['"`][,\s]/.test(text.slice(start, start + 2));
    offset = isApart ? start : endOfMatch(BOUNDARY, text, start);
    parts.push(valueNode(text, match[2], trimmed(text, start, offset), start));
  }
  return [parentNode(undefined, 0, parts)];
}

export const MULTIPART: Reader = { isIn: (text) => text.includes('\n') && text.includes('name='), read };
