// Changes one value of a JSON text and leaves every other character alone. jsonc-parser's own `modify` moves a
// comment at the end of a line to whatever it appends, and deletes the comments around whatever it removes.
import { createScanner, findNodeAtLocation, parseTree, type Node } from 'jsonc-parser';
import type { Span } from '../text/span.js';

export type Path = readonly (string | number)[];

/** A value that is longer than this on one line gets a line for each member. */
const MAX_INLINE = 72;

const nodeAt = (text: string, path: Path): Node | undefined =>
  findNodeAtLocation(parseTree(text, [], { allowTrailingComma: true })!, [...path]);

const endOf = ({ offset, length }: Node): number => offset + length;

const replace = (text: string, { start, end }: Span, put = ''): string => text.slice(0, start) + put + text.slice(end);

const lineStart = (text: string, offset: number): number => text.lastIndexOf('\n', offset - 1) + 1;

const indentAt = (text: string, offset: number): string => /^[ \t]*/.exec(text.slice(lineStart(text, offset)))![0];

/** On one line if `indent` is undefined or the value is short. */
function print(value: unknown, indent?: string): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const isList = Array.isArray(value);
  const members = (inner?: string): string[] =>
    Object.entries(value).map(([key, member]) => (isList ? '' : `${JSON.stringify(key)}: `) + print(member, inner));
  const inline = isList ? `[${members().join(', ')}]` : `{ ${members().join(', ')} }`;
  if (indent === undefined || inline.length <= MAX_INLINE) return inline;
  const lines = members(`${indent}  `).map((member) => `${indent}  ${member}`);
  return `${inline[0]}\n${lines.join(',\n')}\n${indent}${inline.at(-1)}`;
}

/** The comma that follows a node, past any comments. */
function commaAfter(text: string, node: Node): Span | undefined {
  const scanner = createScanner(text, true);
  scanner.setPosition(endOf(node));
  scanner.scan();
  const start = scanner.getTokenOffset();
  return text[start] === ',' ? { start, end: start + 1 } : undefined;
}

function addMember(text: string, container: Node, label: string, value: unknown): string {
  const last = container.children!.at(-1);
  const close = endOf(container) - 1;
  const at = text.slice(0, close).trimEnd().length;
  const outer = indentAt(text, container.offset);
  let result: string;
  if (text.slice(at, close).includes('\n')) {
    const indent = last && lineStart(text, last.offset) > container.offset ? indentAt(text, last.offset) : `${outer}  `;
    result = replace(text, { start: at, end: at }, `\n${indent}${label}${print(value, indent)}`);
  } else if (!last && typeof value === 'object') {
    result = replace(text, { start: at, end: close }, `\n${outer}  ${label}${print(value, `${outer}  `)}\n${outer}`);
  } else {
    result = replace(text, { start: at, end: at }, `${last ? ' ' : ''}${label}${print(value)}`);
  }
  return last && !commaAfter(text, last) ? replace(result, { start: endOf(last), end: endOf(last) }, ',') : result;
}

export const isEmptyAt = (text: string, path: Path): boolean => nodeAt(text, path)?.children?.length === 0;

/** Makes the objects on the way, if they are missing. */
export function setValue(text: string, path: Path, value: unknown): string {
  const node = nodeAt(text, path);
  if (node) return replace(text, { start: node.offset, end: endOf(node) }, print(value, indentAt(text, node.offset)));
  const [parentPath, key] = [path.slice(0, -1), path.at(-1)!];
  const parent = nodeAt(text, parentPath);
  return parent
    ? addMember(text, parent, `${JSON.stringify(key)}: `, value)
    : setValue(text, parentPath, { [key]: value });
}

/** Makes the list, if it is missing. */
export function appendItem(text: string, path: Path, item: unknown): string {
  const list = nodeAt(text, path) ? text : setValue(text, path, []);
  return addMember(list, nodeAt(list, path)!, '', item);
}

/** Comments inside the value stay, in its place. */
export function removeValue(text: string, path: Path): string {
  const value = nodeAt(text, path);
  if (!value) return text;
  const node = value.parent!.type === 'property' ? value.parent! : value;
  const siblings = node.parent!.children!;
  const previous = siblings[siblings.indexOf(node) - 1];
  const comma = commaAfter(text, node) ?? (previous && commaAfter(text, previous));
  const written = text.slice(node.offset, endOf(node));
  const comments = Array.from(written.matchAll(/"(?:[^"\\]|\\.)*"|(\/\/.*\n|\/\*[^]*?\*\/)/g), ([, found]) => found);
  const kept = comments.join('');
  // After a comment that runs to the end of its line, the line break must stay if more follows on this line.
  const isAlone = /^[ \t]*,?[ \t]*\n/.test(text.slice(endOf(node)));
  const space = (isAlone ? /\n?[ \t]*$/ : /[ \t]*$/).exec(text.slice(Math.max(0, node.offset - 200), node.offset))![0];
  const cut = { start: node.offset - (kept ? 0 : space.length), end: endOf(node) };
  if (!comma) return replace(text, cut, kept);
  return comma.start > node.offset
    ? replace(replace(text, comma), cut, kept)
    : replace(replace(text, cut, kept), comma);
}
