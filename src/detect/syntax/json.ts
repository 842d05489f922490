// A text that is JSON as a whole, as offsets, so that values can be replaced without writing the rest anew.
import { codeAt, endOfMatch } from '../../text/characters.js';
import type { Span } from '../../text/span.js';
import { checkCount } from '../limits.js';

export interface JsonNode extends Span {
  /** `deep` is an object or array below the depth limit, whose members were not read. */
  readonly kind: 'object' | 'array' | 'string' | 'number' | 'keyword' | 'deep';
  readonly children: JsonNode[];
  readonly key: JsonNode | undefined;
}

const LITERAL = /[\w.+-]+/y;
const NO_CHILDREN: JsonNode[] = [];

function endOfString(text: string, start: number): number {
  for (let end = start; ;) {
    end = text.indexOf('"', end + 1);
    let before = end - 1;
    while (codeAt(text, before) === 92) before--;
    if ((end - before) % 2 === 1) return end + 1;
  }
}

const kindOf = (first: number): JsonNode['kind'] =>
  first === 34 ? 'string' : first === 123 ? 'object' : first === 91 ? 'array' : first > 57 ? 'keyword' : 'number';

/** The tree of a text for which `isJson` holds. */
export function parseJson(text: string, maxDepth: number): JsonNode {
  const top: JsonNode = { kind: 'array', start: 0, end: text.length, children: [], key: undefined };
  const open: JsonNode[] = [];
  let parent = top;
  let key: JsonNode | undefined;
  for (let offset = 0, count = 0; offset < text.length;) {
    const start = offset++;
    const code = codeAt(text, start);
    if (code <= 32 || code === 44 || code === 58) continue;
    if (code === 125 || code === 93) {
      parent.end = offset;
      parent = open.pop()!;
      continue;
    }
    const opens = code === 123 || code === 91;
    if (!opens) offset = code === 34 ? endOfString(text, start) : endOfMatch(LITERAL, text, start);
    const kind = opens && open.length >= maxDepth ? 'deep' : kindOf(code);
    const node: JsonNode = { kind, start, end: offset, children: opens && kind !== 'deep' ? [] : NO_CHILDREN, key };
    key = parent.kind === 'object' && !key ? node : undefined;
    if (!key && parent.kind !== 'deep') {
      checkCount('values', ++count);
      parent.children.push(node);
    }
    if (opens) {
      open.push(parent);
      parent = node;
    }
  }
  return top.children[0]!;
}
