// How many JSON strings enclose a place in a text. The writer of a token and its reader both ask here, so they agree.
import { isJson, MAX_NESTING, readString } from './json.js';
import type { Span } from './span.js';

export interface Nesting {
  /** 0 in text, 1 in a JSON string, 2 if that string holds JSON in turn. */
  readonly levels: number;
  /** How many of those, from the outside, belong to JSON that is the whole of its text or string. */
  readonly whole: number;
  /** How many of them go on after the place. A value that ran to the end of its line took the others' quotes with it. */
  readonly closed: number;
}

/** The stretches between quotes that are not escaped, and between those and the ends of the text. */
function* piecesOf(text: string): Generator<Span> {
  let start = 0;
  for (let offset = 0; offset < text.length; offset++) {
    const code = text.charCodeAt(offset);
    if (code === 92) {
      offset++;
    } else if (code === 34) {
      yield { start, end: offset };
      start = offset + 1;
    }
  }
  yield { start, end: text.length };
}

function* stringsOfJson(json: string): Generator<Span> {
  let isString = true;
  for (const piece of piecesOf(json)) if ((isString = !isString)) yield piece;
}

/** Whether a text is what JSON has between two strings. */
const isPunctuation = (text: string): boolean =>
  /[[{,:]$/.test(text.trimEnd()) && !/[^\s[\]{},:\d.eE+-]/.test(text.replace(/true|false|null|NaN|Infinity/g, ''));

/** Whether a text ends in the opening of an object or list, and perhaps items that are no strings. */
function opensContainer(text: string): boolean {
  const start = Math.max(text.lastIndexOf('['), text.lastIndexOf('{'));
  return start >= 0 && isPunctuation(text.slice(start));
}

const NEXT_SIGN = /\s*(?:,\s*$|\S|$)/y;

/** Whether a piece is a JSON string, given the piece before it and whether the one before that was. */
function isJsonString(line: string, { start, end }: Span, gap: Span | undefined, followsString: boolean): boolean {
  // JSON inside a string of any syntax, as in logfmt's `body="{\"name\":1}"`.
  if (line.slice(start, end).includes('\\":')) return true;
  NEXT_SIGN.lastIndex = end + 1;
  const next = NEXT_SIGN.exec(line)?.[0].trim() ?? '';
  if (!gap || !',:]}'.includes(next)) return false;
  const before = line.slice(gap.start, gap.end);
  const isFirst = gap.start === 0;
  if (opensContainer(before) || (followsString && isPunctuation(before)) || (!isFirst && before.trim() === ':'))
    return true;
  if (end === line.length) return false;
  // What is left is a line of pretty-printed JSON, which is indented, or a row of CSV, which has more cells.
  if (isFirst && before === '') return next !== ',' || NEXT_SIGN.lastIndex === line.length;
  return before.endsWith('  ') || (isFirst && before.trim() === '') || (next === ':' && before.trimEnd().endsWith(','));
}

/**
 * The JSON strings in a line that is not JSON as a whole: JSON behind a prefix, cut short, or printed over many lines.
 * Each is known by its neighbours, never by counting quotes, since whoever wrote the prefix could add one.
 */
function* stringsInLine(line: string): Generator<Span> {
  let gap: Span | undefined;
  let [last, lastButOne] = [false, false];
  for (const piece of piecesOf(line)) {
    [last, lastButOne] = [isJsonString(line, piece, gap, lastButOne), last];
    if (last) yield piece;
    gap = piece;
  }
}

function* stringsInText(text: string, spans: readonly Span[]): Generator<Span> {
  let end = -1;
  for (const span of spans) {
    if (span.start <= end) continue;
    const start = span.start === 0 ? 0 : text.lastIndexOf('\n', span.start - 1) + 1;
    end = text.indexOf('\n', span.start);
    if (end < 0) end = text.length;
    for (const string of stringsInLine(text.slice(start, end)))
      yield { start: start + string.start, end: start + string.end };
  }
}

const OUTSIDE: Nesting = { levels: 0, whole: 0, closed: 0 };

/** The nesting of each of the sorted spans, which hold no quote and no backslash. */
export function nestingAt(text: string, spans: readonly Span[], outer = OUTSIDE): Nesting[] {
  const nestings = spans.map(() => outer);
  if (outer.levels === MAX_NESTING || !text.includes('"')) return nestings;
  const isWhole = isJson(text);
  const levels = outer.levels + 1;
  const inside = { levels, whole: isWhole && outer.whole === outer.levels ? levels : outer.whole, closed: levels };
  let next = 0;
  for (const { start, end } of isWhole ? stringsOfJson(text) : stringsInText(text, spans)) {
    while (next < spans.length && spans[next]!.start < start) next++;
    const first = next;
    while (next < spans.length && spans[next]!.start <= end) next++;
    if (next > first) {
      const { content, view } = readString(text, { start: start - 1, end: end + 1 });
      const move = (offset: number): number => view?.fromSource(offset - start) ?? offset - start;
      const inner = spans.slice(first, next).map((span) => ({ start: move(span.start), end: move(span.end) }));
      nestingAt(content, inner, inside).forEach((nesting, index) => (nestings[first + index] = nesting));
      if (text[end] !== '"' && text.slice(spans[next - 1]!.end, end).trim() === '')
        nestings[next - 1] = { ...nestings[next - 1]!, closed: outer.levels };
    }
    if (next === spans.length) break;
  }
  return nestings;
}
