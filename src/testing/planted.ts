// Looks for planted values by plain comparison, so that it cannot share a blind spot with the rules.
import { credentialsIn } from '../detect/known/basic.js';
import { isScalar } from '../detect/known/parts.js';
import type { Policy } from '../detect/policy.js';
import { coverRedacted } from '../detect/redacted.js';
import { LogveilError } from '../errors.js';
import { peelAll } from '../text/encodings.js';
import { escapeRegExp } from '../text/regexp.js';

/** A shorter value must be a whole word, or a CVV would turn up in timestamps and ids. */
const LONG_ENOUGH = 6;

const LIST_OF_BYTES = /\d{1,3}(?:,\s{0,80}\d{1,3})+/g;

/** SQL and CSV double a quote. */
const fold = (text: string): string =>
  text
    .toLowerCase()
    .replaceAll('+', ' ')
    .replace(/(["'])\1+/g, '$1');

/** As JSON prints a `Buffer`. */
const bytesIn = (text: string): string[] =>
  Array.from(text.matchAll(LIST_OF_BYTES), ([list]) => Buffer.from(list.split(',').map(Number)).toString());

function toTest(value: unknown): (text: string) => boolean {
  if (!isScalar(value) || String(value).trim() === '')
    throw new LogveilError('options', 'toLeak: each of "values" must be a number or a text that is not empty.');
  const wanted = fold(String(value));
  if (wanted.length >= LONG_ENOUGH) return (text) => text.includes(wanted);
  const word = new RegExp(`(?<![a-z\\d]|\\d\\.)${escapeRegExp(wanted)}(?![a-z\\d])`);
  return (text) => word.test(text);
}

/** Gives a function that names the values which a line holds, by their place in the list. */
export function plantedFinder(values: unknown, policy: Policy): (line: string) => string[] {
  if (!Array.isArray(values)) throw new LogveilError('options', 'toLeak: "values" must be a list.');
  const tests = values.map(toTest);
  return (line) => {
    const open = coverRedacted(line, policy);
    const layers = [open, ...peelAll(open).map(({ text }) => text)];
    const credentials = layers.flatMap(credentialsIn).map(({ user, password }) => `${user}:${password}`);
    const texts = [...layers, ...credentials, ...bytesIn(layers.at(-1)!)].map(fold);
    return tests.flatMap((test, index) => (texts.some(test) ? [`values[${index}]`] : []));
  };
}
