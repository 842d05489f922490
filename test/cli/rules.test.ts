import { expect, test } from 'vitest';
import { EMAIL, file, folder, logveil } from '../support/index.js';

const keyless = (parameters, options) => logveil(parameters, { key: '', ...options });
const ruleFile = (...rules) => file({ rules }, 'team.json');

test('rules init writes a file that passes the check, once', () => {
  const cwd = folder();
  expect(keyless(['rules', 'init'], { cwd }).status).toBe(0);
  expect(keyless(['rules', 'check', 'logveil.rules.json'], { cwd })).toMatchObject({
    status: 0,
    err: '',
    out: expect.stringContaining('examples passed'),
  });
  expect(keyless(['rules', 'init'], { cwd }).status).toBe(2);
});

test.each([
  [
    1,
    { id: 'x', pattern: 'ID\\d+', validator: 'luhn', examples: { match: ['ID11'] } },
    /team\.json:\d+:\d+: rule "x": this example should match, but does not: the checksum failed/,
  ],
  [1, { id: 'x', pattern: 'ID\\d', examples: { match: [EMAIL] } }, /should match/],
  [1, { id: 'x', fields: ['note'], examples: { ignore: [{ note: 1 }] } }, /should be ignored/],
  [2, { id: 'x' }, /selects nothing/],
  [0, { id: 'cvv', action: 'encrypt' }, /"cvv" weakens the pci pack/],
  [0, { id: 'card', enabled: false }, /"card" weakens the pci pack: it is switched off/],
  [0, { id: 'pin', fields: ['code'] }, /"pin" weakens the pci pack/],
  [0, { id: 'password', fields: ['kennwort'] }, /replaces the inherited names/],
  [0, { id: 'x', pattern: '([A-Z]+)-\\d+' }, /only the part in \( \) is hidden/],
])('rules check exits %i for %j', (status, rule, message) => {
  expect(keyless(['rules', 'check', ruleFile(rule)])).toMatchObject({ status, err: expect.stringMatching(message) });
});

test('rules list shows where each rule came from', () => {
  const { out } = keyless([
    'rules',
    'list',
    '--rules',
    ruleFile({ id: 'email', searchable: true }, { id: 'phone', enabled: false }),
  ]);
  expect(out).toMatch(/^email +encrypt, searchable +pack personal, changed by \S+team\.json$/m);
  expect(out).not.toMatch(/^phone/m);
});

test('explain shows the result, the rules that fired and the near misses', () => {
  const rules = file({ allow: { values: ['help@example.com'] } }, 'team.json');
  const { out } = keyless([
    'explain',
    '--rules',
    rules,
    `${EMAIL} order 4111111111111112 help@example.com id 536228741`,
  ]);
  expect(out).toContain('[REDACTED:email] order 4111111111111112');
  for (const row of [
    /email +encrypt +characters 1-21/,
    /card .* checksum failed, and no card word is near/,
    /email .* allow list/,
    /us-ssn .* none of these words is near/,
  ])
    expect(out).toMatch(row);
});

test('--plugin gives rule files their validators and actions', () => {
  const plugin = file('export const actions = { length: (value) => String(value.length) };', 'plugin.mjs');
  const rules = file({ extends: [], rules: [{ id: 'x', fields: ['note'], action: 'length' }] }, 'team.json');
  expect(keyless(['scrub', '--rules', rules, '--plugin', plugin], { input: 'note=abc' }).out).toBe('note=3');
  expect(keyless(['scrub', '--rules', rules])).toMatchObject({
    status: 2,
    err: expect.stringContaining('unknown action "length"'),
  });
});

test('--strict fails on a warning, and passes an addition', () => {
  const check = (rule) => keyless(['rules', 'check', '--strict', ruleFile(rule)]);
  expect(check({ id: 'password', fields: ['kennwort'] })).toMatchObject({
    status: 1,
    out: expect.stringMatching(/, \d warnings?\.$/m),
  });
  expect(check({ id: 'password', add: { fields: ['kennwort'] } })).toMatchObject({ status: 0, err: '' });
});

test.each([['rules', 'check'], ['scan'], ['fields']].map((command) => [command]))(
  '%j says that the file beside it was not used',
  (command) => {
    const cwd = folder();
    file({ rules: [{ id: 'x' }] }, 'logveil.rules.json', cwd);
    expect(keyless(command, { cwd })).toMatchObject({
      status: 0,
      err: expect.stringMatching(/logveil.rules.json .* not used/),
    });
    expect(keyless([...command, '--rules', 'default'], { cwd }).err).toBe('');
  },
);

test('rules list shows names, patterns and exemptions, and the checksum of the report', () => {
  const rules = ruleFile({ id: 'x', fields: ['note'], pattern: 'N-\\d+', allow: { values: ['none'] } });
  const { out } = keyless(['rules', 'list', '--verbose', '--rules', rules]);
  expect(out).toContain('  hides the name "note"\n  hides matches of "N-\\d+"\n  leaves alone the value "none"\n');
  expect(out).toContain(JSON.parse(keyless(['scan', '--json', '--rules', rules]).out).rulesChecksum);
});

test('rules diff says what is hidden less and more, and exits 1 on a difference', () => {
  const rules = ruleFile({ id: 'phone', enabled: false }, { id: 'password', add: { fields: ['losung'] } });
  expect(keyless(['rules', 'diff', 'default', rules])).toMatchObject({
    status: 1,
    out: 'Hides less:\n  Rule "phone" is switched off.\n\nHides more:\n  Rule "password" also hides the name "losung".\n',
  });
  expect(keyless(['rules', 'diff', 'default', ruleFile()]).status).toBe(0);
  expect(keyless(['rules', 'diff', 'default', 'gone.json']).status).toBe(2);
});
