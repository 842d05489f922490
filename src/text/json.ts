// Reads the structure of JSON text as offsets, so that values can be replaced without re-serialising.
import { endOfMatch } from './characters.js';
import { BACKSLASH } from './encodings.js';
import type { Span } from './span.js';
import { View } from './view.js';

export interface JsonNode extends Span {
  /** `deep` is an object or array below the depth limit, whose members were not read. */
  readonly kind: 'object' | 'array' | 'string' | 'number' | 'keyword' | 'deep';
  readonly children: JsonNode[];
  key?: JsonNode;
}

const OPENING = /^\s*(?:\{\s*["}]|\[\s*(?:["[{\]tfn]|-?\d[\d.eE+-]*\s*[,\]])|")/;
const CLOSING: Readonly<Record<string, string>> = { '{': '}', '[': ']', '"': '"' };
const LITERAL = /[\w.+-]+/y;
const NO_CHILDREN: JsonNode[] = [];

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

function endOfString(text: string, start: number): number {
  let offset = start + 1;
  for (let code; (code = text.charCodeAt(offset)) !== 34;) offset += code === 92 ? 2 : 1;
  return offset + 1;
}

/** The tree of a text for which `isJson` holds. */
export function parseJson(text: string, maxDepth: number): JsonNode {
  const top: JsonNode = { kind: 'array', start: 0, end: text.length, children: [] };
  const open = [top];
  let key: JsonNode | undefined;
  const add = (kind: JsonNode['kind'], start: number, end: number, children = NO_CHILDREN): JsonNode => {
    const node: JsonNode = { kind, start, end, children, key };
    const parent = open.at(-1)!;
    key = parent.kind === 'object' && !key ? node : undefined;
    if (!key && open.length <= maxDepth + 1) parent.children.push(node);
    return node;
  };
  for (let offset = 0; offset < text.length;) {
    const character = text.charAt(offset);
    if (character === '"') {
      offset = add('string', offset, endOfString(text, offset)).end;
    } else if (character === '{' || character === '[') {
      const kind = open.length > maxDepth ? 'deep' : character === '{' ? 'object' : 'array';
      open.push(add(kind, offset++, text.length, []));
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
