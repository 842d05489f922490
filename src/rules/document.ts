// A rule file's content together with the way to point at any part of it.
import type { Node, ParseError } from 'jsonc-parser';
import { loadJsonc } from '../deferred.js';
import { escapeControls } from '../text/characters.js';
import { lastIndexWhere } from '../text/span.js';
import { hideKeys } from '../tokens/key-shape.js';
import { quote } from './suggest.js';

export type JsonPath = readonly (string | number)[];

export interface Problem {
  readonly document: string;
  /** In the document's text, once that is in Unicode's composed form. */
  readonly offset: number;
  readonly length: number;
  readonly message: string;
  /** The message behind its place. */
  readonly text: string;
}

/** File by file, from top to bottom. */
export function inOrder(problems: readonly Problem[]): Problem[] {
  const documents = [...new Set(problems.map(({ document }) => document))];
  return problems.toSorted(
    (a, b) => documents.indexOf(a.document) - documents.indexOf(b.document) || a.offset - b.offset,
  );
}

const printable = (text: string): string => escapeControls(hideKeys(text));

type Extent = Pick<Problem, 'offset' | 'length'>;

const SYNTAX: Readonly<Record<string, string>> = {
  CommaExpected: 'a comma is missing before this.',
  ColonExpected: 'a colon is missing before this.',
  ValueExpected: 'a value is missing here.',
  PropertyNameExpected: 'a name in straight double quotes is missing here.',
  CloseBraceExpected: 'a closing } is missing.',
  CloseBracketExpected: 'a closing ] is missing.',
  EndOfFileExpected: 'there is more text after the last closing bracket.',
  UnexpectedEndOfString: 'this text has no closing quote on its line.',
  UnexpectedEndOfComment: 'this comment has no closing */.',
  InvalidCharacter: 'this text holds a tab or another control character. Remove it.',
};
const CURLY_QUOTES = 'curly quotes (“ ”) are not JSON. Retype them as straight quotes ("), in a plain text editor.';
const SINGLE_BACKSLASH = 'a single backslash. In JSON, write each backslash twice, as in "\\\\d".';

/** Word and web pages indent with no-break spaces. */
export const withPlainSpaces = (text: string): string =>
  text.replace(/"(?:[^"\\\n]|\\.)*"|\xa0/g, (found) => (found === '\xa0' ? ' ' : found));

export class RuleDocument {
  /** Undefined when the file could not be read. */
  content: unknown;
  #tree: Node | undefined;
  #lineStarts: number[] = [];

  constructor(
    readonly name: string,
    private readonly problems: Problem[],
    content?: unknown,
  ) {
    this.content = content;
  }

  /** `file:line:column` of a value, or of its key. For an object given in code, the path to it. */
  locate(path: JsonPath, part: 'key' | 'value' = 'value'): string {
    if (this.#tree) return this.#position(this.#nodeAt(path, part).offset);
    return path.length === 0 ? this.name : `${this.name}, at ${path.join('.')}`;
  }

  /** Names the rule that a path leads into, to open a message. */
  subjectOf(path: JsonPath): string {
    const rule = path[0] === 'rules' && (this.content as { rules?: { id?: unknown }[] }).rules?.[path[1] as number];
    return rule && typeof rule.id === 'string' ? `rule ${quote(rule.id)}: ` : '';
  }

  problemAt(path: JsonPath, message: string, part: 'key' | 'value' = 'value'): Problem {
    return this.#problem(this.#nodeAt(path, part), `${this.locate(path, part)}: `, this.subjectOf(path) + message);
  }

  warningAt(path: JsonPath, message: string): Problem {
    return this.#problem(this.#nodeAt(path, 'value'), `${this.locate(path)}: warning: `, message);
  }

  report(path: JsonPath, message: string, part: 'key' | 'value' = 'value'): void {
    this.problems.push(this.problemAt(path, message, part));
  }

  read(saved: string): void {
    // Macs may save an accent as a character of its own.
    const text = saved.normalize('NFC');
    if (text.includes('\0') || text.startsWith('{\\rtf')) {
      return this.report([], 'this is not a plain text file. In Word, choose Save As, then Plain Text.');
    }
    this.#lineStarts = [0, ...Array.from(text.matchAll(/\r\n?|\n/g), (match) => match.index + match[0].length)];
    if (text.trim() === '') return this.#reportAt(0, 'the file is empty. "logveil rules init" writes a starter file.');
    try {
      this.#parse(text);
    } catch {
      this.#reportAt(0, 'the file is nested too deeply to be a rule file.');
    }
  }

  #parse(saved: string): void {
    const text = withPlainSpaces(saved);
    const { getNodeValue, parseTree, printParseErrorCode } = loadJsonc();
    const errors: ParseError[] = [];
    const tree = parseTree(text, errors, { allowTrailingComma: true });
    let brokenLine = 0;
    for (const { error, offset, length } of errors) {
      const code = printParseErrorCode(error);
      const written = text.slice(offset, offset + length);
      const line = this.#lineOf(offset);
      if (code === 'InvalidEscapeCharacter' || code === 'InvalidUnicode') {
        const before = /^(?:[^\\]|\\["\\/bfnrt]|\\u[\da-fA-F]{4})*/.exec(written)![0];
        this.#reportAt(offset + before.length, SINGLE_BACKSLASH);
      } else if (line !== brokenLine) {
        const isCurly = /[“”„‘’]/.test(text.slice(this.#lineStarts[line - 1], this.#lineStarts[line]));
        // After one slip the parser stumbles on, so further errors on later lines would only mislead.
        if (isCurly) this.#reportAt(offset, CURLY_QUOTES);
        else if (!brokenLine)
          this.#reportAt(offset, SYNTAX[code] ?? 'this is not JSON. Put text in straight double quotes.');
        brokenLine = line;
      }
    }
    if (brokenLine || !tree) return;
    this.#tree = tree;
    this.#findDuplicateKeys(tree);
    this.content = getNodeValue(tree);
  }

  #findDuplicateKeys({ type, children = [] }: Node): void {
    const seen = new Map<string, number>();
    for (const child of children) {
      const key = type === 'object' ? (child.children![0]!.value as string) : undefined;
      const first = key === undefined ? undefined : seen.get(key);
      if (first) this.#reportAt(child.offset, `duplicate key ${quote(key!)}: it is also on line ${first}. Keep one.`);
      else if (key !== undefined) seen.set(key, this.#lineOf(child.offset));
      this.#findDuplicateKeys(child);
    }
  }

  #nodeAt(path: JsonPath, part: 'key' | 'value'): Extent {
    if (!this.#tree) return { offset: 0, length: 0 };
    const node = loadJsonc().findNodeAtLocation(this.#tree, [...path]);
    if (!node) return this.#nodeAt(path.slice(0, -1), 'value');
    return part === 'key' && node.parent?.type === 'property' ? node.parent.children![0]! : node;
  }

  #lineOf(offset: number): number {
    return lastIndexWhere(this.#lineStarts, (start) => start <= offset) + 1;
  }

  #position(offset: number): string {
    const line = this.#lineOf(offset);
    return `${this.name}:${line}:${offset - this.#lineStarts[line - 1]! + 1}`;
  }

  #reportAt(offset: number, message: string): void {
    this.problems.push(this.#problem({ offset, length: 1 }, `${this.#position(offset)}: `, message));
  }

  #problem({ offset, length }: Extent, place: string, message: string): Problem {
    return {
      document: this.name,
      offset,
      length,
      message: printable(message),
      text: printable(place + message),
    };
  }
}
