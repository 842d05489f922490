import { inspect } from 'node:util';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anyText, check, jsonOf, planted, reversibleText } from '../support/arbitraries.js';
import { redactor, revealer, TOKEN } from '../support/index.js';

test('a planted value survives no nesting of syntaxes', () => {
  check(
    planted,
    (text) => void expect(redactor.text(text).replace(TOKEN, '')).not.toMatch(/Plover|Dune|ida\.frost|1{15}/),
  );
});

test('valid JSON stays valid', () => {
  check(jsonOf(anyText), (value) => void expect(() => JSON.parse(redactor.text(JSON.stringify(value)))).not.toThrow());
});

test('valid JSON stays valid behind a prefix, and keeps no planted value', () => {
  check(jsonOf(fc.oneof(anyText, planted)), (value) => {
    const json = redactor.text(`web-1 | ${JSON.stringify(value)}`).slice(8);
    expect(() => JSON.parse(json)).not.toThrow();
    if (!/Plover|Dune/.test(redactor.text(JSON.stringify(value)).replace(TOKEN, '')))
      expect(json.replace(TOKEN, '')).not.toMatch(/Plover|Dune/);
  });
});

test('redacting twice changes nothing more', () => {
  check(
    fc.oneof(
      planted,
      anyText,
      jsonOf(anyText).map((value) => JSON.stringify(value)),
    ),
    (text) => {
      const once = redactor.text(text);
      expect(redactor.text(once)).toBe(once);
    },
  );
});

test('reveal inverts scrub', () => {
  const line = fc.oneof(
    reversibleText,
    jsonOf(reversibleText).map((value) => JSON.stringify(value)),
    jsonOf(reversibleText).map((value) => `web-1 | ${JSON.stringify(value)}`),
  );
  check(line, (text) => void expect(revealer.text(redactor.text(text))).toBe(text));
});

test('any value is handled without a failure, and is left as it was', () => {
  const anything = fc.anything({
    key: anyText,
    values: [anyText, fc.double(), fc.string({ unit: 'binary' })],
    maxDepth: 3,
    withBigInt: true,
    withBoxedValues: true,
    withDate: true,
    withMap: true,
    withSet: true,
    withNullPrototype: true,
    withSparseArray: true,
    withTypedArray: true,
  });
  check(anything, (value) => {
    const before = inspect(value, { depth: null });
    redactor.value(value);
    expect(inspect(value, { depth: null })).toBe(before);
    expect(redactor.stats().failures).toBe(0);
  });
});
