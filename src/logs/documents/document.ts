// What the grammars of documents share. They say which lines belong together, and leave the reading to detect/.

/** Whether a line is part of a document: with more to come, as its last, or not at all. */
export type Verdict = 'more' | 'last' | 'none';

/** An object, list or element that is open. Its opening and closing frame each part of a long document. */
export interface Level {
  readonly opening: string;
  readonly closing: string;
  /** How much of the document came before it. The reader sets it. */
  since?: number;
}

/** Lines come without colours and trailing space. */
export interface Document {
  readonly levels: readonly Level[];
  /** So many of its last lines are not part of it if it is cut off. */
  readonly doubtfulLines?: number;
  take(line: string): Verdict;
  /** Whether a line carries it on, after lines of another writer have interrupted it. */
  resumesAt?(line: string): boolean;
  /** The levels that a line which is about to be taken lies in, if those are not all the open ones. */
  around?(line: string): readonly Level[];
}

export interface Opening {
  readonly document: Document;
  /** How many of the lines before are part of it. They have gone out already, and only give names to what follows. */
  readonly behind: number;
  /** The line that opens it is also its last. */
  readonly isComplete?: boolean;
}

/** The line `count` lines back, from 1, as far as it is remembered. */
export type LookBack = (count: number) => string | undefined;

/** Deeper nesting ends a document. */
export const MAX_LEVELS = 1000;
/** A longer opening keeps only its end, where the name is. */
export const MAX_OPENING = 1000;

export function indentOf(line: string): number {
  let indent = 0;
  for (let code; (code = line.charCodeAt(indent)) === 32 || code === 9;) indent++;
  return indent;
}

const TIME = String.raw`\[?(?:[\d/.-]{6,10}[T ]|[A-Z][a-z]{2} [ \d]\d |[IWEF]\d{4} )?\d\d:\d\d:\d\d\S* +\S`;
const LEVEL = String.raw`\[?(?:trace|debug|verbose|info|notice|warn|warning|error|fatal)[\]: ]`;
const ENTRY = new RegExp(String.raw`^ ?(?:${TIME}|${LEVEL}|\{".*\}$|[\d.]{7,15} \S+ \S+ \[)`, 'i');

/** Whether a line looks like a log entry of its own, which ends a document that was cut off. */
export const startsEntry = (line: string): boolean => ENTRY.test(line);
