import type { Passage } from './lines.js';

/** The part of a log that has come in and not gone out yet. What is not replaced goes out as it came. */
export class EditedText {
  #unwritten = '';
  #offset = 0;
  #copied = 0;
  #output = '';

  append(text: string): void {
    this.#unwritten += text;
  }

  /** Passages must come in order. */
  replace({ text, offset }: Passage, replacement: string): void {
    if (replacement === text) return;
    this.#output += this.#unwritten.slice(this.#copied, offset - this.#offset) + replacement;
    this.#copied = offset - this.#offset + text.length;
  }

  /** Gives out everything before an offset in the log. */
  take(offset: number): string {
    const end = offset - this.#offset;
    if (end === 0) return '';
    const output = this.#output + this.#unwritten.slice(this.#copied, end);
    this.#unwritten = this.#unwritten.slice(end);
    this.#offset = offset;
    this.#copied = 0;
    this.#output = '';
    return output;
  }
}
