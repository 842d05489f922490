// Reads the lines of each writer apart, joined where the runtime split them, and gives them back in their stored order.
import type { Finding } from '../../detect/policy.js';
import type { Engine } from '../../redact/engine.js';
import { shiftEscaping } from '../../text/json.js';
import { DocumentReader, type Searched } from '../documents/document-reader.js';
import { shifted } from '../findings.js';
import type { LineFinder } from '../line-finder.js';
import type { Passage } from '../lines.js';
import { Pieces } from '../pieces.js';
import { endOfMargin, hasMargin, marginOf, mayIntroduce, shapeOf } from './margin.js';
import { findInStoredLine, type StoredLine } from './stored-line.js';
import type { Wrapped } from './wrapper.js';

interface Entry extends StoredLine {
  writer: Writer;
  isSearched: boolean;
}

interface AppLine {
  readonly text: string;
  readonly line: number;
  readonly entries: readonly Entry[];
}

interface Writer {
  readonly documents: DocumentReader<AppLine>;
  /** The parts of a line that is not complete. */
  parts: Entry[];
  partsLength: number;
  lastLine: number;
  previous: string;
  margins: Margin[];
}

/** While a document is open behind a prefix, the lines that have it are read apart from the others. */
interface Margin {
  readonly shape: string;
  readonly writer: Writer;
}

const isInUse = ({ writer }: Margin): boolean => writer.documents.held.length > 0 || mayIntroduce(writer.previous);

const textOf = ({ wrapped, margin }: Entry): string => wrapped.text.slice(margin);

const MAX_WRITERS = 1000;
const MAX_MARGINS = 100;
/** A writer that holds lines back is taken to be cut off when so many lines of others have come. */
const MAX_SILENCE = 200;
const MAX_WAITING_LENGTH = 32_000_000;

export class WrappedReader {
  /** The lines that wait to be searched, or for one before them. */
  readonly held: Entry[] = [];
  readonly #writers = new Map<string, Writer>();
  readonly #finder: LineFinder;

  constructor(
    private readonly current: () => Engine,
    private readonly newFinder: () => LineFinder,
    private readonly give: (passage: Passage) => void,
  ) {
    this.#finder = newFinder();
  }

  add(line: Passage, wrapped: Wrapped): void {
    const entry = { line, wrapped, writer: this.#writerOf(wrapped.writer), margin: 0, isSearched: false };
    if (!wrapped.isPartial && entry.writer.parts.length === 0) this.#followMargin(entry);
    const { writer } = entry;
    this.held.push(entry);
    writer.lastLine = line.line;
    writer.parts.push(entry);
    writer.partsLength += wrapped.text.length;
    if (!wrapped.isPartial || writer.partsLength > this.current().limits.stringLength) this.#endLine(writer);
    this.#release();
    for (let first; (first = this.held[0]); this.#release()) {
      const isSilent = line.line - first.writer.lastLine > MAX_SILENCE;
      if (!isSilent && line.offset - first.line.offset < MAX_WAITING_LENGTH) break;
      this.#end(first.writer);
    }
  }

  /** Tells of a line without a wrapper that has gone out already, and may introduce the next. */
  recall(text: string): void {
    this.#writerOf('').previous = text;
  }

  flush(): void {
    for (let first; (first = this.held[0]); this.#release()) this.#end(first.writer);
  }

  #followMargin(entry: Entry): void {
    const { writer, wrapped } = entry;
    let margin: Margin | undefined;
    if (writer.margins.length > 0) {
      const shape = shapeOf(wrapped.text);
      writer.margins = writer.margins.filter(isInUse).slice(-MAX_MARGINS);
      margin = writer.margins.find((one) => hasMargin(shape, one.shape));
    }
    if (!margin) {
      margin = this.#startMargin(entry);
      writer.previous = wrapped.text;
      if (!margin) return;
      writer.margins.push(margin);
    }
    entry.writer = margin.writer;
    margin.writer.previous = wrapped.text;
    entry.margin = endOfMargin(wrapped.text, margin.shape);
  }

  /** If a line shares a margin with the one before it, that one is read again without it. */
  #startMargin({ writer: { documents, previous }, wrapped }: Entry): Margin | undefined {
    const { held } = documents;
    const shape = marginOf(previous, wrapped.text, held.length);
    if (shape === undefined || (held[0] && held[0].text !== previous)) return undefined;
    const writer = this.#writerOf(`${wrapped.writer} ${shape}`);
    const margin = endOfMargin(previous, shape);
    const first = held[0]?.entries[0];
    if (first) {
      documents.abandon();
      writer.parts.push(Object.assign(first, { writer, margin }));
      this.#endLine(writer);
    } else {
      writer.documents.remember(previous.slice(margin));
    }
    return { shape, writer };
  }

  #writerOf(name: string): Writer {
    let writer = this.#writers.get(name);
    if (writer) return writer;
    if (this.#writers.size === MAX_WRITERS) {
      const [oldest, gone] = [...this.#writers].reduce((a, b) => (a[1].lastLine < b[1].lastLine ? a : b));
      this.#end(gone);
      this.#writers.delete(oldest);
    }
    const documents = new DocumentReader<AppLine>(this.newFinder(), {
      line: (line, findings) => this.#place({ lines: [line], text: line.text, start: 0, findings }),
      document: (searched) => this.#place(searched),
    });
    this.#writers.set(
      name,
      (writer = { documents, parts: [], partsLength: 0, lastLine: 0, previous: '', margins: [] }),
    );
    return writer;
  }

  #endLine(writer: Writer): void {
    const entries = writer.parts;
    writer.parts = [];
    writer.partsLength = 0;
    writer.documents.add({
      text: entries.reduce((text, entry) => text + textOf(entry), ''),
      line: entries[0]!.line.line,
      entries,
    });
  }

  #end(writer: Writer): void {
    if (writer.parts.length > 0) this.#endLine(writer);
    writer.documents.flush();
  }

  #release(): void {
    const { held } = this;
    let count = 0;
    while (held[count]?.isSearched) this.give(held[count++]!.line);
    if (count === held.length) held.length = 0;
    else if (count > 0) held.splice(0, count);
  }

  /** Moves the findings of the app's text to the stored lines. */
  #place({ lines, text, start, findings }: Searched<AppLine>): void {
    if (findings.length === 0) {
      for (const { entries } of lines) for (const entry of entries) this.#settle(entry, findings);
      return;
    }
    const engine = this.current();
    let offset = start - 1;
    const parts = lines.flatMap(({ entries }) => {
      offset++;
      return entries.map((entry) => ({
        entry,
        start: offset,
        end: (offset += entry.wrapped.text.length - entry.margin),
        found: [] as Finding[],
      }));
    });
    const isEscaped = parts.some(({ entry }) => entry.wrapped.spelling === 'string');
    const pieces = new Pieces(engine, text, isEscaped ? (share) => shiftEscaping(share, 1) : undefined);
    for (const finding of findings)
      pieces.cut(finding, parts, (piece, part) => part.found.push(shifted(piece, part.entry.margin - part.start)));
    for (const { entry, found } of parts) this.#settle(entry, found);
  }

  #settle(entry: Entry, found: readonly Finding[]): void {
    entry.line.findings = findInStoredLine(entry, found, this.#finder);
    if (entry.wrapped.isPartial) entry.line.continues = true;
    entry.isSearched = true;
  }
}
