import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Automaton } from '../../src/detect/gate/automaton.js';
import { openGate } from '../../src/detect/gate/gate.js';
import { Runner } from '../../src/detect/gate/runner.js';
import { among, literals, many, sequence } from '../../src/detect/gate/shapes.js';
import { createDryRun } from '../../src/redact/dry-run.js';
import { shapeOf } from '../../src/rules/pattern-shape.js';
import { syntaxErrorIn } from '../../src/rules/regex.js';
import { anyText, check, joined, jsonOf, planted, PUNCTUATION } from '../support/arbitraries.js';
import { withCheckDigit } from '../support/index.js';

const withGateOnAndOff = (rules) => [undefined, openGate].map((gate) => createDryRun({ rules }, gate).engine);
const oneOf = (text, separator = ' ') => fc.constantFrom(...text.split(separator));
const glued = (...parts) => fc.tuple(...parts).map((texts) => texts.join(''));
const digits = (minLength, maxLength) =>
  fc.string({ unit: fc.constantFrom(...'0123456789'), minLength, maxLength, size: 'max' });

const numbers = joined('4111|1111|3782|822463|10005|41|11|1|202|555|0143| | |-|.|+|::|pan |tel '.split('|'), 24);

const groupedCard = fc
  .tuple(
    glued(oneOf('41 51 22 27 37 36 60 50 81 98 12'), digits(9, 16)).map(withCheckDigit),
    fc.oneof(
      fc.constantFrom([], [4, 8, 12], [4, 8, 12, 16], [4, 10], [4, 7, 10], [6], [6, 12], [8], [4, 8]),
      fc.uniqueArray(fc.integer({ min: 1, max: 18 }), { maxLength: 8 }),
    ),
    oneOf(' | |-|-|.|_|/|+|\t| - |  |    |\u00a0', '|'),
  )
  .map(([card, cuts, gap]) => [...card].map((digit, index) => (cuts.includes(index) ? gap : '') + digit).join(''));
const aroundCard = joined(
  [
    ...' -_.+/:="x7é\x7f\u017f\u212aİ',
    '    ',
    '2024 ',
    'card',
    'PAN',
    'cc',
    'Number',
    ' no',
    ' is ',
    '411111******1111',
    '** **12',
  ],
  4,
);
const mostlyDigits = (length) =>
  fc.oneof(
    digits(length, length),
    fc.string({ unit: oneOf('4 1 1 5 3 7 0 c a e'), minLength: length, maxLength: length }),
  );
const uuid = fc.tuple(...[8, 4, 4, 4, 12].map(mostlyDigits)).map((groups) => groups.join('-'));
const cards = glued(aroundCard, groupedCard, aroundCard);
const uuids = glued(aroundCard, uuid, aroundCard);

const signs = fc.oneof(fc.constant(''), joined([...'_-./!$ :*"\\[]0\x7f\u017f'], 3));
const name = fc
  .tuple(oneOf('api key,pass word,social security,card number,card ,pan ,e mail,cv v,x y', ','), signs, signs, signs)
  .map(([words, before, between, after]) => before + words.replace(' ', between) + after)
  .chain((text) =>
    fc.constantFrom(text, text.toUpperCase(), text.toLocaleUpperCase('tr'), `my${text}`, `${text}2`, `${text}[0]`),
  );
const value = oneOf('hunter22 536228741 1234567890123456 123 x');
const named = glued(name, oneOf('=|: | |":"|>|" value="| value: | is | => |\t|(|', '|'), value, joined(PUNCTUATION, 2));
const jsonWithOddKeys = jsonOf(fc.oneof(name, value)).map((object) => JSON.stringify(object));

const column = fc
  .tuple(oneOf('id plan cvv password api_key last_name'), oneOf('|"|`', '|'))
  .map(([name, quote]) => quote + name + quote);
const operand = oneOf(`$1 $2 ? ? :pw @p0 DEFAULT now() 737 'abc' "abc" $$abc$$`);
const listOf = (item) => fc.array(item, { minLength: 1, maxLength: 3 }).map((items) => items.join(', '));
const words = (...parts) => glued(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)));
const condition = fc.oneof(
  words(column, oneOf(' = |=| <> | like ', '|'), operand),
  words(column, ' in (', listOf(operand), ')'),
);
const statement = fc.oneof(
  words(
    'INSERT INTO u (',
    listOf(column),
    ') VALUES (',
    listOf(operand),
    ')',
    oneOf('| RETURNING "id", "password"', '|'),
  ),
  words('UPDATE u SET ', listOf(words(column, ' = ', operand)), ' WHERE ', condition),
  words('select ', listOf(column), ' from u where ', condition, oneOf('| limit 5', '|')),
);
const afterStatement = oneOf(`|||;|; "abc", 737| -- PARAMETERS: ["abc",737]| [ 'abc' ]|\nparams: abc,737`, '|');
const sql = fc.oneof(
  words(oneOf('|query: ', '|'), statement, afterStatement),
  statement.map((msg) => JSON.stringify({ level: 30, msg })),
  statement.map((sql) => JSON.stringify({ bindings: ['abc', 737], sql })),
);

