import { expect, test } from 'vitest';
import { VALIDATORS } from '../../src/detect/validators/index.js';
import { createDryRun } from '../../src/redact/dry-run.js';
import { diffRules } from '../../src/rules/diff.js';
import { endsWithField } from '../../src/rules/name-endings.js';
import { PACKS } from '../../src/rules/packs.js';
import { samplesOf } from '../../src/rules/pattern-samples.js';
import { compileWhole } from '../../src/rules/regex.js';
import { misfitOf } from '../../src/rules/validator-fit.js';
import { warningsFor } from '../../src/rules/warnings.js';
import { CARD, EMAIL, file, folder } from '../support/index.js';

const load = (rules) => createDryRun({ rules }).ruleSet;
const asFile = (content) => (content.id ? { extends: ['default', 'network'], rules: [content] } : content);
const differences = (before, after) =>
  diffRules(load(before), load(after)).map(({ effect, text }) => `${effect}: ${text}`);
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
  expect(differences({ extends: [], rules: before }, { extends: [], rules: after })).toEqual(expected);
});

const masking = (selector) => ({ id: 'q', action: 'mask', ...selector });

test.each([
  [{ fields: ['passportNumber'] }, 'passport'],
  [{ fields: ['taxId'] }, 'tax-id'],
  [{ fields: ['accountNumber'] }, 'bank-account'],
  [{ fields: ['number'] }, 'bank-account'],
  [{ containers: ['spousePassportNo'] }, 'passport'],
  [{ paths: ['password'] }, 'password'],
  [{ paths: ['$.users[*].adminPassword'] }, 'password'],
  [{ paths: ['passport.number'] }, 'passport'],
  [{ contexts: [{ names: ['taxId'], under: ['vendor'], value: '\\d{9}' }] }, 'tax-id'],
  [{ pattern: '\\d{3}-\\d{2}-\\d{4}', mask: { prefix: 0, suffix: 4 } }, 'us-ssn'],
  [{ pattern: 'sk_live_\\w+' }, 'vendor-key'],
  [{ detector: 'iban' }, 'iban'],
])('a new mask on %j is said to show what %s encrypts', (selector, id) => {
  const content = { rules: [masking(selector)] };
  const loss = `shows the last 4 characters of values that rules? [^.]*"${id}"`;
  expect(warnings(content)).toMatch(new RegExp(`rule "q" weakens the \\w+ pack: it ${loss}`));
  expect(differences('default', content)).toContainEqual(expect.stringMatching(`^less: Rule "q" ${loss}`));
});

test.each([
  { fields: ['loyaltyNumber', 'memberId', 'customerNumber', 'badge'] },
  { paths: ['order.number', 'locker.*'] },
  { contexts: [{ names: ['number'], under: ['membership'] }] },
  { pattern: 'CUST-\\d{8}' },
  { pattern: '(?i)\\b(?:mbr|emp)[-_]?[0-9]{4,10}\\b' },
  { fields: ['password'], mask: { suffix: 0 } },
  { fields: ['cvv'] },
])('a new mask on %j hides no less', (selector) => {
  const content = { rules: [masking(selector)] };
  expect(warnings(content)).toBe('');
  expect(differences('default', content)).toEqual([expect.stringMatching(/^more: Rule "q" is new/)]);
});

test('a mask on the whole message hides less than the default', () => {
  const content = { extends: ['whole-message'], rules: [{ id: 'whole-message', action: 'mask' }] };
  expect(differences('default', content)).toContainEqual(expect.stringMatching(/^less: .*shows the last 4.*"email"/));
});

test.each([{}, { action: 'mask', mask: { suffix: 0 } }])(
  "a mask is measured against another file's pattern that has no examples, with %j",
  (action) => {
    const base = file({ rules: [{ id: 'staff', pattern: '(?:EMP|TMP)-[1-9]\\d{7}', ...action }] }, 'base.json');
    const content = { extends: [base], rules: [masking({ pattern: '[A-Z]+-\\d+' })] };
    expect(warnings(content)).toMatch(
      /weakens \S+base.json: it shows the last 4 characters of values that rule "staff"/,
    );
    expect(differences(base, content)).toContainEqual(expect.stringMatching(/^less: .*rule "staff"/));
  },
);

