import { expect, test } from 'vitest';
import { VALIDATORS } from '../../src/detect/validators/index.js';
import { BUILT_IN_ACTIONS } from '../../src/rules/compile.js';
import { PACKS } from '../../src/rules/packs.js';
import { resolveRules } from '../../src/rules/resolve.js';
import { CARD, EMAIL, file, labelled, redactorWith } from '../support/index.js';

const withRules = (...rules) => redactorWith({ rules: { extends: ['default', 'network'], rules } });
const hidden = (redactor, text) => labelled(redactor.text(text));

test.each([
  [{ id: 'password', add: { fields: ['losung'] } }, 'losung=a password=b', 'losung=<password> password=<password>'],
  [
    { id: 'password', add: { fields: ['Straße'] } },
    'strasse=a STRASSE=b Straße=c',
    'strasse=<password> STRASSE=<password> Straße=<password>',
  ],
  [
    { id: 'vendor-key', add: { patterns: [{ pattern: 'k-\\d+' }] } },
    `k-1 AKIA${'B'.repeat(16)}`,
    '<vendor-key> <vendor-key>',
  ],
  [
    { id: 'secret', add: { allow: { fields: ['basketToken'] } } },
    'GET /a?basket_token=x1&token=y2 credentials=omit',
    'GET /a?basket_token=x1&token=<secret> credentials=omit',
  ],
  [
    { id: 'secret', allow: { fields: ['basketToken'] } },
    `{"basketToken":"x1","b":{"basketToken":"${EMAIL}"}}`,
    '{"basketToken":"x1","b":{"basketToken":"<email>"}}',
  ],
])('%j turns %j into %j', (rule, text, expected) => {
  expect(hidden(withRules(rule), text)).toBe(expected);
});

test.each([
  ['domain', EMAIL, '***.*****@example.com'],
  ['domain', 'ida%40mail.example.co.uk', '***%40mail.example.co.uk'],
  ['domain', 'Ida <ida@münchen.de>, b@c.org', '*** <***@münchen.de>, *@c.org'],
  ['domain', 'ida@frost.name@example.com', '***@*****.****@example.com'],
  ['domain', 'ida@5550100999.com', '***@**********.***'],
  ['domain', 'no address 12', '** ******* **'],
  ['subnet', '203.0.113.91', '203.0.113.**'],
  ['subnet', '203.0.113.9:443, 10.1.2.3', '203.0.113.*:***, 10.1.2.*'],
  ['subnet', '2001:db8:85a3:8d3:1319:8a2e:370:7348', '2001:db8:85a3:***:****:****:***:****'],
  ['subnet', '[2001:db8::7348]', '[2001:db8::****]'],
  ['subnet', '::ffff:203.0.113.9', '::ffff:203.0.113.*'],
  ['subnet', '00:1b:44:11:3a:b7', '**:**:**:**:**:**'],
  ['subnet', '12345678', '********'],
])('a mask that keeps the %s turns %j into %j, once', (keep, value, masked) => {
  const redactor = redactorWith({
    rules: { extends: [], rules: [{ id: 'x', fields: ['k'], action: 'mask', mask: { keep } }] },
  });
  for (const k of [value, masked]) expect(redactor.value({ k })).toEqual({ k: masked });
});

test('a kept domain does not show a card', () => {
  expect(withRules({ id: 'email', action: 'mask', mask: { keep: 'domain' } }).text(`a@${CARD}.com`)).not.toContain(
    CARD,
  );
});

test('the lists of readable paths add up, and listed values still meet the rules', () => {
  const redactor = redactorWith({ rules: { extends: [file({ readable: ['a.b'] }, 'base.json')], readable: ['c'] } });
  expect(hidden(redactor, JSON.stringify({ level: 'info', a: { b: 1, z: 2 }, c: EMAIL, d: 'x' }))).toBe(
    '{"level":"info","a":{"b":1,"z":"<unlisted>"},"c":"<email>","d":"<unlisted>"}',
  );
});

test.each([
  [undefined, { id: 'unlisted', fields: ['a'], action: 'replace', replacement: 'X' }, '{"a":"X","b":2}'],
  [['a'], { id: 'unlisted', fields: ['a'], action: 'replace', replacement: 'X' }, '{"a":"X","b":"<unlisted>"}'],
  [['a'], { id: 'unlisted', action: 'replace', replacement: 'X' }, '{"a":1,"b":"X"}'],
])('with readable %j, the rule %j gives %s', (readable, rule, expected) => {
  expect(hidden(redactorWith({ rules: { readable, rules: [rule] } }), '{"a":1,"b":2}')).toBe(expected);
});

const vocabulary = { actions: BUILT_IN_ACTIONS, validators: Object.keys(VALIDATORS) };

/** The entries with an id that the files come to. The last file is the one that is loaded. */
function entriesOf(id, ...contents) {
  const files = (name) => ({ name, identity: name, read: () => JSON.stringify(contents[name]) });
  const { ruleSet, problems } = resolveRules(String(contents.length - 1), vocabulary, files);
  expect(problems).toEqual([]);
  return ruleSet.rules.map(({ entry }) => entry).filter((entry) => entry.id === id);
}

// The first release had no rule of this id.
const GAINED = 'password-hash';
const OWN = { id: GAINED, pattern: 'BA-\\d+' };

test.each([
  ['defines it', [{ rules: [OWN] }], OWN],
  ['defines it switched off', [{ rules: [{ ...OWN, enabled: false }] }], { ...OWN, enabled: false }],
  [
    "switches its base's off",
    [{ rules: [OWN] }, { extends: '0', rules: [{ id: GAINED, enabled: false }] }],
    { ...OWN, enabled: false },
  ],
  ['names the packs last', [{ extends: [], rules: [OWN] }, { extends: ['0', 'default'] }], OWN],
])("a file that has an id which a pack gained, and %s, leaves the pack's rule alone", (_case, contents, own) => {
  const [builtIn] = entriesOf(GAINED, {});
  expect(entriesOf(GAINED, ...contents)).toEqual([builtIn, { ...own, mask: {} }]);
});

test.each([
  [{ enabled: false }, { enabled: false }],
  [{ action: 'drop' }, { action: 'drop' }],
  [{ add: { paths: ['a'] } }, { paths: ['a'] }],
  [{ add: {}, fields: ['a'] }, { fields: ['a'] }],
])('%j changes a rule that a pack gained', (change, expected) => {
  expect(PACKS.get('credentials').rules.map(({ id }) => id)).toContain(GAINED);
  expect(entriesOf(GAINED, { rules: [{ id: GAINED, ...change }] })).toMatchObject([
    { ...expected, description: expect.any(String) },
  ]);
});

test('"fields" replaces all inherited names, and "allow" all inherited exemptions', () => {
  const rule = {
    id: 'x',
    fields: ['a'],
    containers: ['b'],
    contexts: [{ names: ['c'] }],
    paths: ['d'],
    allow: { shapes: ['card'] },
  };
  const change = { id: 'x', fields: ['e'], allow: { values: ['f'] } };
  expect(entriesOf('x', { rules: [rule] }, { extends: '0', rules: [change] })).toEqual([
    { ...change, paths: ['d'], mask: {} },
  ]);
});
