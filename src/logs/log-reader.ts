// The way into a stored log: text in, passages with their findings out. It uses nothing of Node's.
import type { Finding } from '../detect/policy.js';
import type { Engine } from '../redact/engine.js';
import { LineFinder } from './line-finder.js';
import { LineSplitter, type Passage } from './lines.js';

export type { Passage } from './lines.js';

export interface ReadOptions {
  /** The log is CSV or TSV, and its header names the columns. */
  readonly table?: boolean | undefined;
  /** A longer line is an error. Defaults to the engine's `limits.stringLength`. */
  readonly maxLineLength?: number | undefined;
  /** Never throw: binary data is read as text, and what is over a limit becomes a marker. */
  readonly lenient?: boolean | undefined;
  /**
   * Sees each text as the rules saw it: a line or document out of its wrapper, or a cell with its column's name.
   * Gives the findings to use instead, sorted and disjoint. A line that introduces a document may be seen twice.
   */
  readonly review?: ((text: string, findings: readonly Finding[], column?: string) => readonly Finding[]) | undefined;
}

/** Whether a file's name says that it is a table, also when it is rotated or compressed. */
export const isTableName = (name: string): boolean =>
  /\.(?:csv|tsv|tab)(?:[.-](?:[\d_-]+|gz|br|zst|bak))*$/i.test(name);

/** The number of the line on which an offset in a passage lies. */
export const lineAt = ({ text, line }: Passage, offset: number): number =>
  line + (text.includes('\n') ? text.slice(0, offset).split('\n').length - 1 : 0);

/** Every line is in exactly one passage, and passages come in order. */
export class LogReader {
  readonly #splitter: LineSplitter;

  constructor(current: () => Engine, onPassage: (passage: Passage) => void, options: ReadOptions = {}) {
    const finder = new LineFinder(current);
    const add = (line: Passage): void => {
      const findings = finder.find(line.text);
      line.findings = options.review?.(line.text, findings) ?? findings;
      onPassage(line);
    };
    const limit = options.lenient ? undefined : (options.maxLineLength ?? current().limits.stringLength);
    this.#splitter = new LineSplitter({ add, flush() {} }, limit);
  }

  /** How many lines have been read. */
  get lines(): number {
    return this.#splitter.lines;
  }

  /** The offset in the log before which every passage has been given. */
  get offset(): number {
    return this.#splitter.offset;
  }

  write(text: string): void {
    this.#splitter.write(text);
  }

  /** Gives what is held, as at the end of the log. More may be written afterwards. */
  flush(): void {
    this.#splitter.flush();
  }
}
