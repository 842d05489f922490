import { expect, test } from 'vitest';
import { VALIDATORS } from '../../src/detect/validators/index.js';
import { createDryRun } from '../../src/redact/dry-run.js';
import { diffRules } from '../../src/rules/diff.js';
import { PACKS } from '../../src/rules/packs.js';
import { misfitOf } from '../../src/rules/validator-fit.js';
import { warningsFor } from '../../src/rules/warnings.js';
import { CARD, EMAIL, file, folder } from '../support/index.js';

const load = (rules) => createDryRun({ rules }).ruleSet;
const asFile = (content) => (content.id ? { extends: ['default', 'network'], rules: [content] } : content);
const warnings = (rules) =>
  warningsFor(load(rules))
    .map(({ text }) => text)
    .join('\n');

test.each([
  [
    { id: 'password', fields: ['kennwort'] },
    /weakens the credentials pack: it no longer hides the names "password".*"add"/,
  ],
  [{ id: 'email', enabled: false }, /"email" weakens the personal pack: it is switched off/],
  [{ id: 'ipv4', near: ['client'] }, /weakens the network pack: it narrows a pattern to .* near "client"/],
  [{ id: 'jwt', pattern: 'eyJ\\w+' }, /no longer hides matches of/],
  [{ id: 'vendor-key', patterns: [{ pattern: 'k_\\d' }] }, /"patterns" replaces the inherited ones/],
  [{ id: 'email', allow: { patterns: ['.*'] } }, /leaves alone values that match "\.\*"/],
  [{ id: 'email', add: { allow: { values: [EMAIL] } } }, /leaves alone 1 listed value\.$/],
  [{ id: 'secret', add: { allow: { fields: ['cartToken'] } } }, /leaves alone the name "cartToken"/],
  [{ id: 'email', action: 'mask', mask: { keep: 'domain' } }, /and shows the domain/],
  [{ id: 'card', mask: { prefix: 8 } }, /shows the first 8 and last 4 digits instead of the first 6/],
  [{ id: 'x', fields: ['adminPassword'], action: 'mask' }, /last 4 characters of values that rule "password" encrypts/],
  [{ id: 'secret', allow: { fields: ['cartToken'] } }, /"allow" also replaces the inherited exemptions/],
  [{ allow: { paths: ['user'] } }, /every rule and leaves alone the path "user", so this file hides less/],
  [{ allow: { values: [CARD] } }, /1 listed value, so this one weakens the pci pack/],
  [{ extends: ['personal'] }, /"card" weakens the pci pack: it is missing/],
  [{ extends: 'whole-message', rules: [{ id: 'whole-message', paths: ['a'] }] }, /no longer hides the path "\*"/],
  [{ version: '1' }, /at version: warning: write "version": 1/],
  [{ id: 'x', fields: ['a, b'] }, /at rules.0.fields.0: warning: rule "x": this counts as one name/],
  [{ id: 'password', add: { fields: ['a;b'] } }, /counts as one name/],
  [{ readable: ['message,time'] }, /counts as one name/],
  [
    { id: 'x', pattern: '\\d{12}(\\d{4})', validator: 'card' },
    /needs 12 to 19 digits, but it sees only the part in \( \), which has 4/,
  ],
  [{ id: 'iban', add: { patterns: [{ pattern: 'DE(\\d{20})', validator: 'IBAN' }] } }, /never pass/],
  [{ id: 'card', action: 'hash' }, /fingerprints of card numbers/],
  [{ id: 'x', detector: 'card', searchable: true }, /fingerprints of card numbers/],
  [{ id: 'x', pattern: '\\d{16}', validator: 'luhn', action: 'hash' }, /fingerprints of card numbers/],
  [{ id: 'x', paths: ['payment.cardNumber'], action: 'hash' }, /fingerprints of card numbers/],
])('%j earns a warning', (content, message) => {
  expect(warnings(asFile(content))).toMatch(message);
});

test.each([
  { id: 'password', add: { fields: ['kennwort'] } },
  { id: 'password', action: 'drop' },
  { id: 'email', searchable: true, description: 'Ours, too.' },
  { id: 'email', action: 'hash' },
  { id: 'card', mask: { prefix: 0, char: '#' } },
  { id: 'ipv6', standalone: false },
  { id: 'x', fields: ['loyaltyNumber'], action: 'mask', allow: { values: ['none'] } },
  { id: 'x', pattern: 'ID(\\d{8})', validator: 'luhn', searchable: true, examples: { ignore: [{ fields: ['a,b'] }] } },
  { readable: ['message'], rules: [{ id: 'unlisted', searchable: true }] },
  { extends: 'whole-message' },
])('%j earns none', (content) => {
  expect(warnings(asFile(content))).toBe('');
});

