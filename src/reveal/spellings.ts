// The ways in which one value is written in text, and where it stands whole.
import { isDigit, isWordCharacter } from '../text/characters.js';
import { decodeFully, peelAll } from '../text/encodings.js';
import { escapeRegExp } from '../text/regexp.js';
import type { Span } from '../text/span.js';

/** A phone, card or account number. A shorter one could be a date, and one with dots an IP address. */
const LONG_NUMBER = /^\+?(?:[ ()-]{0,2}\d){9,}$/;
/** These scripts put no space before a word, so a neighbour in one of them says nothing. */
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}]/u;

function patternOf(value: string): string {
  if (LONG_NUMBER.test(value)) return String.raw`(?:\+|\((?=\d{1,5}\)))?${value.match(/\d/g)!.join('[ ()-]{0,2}')}`;
  // A form writes a space as a plus, and SQL and CSV double a quote.
  return escapeRegExp(value)
    .replace(/[ \t]+/g, '[ \\t+]{1,16}')
    .replace(/["']/g, '$&{1,2}');
}

const isInWord = (text: string, offset: number): boolean =>
  isWordCharacter(text.charCodeAt(offset)) && !UNSPACED.test(text.charAt(offset));

export class Spellings {
  readonly #pattern: RegExp;
  /** What makes the value part of a longer one, when a word follows. A name in a file name is still that name. */
  readonly #joiners: string;
  readonly #isShort: boolean;

  constructor(value: string) {
    const forms = [value, decodeFully(value)].flatMap((form) => [form.normalize('NFC'), form.normalize('NFD')]);
    const patterns = forms.map((form) => patternOf(form.trim())).filter(Boolean);
    this.#pattern = new RegExp([...new Set(patterns)].join('|'), 'giu');
    this.#joiners = /\p{L}\s/u.test(value) ? '-' : '._+@-';
    this.#isShort = /^\d\d?$/.test(value.trim());
  }

  /** `ida@example.com` is not in `frida@example.com`, nor in `ida@example.com.au`. Nor is `42` in `10:42:07`. */
  #goesOn(text: string, last: number, step: number): boolean {
    const next = text.charAt(last + step);
    if (isInWord(text, last + step)) return isInWord(text, last);
    if (next === ':') return this.#isShort && isDigit(text.charCodeAt(last + 2 * step));
    return next !== '' && this.#joiners.includes(next) && isInWord(text, last + 2 * step);
  }

  /** Where the value stands whole in a text, which is not decoded. */
  in(text: string): Span[] {
    const spans: Span[] = [];
    this.#pattern.lastIndex = 0;
    for (let match; (match = this.#pattern.exec(text));) {
      const [start, end] = [match.index, match.index + match[0].length];
      if (!this.#goesOn(text, start, -1) && !this.#goesOn(text, end - 1, 1)) spans.push({ start, end });
      else this.#pattern.lastIndex = start + (text.codePointAt(start)! > 0xffff ? 2 : 1);
    }
    return spans;
  }

  /** Whether the value stands whole in the text, under any of its encodings. */
  areIn(text: string): boolean {
    return this.in(text).length > 0 || peelAll(text).some((layer) => this.in(layer.text).length > 0);
  }
}
