// What the code for each kind of object needs from the walk.
import type { Role } from '../../detect/known/find-known.js';
import type { Place } from '../../detect/names/place.js';
import type { Rule } from '../../detect/policy.js';
import type { Engine } from '../engine.js';
import type { Properties } from './properties.js';

/** The result for a value that a `drop` rule selects. */
export const DROPPED = Symbol('dropped');

/** How the walk came to a value. A place says what the rules make of its path, and this says the rest. */
export interface Trail {
  /** The object that holds the value, and the trail that led to that. */
  readonly holder: object | undefined;
  readonly outer: Trail | undefined;
  readonly depth: number;
  /** The rule that hides a value around this one whole. In there, only the irreversible rules apply. */
  readonly hiddenBy: Rule | undefined;
  /** False among the properties of an object with `toJSON`, where a shared object counts only once. */
  readonly isPrinted: boolean;
}

export const TOP: Trail = { holder: undefined, outer: undefined, depth: 0, hiddenBy: undefined, isPrinted: true };

export const into = (holder: object, outer: Trail): Trail => ({
  holder,
  outer,
  depth: outer.depth + 1,
  hiddenBy: outer.hiddenBy,
  isPrinted: outer.isPrinted,
});

export interface Walker {
  readonly engine: Engine;
  readonly isExhausted: boolean;
  /** Never throws: what cannot be read becomes a marker. */
  visit(value: unknown, place: Place, trail: Trail, isItem?: boolean): unknown;
  /** Visits a value that turns up after the walk has ended, as the result of a stand-in's method does. */
  visitLater(value: unknown, place: Place, trail: Trail): unknown;
  text(text: string, place: Place, trail: Trail, role: Role): string;
  /** A finished log line that the event carries. Never throws. */
  line(text: string): string;
  /** Redacts a snapshot's string-keyed properties in place. Gives a new object if a key had to change. */
  properties(snapshot: Properties, place: Place, trail: Trail, keyToLeave?: string): Properties;
  /** The same for symbol keys, which util.inspect prints. */
  symbols(snapshot: Properties, place: Place, trail: Trail): Properties;
  symbol(snapshot: Properties, symbol: symbol, value: unknown, place: Place, trail: Trail): void;
  /** Gives a token for a list of bytes that has to be encrypted whole. */
  list(source: readonly unknown[], place: Place, trail: Trail, isEntry: boolean): unknown[] | string;
}