test.each([
  [{ id: 'secret', add: { allow: { fields: ['token'] } } }, 'accessToken'],
  [{ id: 'person-name', add: { allow: { fields: ['name'] } } }, 'firstName'],
  [{ id: 'secret', add: { allow: { fields: ['cart_token'] } } }, 'user_cart_token'],
  [{ allow: { fields: ['name'] } }, 'firstName'],
])('%j is said to reach longer names, such as %s', (content, example) => {
  const reach = `, and every name that ends in it, such as "${example}"`;
  expect(warnings(asFile(content))).toContain(reach);
  expect(differences('default', asFile(content)).join()).toContain(reach);
});

const masked = (selector, suffix) => ({ ...selector, action: 'mask', mask: { suffix } });
const X8 = { pattern: 'X\\d{8}' };

test.each([
  [
    masked(X8, 4),
    masked(X8, 0),
    /^less: Rule "a" now comes after rule "b" in the order.*last 4 characters instead of nothing/,
  ],
  [masked(X8, 0), masked({ pattern: '[A-Z]\\d+' }, 4), /^more: .*wins where both select a value/],
  [masked({ pattern: 'X\\d{4}1234' }, 4), masked({ pattern: 'X9876\\d{4}' }, 0), /^less: .*wins if both/],
  [masked({ fields: ['ref'] }, 4), masked({ fields: ['ref'] }, 2), /^less: .*order/],
  [X8, X8, /^other: .*order/],
  [{ ...X8, action: 'replace' }, { ...X8, action: 'replace' }, /^other: .*order/],
  [masked(X8, 4), masked(X8, 4), /^$/],
  [masked(X8, 4), X8, /^$/],
  [masked(X8, 4), masked({ pattern: 'Y\\d{8}' }, 0), /^$/],
  [masked({ fields: ['ref'] }, 4), masked({ fields: ['desk'] }, 0), /^$/],
  [{ fields: ['ref'] }, X8, /^$/],
])('swapping %j and %j is put as %s', (first, second, expected) => {
  const rules = [
    { id: 'a', ...first },
    { id: 'b', ...second },
  ];
  expect(differences({ rules }, { rules: rules.toReversed() }).join('\n')).toMatch(expected);
});

test.each([
  '(?i)^(?P<n>ab|cd)[^\\s\\]]{2,}\\.\\d?$',
  '\\Q(a)\\E[[:upper:]]+\\p{Lu}\\x41.*?',
  '(?:x(y|z){2}){1,3}\\b',
  'é[ä-ü]',
])('the made-up values for %s match it', (pattern) => {
  expect(samplesOf(pattern).filter((sample) => !compileWhole(pattern)(sample))).toEqual([]);
});

test('a mask on any name in the contexts of a rule that encrypts earns a warning', () => {
  const contexts = load('default')
    .rules.filter(({ action }) => action === 'encrypt')
    // Under a name that is hidden whole, a mask shows nothing.
    .flatMap(({ entry }) => entry.contexts?.filter(({ under }) => !entry.fields?.includes(under?.[0])) ?? []);
  // One name of each context, and none that ends in another, so that each mask has values of its own.
  const all = [
    ...new Set(contexts.flatMap(({ fields, names, words }) => (fields ?? names ?? words ?? []).slice(0, 1))),
  ];
  const names = all.filter((name) => !all.some((other) => other !== name && endsWithField(name, other)));
  const text = warnings({ rules: names.map((name, at) => ({ id: `q${at}`, fields: [name], action: 'mask' })) });
  expect(names.length).toBeGreaterThan(20);
  expect(names.filter((_, at) => !text.includes(`rule "q${at}" weakens`))).toEqual([]);
});
