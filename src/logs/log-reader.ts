// The way into a stored log: text in, passages with their findings out. It uses nothing of Node's.
import type { Engine } from '../redact/engine.js';
import { LineFinder, type FindOptions } from './line-finder.js';
import { LineSplitter, type Passage } from './lines.js';
import { TableReader } from './tables/table-reader.js';
import { TextReader } from './text-reader.js';

export type { Passage } from './lines.js';

export interface ReadOptions extends FindOptions {
  /** The log is CSV or TSV, and its header names the columns. */
  readonly table?: boolean | undefined;
  /** A longer line is an error. Defaults to the engine's `limits.stringLength`. */
  readonly maxLineLength?: number | undefined;
}

/** Whether a file's name says that it is a table, also when it is rotated or compressed. */
export const isTableName = (name: string): boolean =>
  /\.(?:csv|tsv|tab)(?:[.-](?:[\d_-]+|gz|br|zst|bak))*$/i.test(name);

/** Every line is in exactly one passage, and passages come in order. */
export class LogReader {
  readonly #splitter: LineSplitter;
  readonly #reader: TableReader | TextReader;

  constructor(current: () => Engine, onPassage: (passage: Passage) => void, options: ReadOptions = {}) {
    const newFinder = (): LineFinder => new LineFinder(current, options);
    this.#reader = options.table
      ? new TableReader(current, newFinder(), onPassage)
      : new TextReader(current, newFinder, onPassage);
    const limit = options.lenient ? undefined : (options.maxLineLength ?? current().limits.stringLength);
    this.#splitter = new LineSplitter(this.#reader, limit);
  }

  /** The offset in the log before which every passage has been given. */
  get offset(): number {
    return this.#reader.firstHeld?.offset ?? this.#splitter.offset;
  }

  /** Whether whole lines wait for the rest of their document or row. */
  get isHolding(): boolean {
    return this.#reader.firstHeld !== undefined;
  }

  write(text: string): void {
    this.#splitter.write(text);
  }

  /** Gives what is held, as at the end of the log. More may be written afterwards. */
  flush(): void {
    this.#splitter.flush();
  }
}
