// The kinds of value that rule files can name. They ship with logveil and see only a value's start, so they can run on
// JavaScript's own regular expressions, which need no loading.
import shapes from '../../rules/vocabulary/shapes.json';
import type { ValueTest } from '../detect/names/selectors.js';
import { VALIDATORS } from '../detect/validators/index.js';

interface Shape {
  readonly values?: readonly string[];
  readonly pattern?: string;
  readonly validator?: string;
  readonly sign?: string;
}

const MAX_LENGTH = 256;
const SHAPES: Readonly<Record<string, Shape>> = shapes;

function compileShape({ values = [], pattern, validator }: Shape): ValueTest {
  const listed = new Set(values.map((value) => value.toLowerCase()));
  const longest = Math.max(0, ...values.map(({ length }) => length));
  const regex = pattern === undefined ? undefined : new RegExp(`^(?:${pattern})$`, 'u');
  const validate = validator === undefined ? undefined : VALIDATORS[validator];
  return (written) => {
    const value = (written.length > MAX_LENGTH ? written.slice(0, MAX_LENGTH) : written).trim();
    if (value.length <= longest && listed.has(value.toLowerCase())) return true;
    return regex !== undefined && regex.test(value) && validate?.(value) !== false;
  };
}

const tests = new Map<string, ValueTest>();

/** Compiles on first use. */
export function shapeTest(name: string): ValueTest {
  let test: ValueTest | undefined;
  return (value) => {
    if (!test) tests.set(name, (test = tests.get(name) ?? compileShape(SHAPES[name]!)));
    return test(value);
  };
}

/** What any text that holds a value of one of these shapes matches, if they all say. */
export function signOf(names: readonly string[]): RegExp | undefined {
  const signs = names.map((name) => SHAPES[name]!.sign);
  return signs.length > 0 && signs.every(Boolean) ? new RegExp(signs.join('|')) : undefined;
}