const shortText = fc.oneof(anyText, planted, numbers, cards, named);
const filler = fc.nat(90).map((length) => 'the quick brown fox, '.repeat(5).slice(0, length));
const longText = glued(filler, shortText, filler);

test.each(Object.entries({ anyText, planted, numbers, cards, uuids, named, sql, jsonWithOddKeys, longText }))(
  'the packs give the same results with the gate off: %s',
  (_, texts) => {
    const [gated, open] = withGateOnAndOff({ extends: ['default', 'network', 'national-ids'] });
    check(texts, (text) => {
      const expected = open.line(text);
      // A long text is read in parts only once the gate has met all its moves.
      for (let reading = 0; reading < 3; reading++) expect(gated.line(text)).toBe(expected);
    });
  },
);

test('lines that the gate has read ahead give the same results as each by itself', () => {
  const { engine } = createDryRun({ rules: { extends: ['default', 'network', 'national-ids'] } });
  const anyLine = fc.oneof(shortText, longText).map((text) => text.replaceAll('\n', ' '));
  const ascii = (line) => line.replace(/[^ -~]/g, '');
  const lines = fc.array(anyLine, { minLength: 2, maxLength: 60 });
  check(
    fc.oneof(
      lines,
      lines.map((all) => all.map(ascii)),
    ),
    (all) => {
      const expected = all.map((line) => engine.line(line));
      const announce = engine.policy.gate.readAhead(`${all.join('\n')}\n`);
      let start = 0;
      const results = all.map((line) => {
        announce(line, start);
        start += line.length + 1;
        return engine.line(line);
      });
      expect(results).toEqual(expected);
    },
  );
});

test.each([
  '{"code":"737","number":"4111111111111111"}',
  '{"code":"ETIMEDOUT","number":"4111111111111111"}',
  '{"password":"required","token":"hunter22"}',
  '{"name":"password","value":"hunter22"}',
  '{"cvv2Value":737,"cvvCheck":"pass"}',
  'signed in (auth:SIMPLE) with (password:hunter22)',
  'signed in (password:required) (pin=4821)',
])('a look at the lone values in %s gives the same result as the readers', (text) => {
  const [gated, open] = withGateOnAndOff({ extends: ['default'] });
  expect(gated.line(text)).toBe(open.line(text));
  expect(gated.line(text)).not.toBe(text);
});

test.each(['"+410000+000001', '&+410000+000001', '%+410000+000001', '%C3+410000+000001'])(
  'a plus in %s means the same with the gate off',
  (text) => {
    const [gated, open] = withGateOnAndOff({ extends: ['default'] });
    expect(gated.line(text)).toBe(open.line(text));
  },
);

test('any pattern gives the same results with the gate off', () => {
  const atoms = [
    'a',
    'K',
    's',
    '1',
    '-',
    ' ',
    'é',
    'İ',
    '\u017f',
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
    fc.array(joined([...'aAbkKsS\u212a\u017fİ\x7f12- .éÉ]{'], 10), { minLength: 20, maxLength: 20 }),
    (source, texts) => {
      const rules = { extends: [], rules: [{ id: 'x', pattern: source }] };
      const [gated, open] = withGateOnAndOff(rules);
      expect(texts.map((text) => gated.line(text))).toEqual(texts.map((text) => open.line(text)));
    },
  );
});

test.each([
  ['with room for all its states', undefined],
  ['that keeps running out of states', 6],
])('an automaton %s finds each end of each shape', (_, maxStates) => {
  const shapes = [
    [literals(['abc', 'bcab']), /(?<=abc|bcab)/g],
    [sequence(literals(['c']), many(among('ab')), literals(['-'])), /(?<=c[ab]*-)/g],
  ];
  const reader = new Runner(new Automaton(shapes, maxStates));
  const text = joined(['a', 'b', 'c', '-', 'ab'.repeat(20)], 40);
  check(fc.oneof(text, glued(text, fc.constant('é'), text)), (text) => {
    const ends = reader.read(text) ?? [];
    for (const [, expression] of shapes) {
      const offsets = ends.find(({ matcher }) => matcher === expression)?.offsets ?? [];
      expect(offsets).toEqual(Array.from(text.matchAll(expression), ({ index }) => index));
    }
  });
});
