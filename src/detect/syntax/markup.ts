// XML and HTML: elements, attributes and CDATA. An element that is never closed runs to the end of its parent.
import { endOfMatch, execAt, matchesAt } from '../../text/characters.js';
import type { Span } from '../../text/span.js';
import { checkCount } from '../limits.js';
import { COVER } from '../redacted.js';
import { addChild, MAX_LEVELS, parentNode, Spanned, valueNode, type Node, type Reader } from './node.js';
import { trimmed } from './value/delimited.js';

const NAME = String.raw`[A-Za-z_\xc0-\ufdcf][\w.:\xc0-\ufdcf-]{0,120}`;
const TAG = new RegExp(String.raw`<(/?)(${NAME})(?=[\s/>])|<!\[CDATA\[`, 'g');
const ATTRIBUTE = new RegExp(
  String.raw`\s{1,200}(${NAME})(?: ?= ?(?:"([^"<]*)"|'([^'<]*)'|([^\s"'<>\\]*[^\s"'<>\\/])))?`,
  'dy',
);
const TAG_END = /\s{0,200}\/?>/y;
// HTML never closes its form fields.
const HTML_INPUT = /<input [^<>]{0,400}\bvalue=/iy;
const CDATA = '<![CDATA[';
// "Usage: login <password> <host>" is no element, while "<password>abc" is one that was cut off.
const PROSE = new RegExp(`[ ,.\\]"'${COVER}]`, 'y');

interface Element {
  readonly tag: string;
  readonly node: Spanned;
  readonly contentStart: number;
  hasElements: boolean;
}

const withoutPrefix = (name: string): string => name.slice(name.lastIndexOf(':') + 1);

/** The attributes from `offset` on, and where the tag ends, which is -1 if this is no tag. */
function readAttributes(text: string, offset: number): { attributes: Spanned[]; end: number } {
  const attributes: Spanned[] = [];
  for (let match; (match = execAt(ATTRIBUTE, text, offset));) {
    offset = ATTRIBUTE.lastIndex;
    const [, name, ...quoted] = match.indices!;
    const [start, end] = quoted.find(Boolean) ?? [];
    if (end !== undefined) attributes.push(valueNode(text, withoutPrefix(match[1]!), { start: start!, end }, name![1]));
    checkCount('values', attributes.length);
  }
  return { attributes, end: endOfMatch(TAG_END, text, offset) };
}

function withoutCdata(text: string, { start, end }: Span): Span {
  if (!text.startsWith(CDATA, start)) return { start, end };
  return { start: start + CDATA.length, end: text.startsWith(']]>', end - 3) ? end - 3 : end };
}

function finish(text: string, { node, contentStart, hasElements }: Element, end: number, isClosed: boolean): void {
  const content = trimmed(text, contentStart, end);
  const attribute = node.children?.find(({ name }) => name === 'value') as Spanned | undefined;
  if (!isClosed && matchesAt(PROSE, text, contentStart)) {
    node.kind = 'parent';
  } else if (hasElements) {
    node.kind = 'group';
    node.span = content;
  } else if (content.end > content.start) {
    node.span = withoutCdata(text, content);
    // The text is also the value of a record, as in <param name="…">.
    if (node.children && !attribute) addChild(node, valueNode(text, 'value', node.span));
  } else {
    node.span = attribute?.span;
  }
}

function read(text: string, taken: Set<number>): Node[] {
  const root = parentNode(undefined, 0, []);
  const open: Element[] = [];
  let count = 0;
  for (let offset = 0, match; (match = execAt(TAG, text, offset));) {
    offset = TAG.lastIndex;
    const [, slash, tag] = match;
    if (tag === undefined) {
      offset = text.indexOf(']]>', offset);
      if (offset < 0) break;
    } else if (slash) {
      const index = open.findLastIndex((element) => element.tag === tag);
      if (index >= 0)
        for (const [level, element] of open.splice(index).entries()) finish(text, element, match.index, level === 0);
    } else {
      const { attributes, end } = readAttributes(text, offset);
      if (end < 0) continue;
      checkCount('values', (count += attributes.length + 1));
      const node = new Spanned(text, 'value', withoutPrefix(tag), offset, undefined);
      if (attributes.length > 0) node.children = attributes;
      for (const { at } of attributes) taken.add(at);
      // Tags that are never closed, such as <br>, must not use up the levels.
      if (open.length >= MAX_LEVELS) finish(text, open.pop()!, match.index, false);
      const parent = open.at(-1);
      if (parent) parent.hasElements = true;
      addChild(parent?.node ?? root, node);
      const element = { tag, node, contentStart: (offset = end), hasElements: false };
      if (text.charAt(end - 2) === '/' || matchesAt(HTML_INPUT, text, match.index)) finish(text, element, end, true);
      else open.push(element);
    }
  }
  for (const element of open) finish(text, element, text.length, false);
  return [root];
}

export const MARKUP: Reader = { isIn: (text) => text.includes('<'), read };