test('a file is measured against the file that it extends, and a loss that is made good does not count', () => {
  const parent = folder();
  const base = {
    readable: ['a'],
    rules: [
      { id: 'x', fields: ['Straße', 'b'] },
      { id: 'email', enabled: false },
    ],
  };
  const top = {
    extends: './base.json',
    readable: ['c'],
    rules: [
      { id: 'x', fields: ['strasse'] },
      { id: 'email', enabled: true },
    ],
  };
  file(base, 'base.json', parent);
  expect(warnings(file(top, 'top.json', parent)).split('\n')).toEqual([
    expect.stringMatching(
      /top.json:3:15: warning: rule "unlisted" weakens \S+base.json: it leaves alone the path "c"\./,
    ),
    expect.stringMatching(
      /top.json:\d+:\d+: warning: rule "x" weakens \S+base.json: it no longer hides the name "b"\./,
    ),
  ]);
});

test('a pack that comes after a file and overrides it earns a warning', () => {
  const own = file({ extends: [], rules: [{ id: 'email', fields: ['post'] }] }, 'own.json');
  expect(warnings({ extends: [own, 'default'] })).toMatch(/weakened by a pack that comes later.*the name "post"/);
});

test.each([
  ['SSN-\\d{9}', 'us-ssn', true],
  ['SSN-(\\d{3}(?:-?\\d\\d){3})', 'us-ssn', false],
  ['(a|b)=(?P<n>\\d{1,8}|[0-9]{3})', 'nl-bsn', true],
  ['(?i)[^)(]{4,}', 'card', false],
  ['\\Q(1.2\\E[.]\\d+', 'ipv4', true],
  ['([A-Z]+)\\d{9}', 'luhn', true],
  ['\\d+', 'a-plug-in', false],
])('on %s, that the validator %s never passes is %s', (pattern, validator, never) => {
  expect(misfitOf(pattern, validator) !== undefined).toBe(never);
});

test('every validator in the packs fits its pattern', () => {
  const patterns = [...PACKS.values()].flatMap(({ rules = [] }) =>
    rules.flatMap((rule) => [rule, ...(rule.patterns ?? [])]),
  );
  const checked = patterns.filter(({ validator }) => validator in VALIDATORS);
  expect(checked.length).toBeGreaterThan(15);
  expect(checked.filter(({ pattern, validator }) => misfitOf(pattern, validator))).toEqual([]);
});

const X = { id: 'x', fields: ['a'] };

test.each([
  [[X], [{ ...X, fields: ['A'], description: 'Same.', action: 'Encrypt' }], []],
  [
    [X],
    [{ ...X, fields: ['b'] }],
    ['less: Rule "x" no longer hides the name "a".', 'more: Rule "x" also hides the name "b".'],
  ],
  [[], [X], ['more: Rule "x" is new (encrypt) and hides the name "a".']],
  [[X], [{ ...X, paths: ['b\nc'] }], ['more: Rule "x" also hides the path "b\\u000ac".']],
  [[X], [], ['less: Rule "x" is missing.']],
  [[{ id: 'x', containers: ['a'] }], [X], ['more: Rule "x" also hides the name "a".']],
  [[X], [{ ...X, action: 'drop' }], ['more: Rule "x" has the action "drop" instead of "encrypt".']],
  [[X], [{ ...X, searchable: true }], ['other: Rule "x" is searchable: equal values can be matched.']],
  [[{ ...X, allow: { paths: ['b'] } }], [X], ['more: Rule "x" no longer leaves alone the path "b".']],
  [[X], [{ ...X, allow: { values: [CARD] } }], ['less: Rule "x" leaves alone the value "************1111".']],
  [
    [{ id: 'x', pattern: '\\d', near: ['a'] }],
    [{ id: 'x', patterns: [{ pattern: '\\d', near: ['a', 'b'] }] }],
    ['more: Rule "x" also hides matches of "\\d" near "a" or "b".'],
  ],
  [
    [X],
    [{ ...X, contexts: [{ names: ['n'], under: ['p'], beside: { fields: ['t'], value: 'v' } }] }],
    ['more: Rule "x" also hides a name that is "n", under "p", beside "t" that matches "v".'],
  ],
])('from %j to %j, the difference is put in words', (before, after, expected) => {
  const differences = diffRules(load({ extends: [], rules: before }), load({ extends: [], rules: after }));
  expect(differences.map(({ effect, text }) => `${effect}: ${text}`)).toEqual(expected);
});
