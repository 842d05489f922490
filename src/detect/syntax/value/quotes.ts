import { codeAt, isAlphanumeric, isLineBreak } from '../../../text/characters.js';

/** Says which quote, if any, is open at an offset. Offsets must not decrease, so that the text is read once. */
export class QuoteTracker {
  #offset = 0;
  #inDouble = false;
  #inSingle = false;
  #singleIsInner = false;

  constructor(private readonly text: string) {}

  openAt(target: number): string {
    const { text } = this;
    for (; this.#offset < target; this.#offset++) {
      const code = text.charCodeAt(this.#offset);
      if (code === 92) {
        this.#offset++;
      } else if (code === 34) {
        this.#inDouble = !this.#inDouble;
        if (this.#singleIsInner) this.#inSingle = this.#singleIsInner = false;
      } else if (code === 39) {
        // An apostrophe in a word opens nothing, but Python's b'…' does.
        const before = codeAt(text, this.#offset - 1);
        const isPrefix = before === 98 && !isAlphanumeric(codeAt(text, this.#offset - 2));
        this.#inSingle = !this.#inSingle && (isPrefix || !isAlphanumeric(before));
        this.#singleIsInner = this.#inSingle && this.#inDouble;
      } else if (isLineBreak(code)) {
        this.#inDouble = this.#inSingle = this.#singleIsInner = false;
      }
    }
    return (this.#inDouble ? '"' : '') + (this.#inSingle ? "'" : '');
  }
}
