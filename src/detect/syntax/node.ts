// What every reader gives: the names in a text, what they lie in, and where their values are.
import type { Span } from '../../text/span.js';
import type { Shape } from '../gate/shapes.js';
import type { Statement } from './sql-statement.js';

/** What is known about a value before it is read. It decides where one without quotes ends. */
export interface Expectation {
  /** It cannot be brought back, so it takes no neighbours along. */
  readonly isFinal: boolean;
  /** It would be found by its shape too, so a plain word is something else. */
  readonly hasShape: boolean;
  /** Whether what stands at an offset is what hiding this very value leaves behind. */
  isHiddenAt(offset: number): boolean;
}

export interface Value extends Span {
  /** Set where a name that lost its value would take the next word for one. */
  readonly nameStart?: number;
}

export interface Node {
  /**
   * `value` is plain, though a string may have `children`. `group` is an object or a list. `parent` only lends its
   * name to what is in it, as a class or a table does. `word` is an item of a list that nothing can name.
   */
  kind: 'value' | 'group' | 'parent' | 'word';
  /** None for an item of a list. */
  readonly name?: string | undefined;
  /** Where its name ends or, for an item, where it starts. */
  readonly at: number;
  /** The name may go on in the words before it, as in `API key:`. */
  readonly isPhrase?: boolean;
  /** A member of an object, in quotes that are not escaped. A further layer of decoding could only misread it. */
  readonly isCertain?: boolean;
  /** A parent that the text does not spell out. */
  readonly under?: string | undefined;
  children?: Node[] | undefined;
  /** The statement whose parameters the children are. */
  readonly statement?: Statement;
  /** Where the value is, if there is one. */
  read(expectation: Expectation): Value | undefined;
  /** A quick idea of a plain value, for those who only look at a neighbour. */
  peek(): string | undefined;
}

export interface Reader {
  /** For a grammar in which values can matter although no known name is in sight. */
  readonly trigger?: Shape;
  /** False says that the trigger alone is no reason to read a text. By default, `isIn` decides. */
  readonly confirm?: (text: string) => boolean;
  /** A quick look. False says that `read` would give nothing. */
  readonly isIn: (text: string) => boolean;
  /** A reader adds to `taken` the offsets of the names and items that later readers must leave alone. */
  read(text: string, taken: Set<number>): readonly Node[];
}

export const MAX_PEEK = 256;

/** Readers keep no more levels than this apart. What lies deeper is still read, without its parents. */
export const MAX_LEVELS = 64;

/** A node whose span is known as soon as it is met. */
export class Spanned implements Node {
  children: Node[] | undefined;

  constructor(
    private readonly text: string,
    public kind: Node['kind'],
    readonly name: string | undefined,
    readonly at: number,
    public span: Span | undefined,
  ) {}

  read(): Span | undefined {
    return this.span;
  }

  peek(): string | undefined {
    const { span } = this;
    return span && this.text.slice(span.start, Math.min(span.end, span.start + MAX_PEEK));
  }
}

export const valueNode = (text: string, name: string | undefined, span: Span, at = span.start): Spanned =>
  new Spanned(text, 'value', name, at, span);

export function parentNode(name: string | undefined, at: number, children: Node[]): Spanned {
  const node = new Spanned('', 'parent', name, at, undefined);
  node.children = children;
  return node;
}

export function addChild(parent: Node, child: Node): void {
  if (parent.children) parent.children.push(child);
  else parent.children = [child];
}

/** The names that readers give to values that have none. Packs say what becomes of them. */
export const GIVEN_NAMES = {
  urlParameters: 'query',
  failingRow: 'failingRow',
  unboundParameter: 'unboundParameter',
  mailbox: 'mailboxName',
  password: 'password',
};
