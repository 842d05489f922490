// A text that is JSON as a whole, as offsets, so that values can be replaced without writing the rest anew.
import { codeAt, endOfMatch } from '../../text/characters.js';
import type { Span } from '../../text/span.js';
import { checkCount } from '../limits.js';

export interface JsonNode extends Span {
  /** `deep` is an object or array below the depth limit, whose members were not read. */
  readonly kind: 'object' | 'array' | 'string' | 'number' | 'keyword' | 'deep';
  readonly children: JsonNode[];
  key?: JsonNode;
}

const LITERAL = /[\w.+-]+/y;
const NO_CHILDREN: JsonNode[] = [];

function endOfString(text: string, start: number): number {
  let offset = start + 1;
  for (let code; (code = codeAt(text, offset)) !== 34;) offset += code === 92 ? 2 : 1;
  return offset + 1;
}

/** The tree of a text for which `isJson` holds. */
export function parseJson(text: string, maxDepth: number): JsonNode {
  const top: JsonNode = { kind: 'array', start: 0, end: text.length, children: [] };
  const open = [top];
  let key: JsonNode | undefined;
  let count = 0;
  const add = (kind: JsonNode['kind'], start: number, end: number, children = NO_CHILDREN): JsonNode => {
    const node: JsonNode = { kind, start, end, children, key };
    const parent = open.at(-1)!;
    key = parent.kind === 'object' && !key ? node : undefined;
    if (key || open.length > maxDepth + 1) return node;
    checkCount('values', ++count);
    parent.children.push(node);
    return node;
  };
  for (let offset = 0; offset < text.length;) {
    const character = text.charAt(offset);
    if (character === '"') {
      offset = add('string', offset, endOfString(text, offset)).end;
    } else if (character === '{' || character === '[') {
      const kind = open.length > maxDepth ? 'deep' : character === '{' ? 'object' : 'array';
      open.push(add(kind, offset++, text.length, kind === 'deep' ? NO_CHILDREN : []));
    } else if (character === '}' || character === ']') {
      open.pop()!.end = ++offset;
    } else if (character <= ' ' || character === ',' || character === ':') {
      offset++;
    } else {
      offset = add(character > '9' ? 'keyword' : 'number', offset, endOfMatch(LITERAL, text, offset)).end;
    }
  }
  return top.children[0]!;
}
