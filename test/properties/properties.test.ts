import { inspect } from 'node:util';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { openGate } from '../../src/detect/gate.js';
import { createDryRun } from '../../src/redact/dry-run.js';
import { shapeOf } from '../../src/rules/pattern-shape.js';
import { syntaxErrorIn } from '../../src/rules/regex.js';
import { CARD, EMAIL, redactor, revealer, SECRET, TOKEN } from '../support/index.js';

const check = (...parts) =>
  fc.assert(fc.property(...parts), { seed: Number(process.env.SEED ?? 7), numRuns: Number(process.env.RUNS ?? 1500) });
const joined = (pieces, maxLength = 14) =>
  fc.array(fc.constantFrom(...pieces), { maxLength, size: 'max' }).map((parts) => parts.join(''));

const PUNCTUATION = [...' =:,;&"\'\\{}[]<>()/.-_@%\n', ': ', '\\"', '%20', '\\u0040', '\x1b[0m', 'é', '\udc80', '１'];
const REVERSIBLE = [
  'password',
  'api_key',
  'Cookie',
  'email',
  'Bearer ',
  EMAIL,
  'x://a:',
  '+44 20 7946 0958',
  'name',
  'value',
  'word',
  '7',
  'null',
  'ENC[v1:',
];
const IRREVERSIBLE = [
  'cvv',
  'card',
  'ssn ',
  '536228741',
  CARD,
  '4111 ',
  '1111 ',
  '1111',
  'GB82WEST12345698765432',
  '[REDACTED:pin]',
];
const anyText = joined([...PUNCTUATION, ...REVERSIBLE, ...IRREVERSIBLE]);
const reversibleText = joined([...PUNCTUATION, ...REVERSIBLE]);

const jsonOf = (text) =>
  fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      text,
      fc.constantFrom(12, -1.5, true, null),
      tie('object'),
      fc.array(tie('value'), { maxLength: 3 }),
      tie('object').map((inner) => JSON.stringify(inner)),
    ),
    object: fc.dictionary(fc.oneof(text, fc.constantFrom('password', 'name', 'value', 'note')), tie('value'), {
      maxKeys: 3,
    }),
  })).object;

const PLANTINGS = [
  `password=${SECRET}`,
  `{"apiKey":"${SECRET}"}`,
  `{'secret': '${SECRET}'}`,
  `<token>${SECRET}</token>`,
  `Cookie: a=1; b=${SECRET}`,
  `run --password ${SECRET}`,
  `db://app:${SECRET}@host/x`,
  `to ${EMAIL}`,
  `paid ${CARD}`,
];
const WRAPPERS = [
  (text) => JSON.stringify({ note: text, n: 1 }),
  (text) => `got ${JSON.stringify(text)} twice`,
  (text) => `/next?to=${encodeURIComponent(text)}&page=2`,
  (text) => `<note>${text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('"', '&quot;')}</note>`,
  (text) => `\x1b[32m${text}\x1b[39m`,
  (text) => inspect({ note: text }),
  (text) => `first line\n${text}\nlast line`,
];
const planted = fc
  .tuple(fc.constantFrom(...PLANTINGS), fc.array(fc.constantFrom(...WRAPPERS), { maxLength: 4 }))
  .map(([text, wrappers]) => wrappers.reduce((inner, wrap) => wrap(inner), text));

test('a planted value survives no nesting of syntaxes', () => {
  check(
    planted,
    (text) => void expect(redactor.text(text).replace(TOKEN, '')).not.toMatch(/Plover|Dune|ida\.frost|1{15}/),
  );
});

test('valid JSON stays valid', () => {
  check(jsonOf(anyText), (value) => void expect(() => JSON.parse(redactor.text(JSON.stringify(value)))).not.toThrow());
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

test('the packs give the same results with the gate off', () => {
  const rules = { extends: ['default', 'network', 'national-ids'] };
  const [gated, open] = [undefined, openGate].map((gate) => createDryRun({ rules }, gate).engine);
  const numbers = joined(
    [
      '4111',
      '1111',
      '3782',
      '822463',
      '10005',
      '41',
      '11',
      '1',
      '202',
      '555',
      '0143',
      ' ',
      ' ',
      '-',
      '.',
      '+',
      '::',
      'pan ',
      'tel ',
    ],
    24,
  );
  check(fc.oneof(anyText, planted, numbers), (text) => void expect(gated.line(text)).toBe(open.line(text)));
});

test('any pattern gives the same results with the gate off', () => {
  const atoms = [
    'a',
    'K',
    's',
    '1',
    '-',
    ' ',
    'é',
    '\\d',
    '\\s',
    '\\w',
    '.',
    '\\.',
    '[ab]',
    '[^a]',
    '[a-c1]',
    '[]a]',
    '[\\d-]',
    '\\x41',
    '\\b',
    '^',
    '$',
    '(?i)',
    '(',
    '(?:',
    ')',
    ')',
    '|',
    '?',
    '*',
    '+',
    '{2}',
    '{1,3}',
    '{0,2}',
    '{',
  ];
  const pattern = joined(atoms, 7).filter((source) => !syntaxErrorIn(source) && !shapeOf(source).matchesEmpty);
  check(
    pattern,
    fc.array(joined([...'aAbkKsS\u212a\u017f12- .éÉ]{'], 10), { minLength: 20, maxLength: 20 }),
    (source, texts) => {
      const rules = { extends: [], rules: [{ id: 'x', pattern: source }] };
      const [gated, open] = [undefined, openGate].map((gate) => createDryRun({ rules }, gate).engine);
      expect(texts.map((text) => gated.line(text))).toEqual(texts.map((text) => open.line(text)));
    },
  );
});
