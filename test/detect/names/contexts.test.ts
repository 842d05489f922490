import { inspect } from 'node:util';
import { describe, expect, test } from 'vitest';
import { labelled, redactorWith } from '../../support/index.js';
import { texts } from '../table.js';

const toXml = (value, name) =>
  Array.isArray(value)
    ? value.map((item) => toXml(item, name)).join('')
    : `<${name}>${
        typeof value === 'object'
          ? Object.entries(value)
              .map(([key, inner]) => toXml(inner, key))
              .join('')
          : value
      }</${name}>`;

const toYaml = (value, indent = '') =>
  Object.entries(value)
    .map(([key, inner]) => {
      const head = Array.isArray(value) ? `${indent}-` : `${indent}${key}:`;
      if (typeof inner !== 'object') return `${head} ${inner}\n`;
      const body = toYaml(inner, `${indent}  `);
      return Array.isArray(value) ? `${head} ${body.trimStart()}` : `${head}\n${body}`;
    })
    .join('');

const toForm = (value, name) =>
  typeof value === 'object'
    ? Object.entries(value)
        .map(([key, inner]) => toForm(inner, name ? `${name}[${key}]` : key))
        .join('&')
    : `${name}=${value}`;

const WAYS = {
  'a live object': (redactor, event) => JSON.stringify(redactor.value(event)),
  JSON: (redactor, event) => redactor.text(JSON.stringify(event)),
  'JSON in a line': (redactor, event) => redactor.text(`got ${JSON.stringify(event)} twice`),
  'escaped JSON in a line': (redactor, event) => redactor.text(`got ${JSON.stringify(JSON.stringify(event))}`),
  'a printed object': (redactor, event) => redactor.text(inspect(event, { depth: 9, breakLength: 30 })),
  XML: (redactor, event) => redactor.text(toXml(event, 'event')),
  YAML: (redactor, event) => redactor.text(toYaml(event)),
  'a form': (redactor, event) => redactor.text(toForm(event)),
};

// Values that start with "hide" must go, and those that start with "keep" must stay.
const CASES = [
  [
    'a dotted field',
    { fields: ['patient.name'] },
    { patient: { name: 'hide1', hostName: 'keep1' }, shop: { name: 'keep2' } },
  ],
  [
    'a field through a list',
    { fields: ['name[].family'] },
    { name: [{ family: 'hide1', use: 'keep1' }], family: 'keep2' },
  ],
  ['two parents', { fields: ['a.b.c'] }, { a: { b: { c: 'hide1' }, c: 'keep1' }, b: { c: 'keep2' } }],
  [
    'a parent',
    { contexts: [{ names: ['line'], under: ['address'] }] },
    { home_address: { line: ['hide1', 'hide2'] }, line: 'keep1' },
  ],
  [
    'a neighbour',
    { contexts: [{ names: ['nick'], beside: { fields: ['mail'] } }] },
    { a: { nick: 'hide1', mail: 'keep1' }, b: { nick: 'keep2' } },
  ],
  [
    "a neighbour's value",
    { contexts: [{ names: ['blob'], beside: { fields: ['sort'], value: 'vault' } }] },
    { a: { sort: 'vault', blob: 'hide1' }, b: { sort: 'map', blob: 'keep1' } },
  ],
  [
    'a word and a value',
    { contexts: [{ words: ['badge'], except: ['colour'], value: '[a-z]+\\d' }] },
    { old_badge_no: 'hide1', badgeText: 'keep', badgeColour: 'keep1', badger: 'keep2' },
  ],
  [
    'a container',
    { containers: ['holder'] },
    { a: { holder: 'hide1' }, b: { holder: { state: 'keep1' } }, c: { holder: ['hide2'] } },
  ],
  ['an allowed name', { fields: ['token'], allow: { fields: ['cartToken'] } }, { token: 'hide1', cart_token: 'keep1' }],
  ['ß as ss', { fields: ['Straße', 'gasse'] }, { strasse: 'hide1', gaße: 'hide2', weg: 'keep1' }],
];

describe.each(Object.entries(WAYS))('in %s', (_, redact) => {
  test.each(CASES)('%s selects what it should', (_, rule, event) => {
    const output = labelled(redact(redactorWith({ rules: { extends: [], rules: [{ id: 'x', ...rule }] } }), event));
    expect(output).not.toContain('hide');
    expect(output.match(/keep\d?/g)).toEqual(JSON.stringify(event).match(/keep\d?/g));
  });
});

test.each([
  [
    { path: ['body', 'pin'], input: '4821' },
    { path: ['body', 'pin'], input: '[REDACTED:pin]' },
  ],
  [
    { instancePath: '/card/cvv', data: '737' },
    { instancePath: '/card/cvv', data: '[REDACTED:cvv]' },
  ],
  [
    { type: 'password', data: { minimum: 8 } },
    { type: 'password', data: { minimum: 8 } },
  ],
  [{ errors: { cvv: { kind: 'min', value: '7371' } } }, { errors: { cvv: { kind: 'min', value: '[REDACTED:cvv]' } } }],
])('the record %j names its value', (event, expected) => {
  const redactor = redactorWith();
  expect([redactor.value(event), JSON.parse(redactor.text(JSON.stringify(event)))]).toEqual([expected, expected]);
});

test('a context can drop a member from JSON', () => {
  const redactor = redactorWith({
    rules: { extends: [], rules: [{ id: 'x', containers: ['holder'], action: 'drop' }] },
  });
  expect(redactor.text('{"a":1,"holder":"Ida"}')).toBe('{"a":1}');
});

test('a boolean that is not listed as readable is encrypted', () => {
  const redactor = redactorWith({ rules: { readable: ['paid'] } });
  const event = { paid: true, pregnant: true, note: null };
  for (const output of [JSON.stringify(redactor.value(event)), redactor.text(JSON.stringify(event))])
    expect(labelled(output)).toBe('{"paid":true,"pregnant":"<unlisted>","note":null}');
});

describe('a list that repeats its keys', () => {
  const harmless = '{"id":1,"name":"bolt","sessionId":7},'.repeat(6);
  texts(`
  [${harmless}{"id":2,"sessionId":"«f3a91c07be5d4482»"}]
  [${harmless}{"patient":{"name":"«Odile Farrow»"}}]
  got [${harmless}{"kty":"oct","k":"«Example0Private1Part2Ab»"}]
  `);
});
