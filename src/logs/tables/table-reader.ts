// Reads a table row by row: the lines above the header as ordinary lines, and the cells below it by their column.
import type { Engine } from '../../redact/engine.js';
import { isJson } from '../../text/json.js';
import type { LineFinder } from '../line-finder.js';
import type { LineSink, Passage } from '../lines.js';
import { toPassages } from '../passages.js';
import { findInRow } from './columns.js';
import { asHeader, layoutOf } from './layout.js';
import { Row, rowAt } from './row.js';

/** The header is looked for in so many lines, or characters. */
const SAMPLE_LINES = 50;
const SAMPLE_LENGTH = 200_000;
/** A quote that stays open for so many lines, or up to the string limit, was an ordinary character. */
const MAX_ROW_LINES = 10_000;

export class TableReader implements LineSink {
  #held: Passage[] = [];
  #delimiter: string | undefined;
  #names: readonly string[] | undefined;
  #headerText = '';
  #isAfterBlank = false;
  #row: Row | undefined;

  constructor(
    private readonly current: () => Engine,
    private readonly finder: LineFinder,
    private readonly give: (passage: Passage) => void,
  ) {}

  get firstHeld(): Passage | undefined {
    return this.#held[0];
  }

  add(line: Passage): void {
    const held = this.#held;
    if (held.length === 0 && isJson(line.text) && !line.text.startsWith('"')) return this.#giveAsLine(line);
    held.push(line);
    const length = line.offset + line.text.length - held[0]!.offset;
    if (this.#delimiter === undefined) return this.#findHeader(held.length >= SAMPLE_LINES || length > SAMPLE_LENGTH);
    const state = (this.#row ??= new Row(this.#delimiter)).add(line.text);
    if (state === 'complete') this.#giveRow(this.#row, this.#take());
    else if (state === 'broken' || held.length >= MAX_ROW_LINES || length > this.current().limits.stringLength)
      this.#giveUpRow();
  }

  flush(): void {
    if (this.#delimiter === undefined) this.#findHeader(true);
    while (this.#held.length > 0) this.#giveUpRow();
  }

  #take(): Passage[] {
    const lines = this.#held;
    this.#held = [];
    this.#row = undefined;
    return lines;
  }

  #findHeader(must: boolean): void {
    const sample = this.#held.map(({ text }) => ({ text: text.slice(0, SAMPLE_LENGTH) }));
    const { delimiter, index, isCertain } = layoutOf(sample, this.finder.root);
    if (!must && !isCertain) return;
    if (index < this.#held.length) this.#delimiter = delimiter;
    this.#take().forEach((line, at) => (at < index ? this.#giveAsLine(line) : this.add(line)));
  }

  #giveUpRow(): void {
    const lines = this.#take();
    const first = lines.splice(0, 1);
    this.#giveRow(rowAt(first, 0, this.#delimiter!), first);
    for (const line of lines) this.add(line);
  }

  #giveAsLine(line: Passage): void {
    line.findings = this.finder.find(line.text, line.line);
    this.give(line);
  }

  /** The first row, the same row again in files that were joined, or the start of another table after a blank row. */
  #isHeader(row: Row): boolean {
    if (!this.#names || row.text === this.#headerText) return true;
    if (!this.#isAfterBlank) return false;
    const { filled, words, known } = asHeader(row, this.finder.root);
    return words === filled && known > (row.cells.length === this.#names.length ? 1 : 0) && filled > 1;
  }

  #giveRow(row: Row, lines: readonly Passage[]): void {
    const isHeader = this.#isHeader(row);
    if (isHeader) {
      this.#names = asHeader(row, this.finder.root).names;
      this.#headerText = row.text;
    }
    this.#isAfterBlank = row.cells.every(({ start, end }) => start === end);
    const findings = findInRow(row, isHeader ? undefined : this.#names, this.finder, lines[0]!.line);
    const passages: Passage[] = [];
    toPassages(this.current(), { lines, text: row.text, start: 0, findings }, (passage) => passages.push(passage));
    for (const passage of passages) this.give(passage === passages.at(-1) ? passage : { ...passage, continues: true });
  }
}
