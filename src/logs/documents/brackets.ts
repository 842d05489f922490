// Pretty-printed JSON, util.inspect and other dumps: from a line that leaves a bracket open to the one that closes it.
import { isWordCharacter } from '../../text/characters.js';
import { indentOf, MAX_LEVELS, MAX_OPENING, startsEntry } from './document.js';
import type { Document, Level, Opening, Verdict } from './document.js';

const CLOSING: Readonly<Record<string, string>> = { '{': '}', '[': ']', '(': ')' };
const FIRST_MEMBER = /[{[] ?(?:["'{]|[\w$]{1,80}: )/;
const QUOTED_NAME = /^(?:"[^"]*"|'[^']*') ?:/;
/** Python's pprint carries a long string on in the next line. */
const NEXT_PIECE = /^b?["']/;
const NAME = /^[\w$]+: /;
const VALUE = /^(?:["'{]|\[ ?(?:["'[\]{]|[\d.-]+ ?[,\]]|$)|(?:-?\d[\d.eE+-]*|true|false|null) ?(?:[,\]}]|$))/;

/** The offset of the quote that closes a string, or -1. */
function endOfQuote(line: string, start: number): number {
  const quote = line.charAt(start);
  for (let end = start; (end = line.indexOf(quote, end + 1)) >= 0;) {
    let before = end - 1;
    while (line.charCodeAt(before) === 92) before--;
    if ((end - before) % 2 === 1) return end;
  }
  return -1;
}

class Brackets implements Document {
  readonly levels: Level[] = [];
  /** The indent of the members. A line with less has to look like one. */
  #indent: number | undefined;
  /** The last character so far. */
  #last = '';
  /** A name whose value starts on the next line. */
  #name = '';

  take(line: string): Verdict {
    if (line === '') return 'more';
    const indent = indentOf(line);
    if (!this.#continues(line, indent)) return 'none';
    this.#indent ??= indent;
    return this.follow(line, indent) ? 'more' : 'last';
  }

  resumesAt(line: string): boolean {
    const indent = indentOf(line);
    const rest = line.slice(indent);
    return !!this.#indent && indent >= this.#indent && (NAME.test(rest) || VALUE.test(rest) || /^[}\]]/.test(rest));
  }

  #continues(line: string, indent: number): boolean {
    if (indent > 0 && (this.#indent === undefined ? !startsEntry(line) : indent >= (this.#indent || 2))) return true;
    const rest = line.slice(indent);
    if ('}]),'.includes(rest.charAt(0))) return true;
    if (this.#last === "'") return indent > 0 && NEXT_PIECE.test(rest);
    if (!',{[(:'.includes(this.#last)) return false;
    if (QUOTED_NAME.test(rest) || (indent > 0 && NAME.test(rest))) return true;
    // A JSON line after a list that was cut off is not its next item.
    const takesValue = this.#last === ':' || this.levels.at(-1)!.closing !== '}';
    return takesValue && (indent > 0 || !this.#indent) && VALUE.test(rest);
  }

  /** Follows the brackets of a line. Gives whether any is left open. */
  follow(line: string, indent: number): boolean {
    const { levels } = this;
    let member = 0;
    let unpaired = '';
    for (let offset = indent; offset < line.length; offset++) {
      const character = line.charAt(offset);
      if (character === '"' || character === "'" || character === '`') {
        if (unpaired.includes(character) || isWordCharacter(line.charCodeAt(offset - 1))) continue;
        const end = endOfQuote(line, offset);
        if (end < 0) unpaired += character;
        else offset = end;
        continue;
      }
      // Parentheses are everywhere, so they count only at the ends of a line.
      if (character === '{' || character === '[' || (character === '(' && offset === line.length - 1)) {
        if (levels.length === MAX_LEVELS) return false;
        const opening = this.#name + line.slice(Math.max(member, offset - MAX_OPENING), offset + 1);
        levels.push({ opening, closing: CLOSING[character]! });
      } else if (character === '}' || character === ']' || (character === ')' && offset === indent)) {
        if (levels.at(-1)?.closing === character) levels.pop();
      } else if (character !== ',') {
        continue;
      }
      member = offset + 1;
      this.#name = '';
    }
    this.#last = line.charAt(line.length - 1);
    this.#name = this.#last === ':' ? line.slice(member).slice(-MAX_OPENING) : '';
    // A bracket in a message can upset the count, but a closing line at the margin ends the document all the same.
    const isAtMargin = indent === 0 && !!this.#indent && /^[}\]][);]*$/.test(line);
    return levels.length > 0 && !isAtMargin;
  }
}

export function openBrackets(line: string): Opening | undefined {
  const last = line.charAt(line.length - 1);
  if (!(last in CLOSING || (",:'".includes(last) && FIRST_MEMBER.test(line)))) return undefined;
  const document = new Brackets();
  return document.follow(line, indentOf(line)) ? { document, behind: 0 } : undefined;
}
