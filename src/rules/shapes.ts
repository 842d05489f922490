// The kinds of value that rule files can name. They ship with logveil and see only a value's start, so they can run on
// JavaScript's own regular expressions, which need no loading.
import shapes from '../../rules/vocabulary/shapes.json';
import type { ValueTest } from '../detect/names/selectors.js';
import { VALIDATORS } from '../detect/validators/index.js';

interface Shape {
  readonly values?: readonly string[];
  /** Rows of words, of which one comes first, before a space and the `pattern`. */
  readonly firstWords?: readonly string[];
  readonly pattern?: string;
  readonly validator?: string;
  readonly sign?: string;
}

const MAX_LENGTH = 256;

function expand(shape: Shape): Shape {
  if (!shape.firstWords) return shape;
  const start = `(?:${shape.firstWords.join(' ').replaceAll(' ', '|')})[ +]`;
  return { pattern: `${start}(?:${shape.pattern})`, sign: `\\b${start}` };
}

const SHAPES: Readonly<Record<string, Shape>> = Object.fromEntries(
  Object.entries(shapes).map(([name, shape]) => [name, expand(shape)]),
);

/** One test for all these shapes, so that a value is prepared once. Those without a checksum share one pattern. */
function compileShapes(shapes: readonly Shape[]): ValueTest {
  const listed = new Set(shapes.flatMap(({ values = [] }) => values.map((value) => value.toLowerCase())));
  const longest = Math.max(0, ...Array.from(listed, ({ length }) => length));
  const whole = (patterns: readonly string[]): RegExp => new RegExp(`^(?:${patterns.join('|') || '[]'})$`, 'u');
  const unchecked = whole(shapes.flatMap(({ pattern, validator }) => (pattern && !validator ? [pattern] : [])));
  const checked = shapes.flatMap(({ pattern, validator }) =>
    pattern && validator ? [{ regex: whole([pattern]), validate: VALIDATORS[validator]! }] : [],
  );
  return (written) => {
    const value = (written.length > MAX_LENGTH ? written.slice(0, MAX_LENGTH) : written).trim();
    if (value.length <= longest && listed.has(value.toLowerCase())) return true;
    return unchecked.test(value) || checked.some(({ regex, validate }) => regex.test(value) && validate(value));
  };
}

const tests = new Map<string, ValueTest>();

/** Whether a value has one of these shapes. Compiles on first use. */
function shapeTest(names: readonly string[]): ValueTest {
  const key = names.join();
  let test: ValueTest | undefined;
  return (value) => {
    if (!test) tests.set(key, (test = tests.get(key) ?? compileShapes(names.map((name) => SHAPES[name]!))));
    return test(value);
  };
}

/** Whether a value has one of these shapes or passes one of the other tests. Nothing if there are none. */
export function anyTest(shapes: readonly string[], others: readonly ValueTest[]): ValueTest | undefined {
  const all = shapes.length > 0 ? [shapeTest(shapes), ...others] : others;
  return all.length < 2 ? all[0] : (value) => all.some((test) => test(value));
}

/** What any text that holds a value of one of these shapes matches, if they all say. */
export function signOf(names: readonly string[]): RegExp | undefined {
  const signs = names.map((name) => SHAPES[name]!.sign);
  return signs.length > 0 && signs.every(Boolean) ? new RegExp(signs.join('|')) : undefined;
}
