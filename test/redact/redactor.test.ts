import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { createRedactor } from '../../src/index.js';
import { CARD, EMAIL, envWith, redactorWith, SECRET } from '../support/index.js';

const withRule = (rule, options) =>
  redactorWith({ rules: { rules: [{ id: 'x', pattern: 'ID\\d', ...rule }] }, ...options });
const fail = (value) => {
  throw new Error(value);
};

test('without a key, markers are written and one warning says how to make a key', () => {
  const code = `const { createRedactor } = require('./dist/cjs/index.js'); createRedactor(); console.log(createRedactor().text('${EMAIL}'))`;
  const { stdout, stderr } = spawnSync(process.execPath, ['-e', code], { encoding: 'utf8' });
  expect(stdout).toBe('[REDACTED:email]\n');
  expect(stderr.match(/logveil keygen/g)).toHaveLength(1);
});

test('key: false writes markers without a warning, whatever the environment holds', () => {
  const code = `console.log(require('./dist/cjs/index.js').createRedactor({ key: false }).text('${EMAIL}'))`;
  const { stdout, stderr } = spawnSync(process.execPath, ['-e', code], { encoding: 'utf8', env: envWith() });
  expect([stdout, stderr]).toEqual(['[REDACTED:email]\n', '']);
});

test.each([
  [{ key: false, requireKey: true }, 'contradict'],
  [{ requirekey: true }, 'Did you mean "requireKey"?'],
  [{ limits: { depth: 0 } }, 'limits.depth must be'],
  [{ actions: { mask: String } }, 'is built in'],
  [{ validators: { even: 1 } }, 'not a function'],
  ['rules.json', 'must be an object'],
])('the options %j are refused', (options, message) => {
  expect(() => createRedactor(options)).toThrow(message);
});

test('stats count events, findings by rule and failures', () => {
  const redactor = redactorWith();
  redactor.text(`${EMAIL} ${CARD} ${EMAIL}`);
  redactor.value({
    password: SECRET,
    get broken() {
      return fail(SECRET);
    },
  });
  expect(redactor.stats()).toMatchObject({ events: 2, findings: { email: 2, card: 1, password: 1 }, failures: 1 });
});

test('rule files name plug-ins, and what an action gives is escaped in JSON', () => {
  const plugIns = {
    validators: { even: (value) => value[2] % 2 === 0 },
    actions: { quote: (value, { rule }) => `"${rule}${value.length}"` },
  };
  const redactor = withRule({ validator: 'even', action: 'quote' }, plugIns);
  expect(redactor.text('ID1 ID2')).toBe('ID1 "x3"');
  expect(JSON.parse(redactor.text('["ID2"]'))).toEqual(['"x3"']);
});

test.each([
  ['a validator that throws', { validator: 'own', action: 'replace' }, { validators: { own: fail } }],
  ['an asynchronous validator', { validator: 'own', action: 'replace' }, { validators: { own: async () => false } }],
  ['an action that throws', { action: 'own' }, { actions: { own: fail } }],
  ['an action that gives no text', { action: 'own' }, { actions: { own: () => undefined } }],
])('%s hides the value and tells onError without it', (_case, rule, plugIns) => {
  const errors = [];
  const redactor = withRule(rule, {
    ...plugIns,
    onError: (error) => (errors.push(error), fail('the handler fails too')),
  });
  expect(redactor.text('got ID7')).toBe('got [REDACTED:x]');
  expect(errors).toHaveLength(1);
  expect(errors[0].stack).not.toContain('ID7');
});
