// JSON that stands in a line, as in `web-1 | {"a":1}`. It is read by its structure, as it would be by itself. The text
// around it may name more of its values, and those findings are made to fit, so that the JSON stays valid.
import { execAt } from '../text/characters.js';
import { isJson } from '../text/json.js';
import { lastIndexWhere, type Span } from '../text/span.js';
import { lift } from './find-in-text.js';
import { checkCount } from './limits.js';
import type { Finding } from './policy.js';
import { settle } from './settle.js';
import { parseJson, type JsonNode } from './syntax/json.js';

interface Json extends Span {
  /** Its offsets count from `start`. */
  readonly tree: JsonNode;
}

const OPENING = /\{\s{0,200}"|\[\s{0,200}["{]/g;
/** Each may read to the end of the text, so the bound keeps time linear. */
const MAX_FAILURES = 16;

/** Where the brackets that open at `start` close, or -1. */
function endOfBrackets(text: string, start: number): number {
  for (let offset = start, depth = 0, isInString = false; offset < text.length; offset++) {
    const character = text.charAt(offset);
    if (character === '\\') offset++;
    else if (character === '"') isInString = !isInString;
    else if (isInString) continue;
    else if ('{['.includes(character)) depth++;
    else if ('}]'.includes(character) && --depth === 0) return offset + 1;
  }
  return -1;
}

function jsonSpansIn(text: string): Span[] {
  const spans: Span[] = [];
  for (let offset = 0, failures = 0, match; failures < MAX_FAILURES && (match = execAt(OPENING, text, offset));) {
    const span = { start: match.index, end: endOfBrackets(text, match.index) };
    const isValid = span.end >= 0 && isJson(text.slice(span.start, span.end));
    if (isValid) spans.push(span);
    else failures++;
    offset = isValid ? span.end : span.start + 1;
  }
  return spans;
}

/** The first JSON object in a line. If it is never closed, it runs to the end. */
export function eventIn(line: string): (Span & { isValid: boolean }) | undefined {
  const start = line.search(/\{\s{0,200}"/);
  if (start < 0) return undefined;
  const end = endOfBrackets(line, start);
  return end < 0
    ? { start, end: line.trimEnd().length, isValid: false }
    : { start, end, isValid: isJson(line.slice(start, end)) };
}

/** The innermost node that holds an offset, and whether it is a key. */
function nodeAt(node: JsonNode, offset: number): { node: JsonNode; isKey: boolean } {
  const child = node.children[lastIndexWhere(node.children, (one) => (one.key ?? one).start <= offset)];
  if (child?.key && offset < child.key.end) return { node: child.key, isKey: true };
  return child && offset >= child.start && offset < child.end ? nodeAt(child, offset) : { node, isKey: false };
}

/** Whether the JSON's own findings, which are settled, hide some of a finding at least as firmly. */
function isSuperseded({ rule, start, end }: Finding, own: readonly Finding[]): boolean {
  const other = own[lastIndexWhere(own, (finding) => finding.start < end)];
  return other !== undefined && other.end > start && other.rule.strength >= rule.strength;
}

/** What is left of a finding that starts in some JSON: a whole value, a plain piece of a string, or nothing. */
function fitted(finding: Finding, text: string, json: Json, own: readonly Finding[]): Finding | undefined {
  const { start, end } = finding;
  const { node, isKey } = nodeAt(json.tree, start - json.start);
  const [first, last] = [json.start + node.start, json.start + node.end];
  if (node.kind === 'deep') return finding;
  if (node.kind === 'string') {
    // A reader that has lost count of the quotes takes the next key for a value.
    if (start === first + 1 && end === last - 1) return isKey && finding.isNamed ? undefined : finding;
    const isPlainPiece = start > first && end < last && !text.slice(start - 1, end).includes('\\');
    return isPlainPiece && !isSuperseded(finding, own) ? finding : undefined;
  }
  if (start === first && end === last && finding.isPartial) return finding;
  if (node.kind !== 'number' && (start !== first || end < last)) return undefined;
  const core = node.kind === 'number' ? { start, end: Math.min(end, last) } : undefined;
  return { ...finding, start: first, end: last, quote: '"', core };
}

/** Joins what was found in a text with what `findIn` finds in each piece of JSON in it. */
export function withJsonInText(
  text: string,
  findings: readonly Finding[],
  maxDepth: number,
  findIn: (piece: string) => readonly Finding[],
): readonly Finding[] {
  const spans = jsonSpansIn(text);
  if (spans.length === 0) return findings;
  const findInSpan = ({ start, end }: Span): Finding[] =>
    findIn(text.slice(start, end)).map((finding) => lift(finding, undefined, start));
  const pieces = spans.map(({ start, end }) => ({ start, end, tree: parseJson(text.slice(start, end), maxDepth) }));
  const own = spans.flatMap(findInSpan);
  const settled = settle(own.map(({ rule, start, end }) => ({ rule, start, end })));
  let hasOverrun = false;
  const kept = findings.flatMap((finding) => {
    const json = pieces[lastIndexWhere(pieces, ({ start }) => start < finding.start)];
    if (!json || finding.start >= json.end) return finding;
    hasOverrun ||= finding.end > json.end;
    return fitted(finding, text, json, settled) ?? [];
  });
  // What a value that was cut off had taken along after the JSON has not been read yet.
  const gaps = hasOverrun
    ? spans.map(({ end }, index) => ({ start: end, end: spans[index + 1]?.start ?? text.length }))
    : [];
  const all = [...kept, ...own, ...gaps.flatMap(findInSpan)];
  checkCount('findings', all.length);
  return all;
}
