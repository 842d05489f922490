// The cells of one row of CSV (RFC 4180) or TSV, which may run over several lines.
import type { Span } from '../../text/span.js';

/** A row is not read past so many cells. */
export const MAX_CELLS = 100_000;

/** The span is that of the content, in the row's lines joined by line feeds. */
export interface Cell extends Span {
  readonly isQuoted: boolean;
}

/** The quote that ends a quoted cell, or -1. MySQL escapes quotes with a backslash. */
function closingQuote(line: string, from: number, delimiter: string): number {
  let isEscaping = false;
  for (let quote = from - 1; (quote = line.indexOf('"', quote + 1)) >= 0;) {
    const isAfterBackslash = line.charAt(quote - 1) === '\\' && line.charAt(quote - 2) !== '\\';
    if (isAfterBackslash && isEscaping) continue;
    if (line.charAt(quote + 1) === '"') quote++;
    else if (!isAfterBackslash || endsCell(line, quote + 1, delimiter)) return quote;
    else isEscaping = true;
  }
  return -1;
}

const isPadding = (character: string): boolean => character === ' ' || character === '\r';

function endsCell(line: string, offset: number, delimiter: string): boolean {
  while (isPadding(line.charAt(offset))) offset++;
  return offset === line.length || line.charAt(offset) === delimiter;
}

export class Row {
  readonly cells: Cell[] = [];
  text = '';
  lines = 0;
  /** Where the content of a quoted cell starts that goes on in the next line. */
  #open: number | undefined;

  /** In a row that `isOneLine`, a quote that its line does not close is an ordinary character. */
  constructor(
    private readonly delimiter: string,
    private readonly isOneLine = false,
  ) {}

  /** `broken` says that the quote which held the row open was not the start of a cell. */
  add(line: string): 'complete' | 'open' | 'broken' {
    const { delimiter, cells } = this;
    const base = this.lines++ === 0 ? 0 : this.text.length + 1;
    this.text = base === 0 ? line : `${this.text}\n${line}`;
    const endOfCell = (from: number): number => {
      const end = line.indexOf(delimiter, from);
      return end < 0 ? line.length : end;
    };
    let start = 0;
    if (this.#open !== undefined) {
      const quote = closingQuote(line, 0, delimiter);
      if (quote < 0) return 'open';
      if (!endsCell(line, quote + 1, delimiter)) return 'broken';
      cells.push({ start: this.#open, end: base + quote, isQuoted: true });
      start = endOfCell(quote) + 1;
    }
    for (let next; start <= line.length && cells.length <= MAX_CELLS; start = next + 1) {
      while (line.charAt(start) === ' ') start++;
      const isQuoted = line.charAt(start) === '"';
      const quote = isQuoted ? closingQuote(line, start + 1, delimiter) : -1;
      if (isQuoted && quote < 0 && !this.isOneLine) {
        this.#open = base + start + 1;
        return 'open';
      }
      let end = (next = endOfCell(Math.max(start, quote)));
      while (end > start && isPadding(line.charAt(end - 1))) end--;
      const quotes = Number(quote >= 0 && quote === end - 1);
      cells.push({ start: base + start + quotes, end: base + end - quotes, isQuoted: quotes === 1 });
    }
    return 'complete';
  }
}

/** The row that starts at an index of some lines, if no more lines will come. */
export function rowAt(lines: readonly { text: string }[], index: number, delimiter: string): Row {
  let row = new Row(delimiter);
  let state = row.add(lines[index]!.text);
  while (state === 'open' && index + row.lines < lines.length) state = row.add(lines[index + row.lines]!.text);
  if (state !== 'complete') (row = new Row(delimiter, true)).add(lines[index]!.text);
  return row;
}
