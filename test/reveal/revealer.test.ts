import { expect, test } from 'vitest';
import { createRevealer } from '../../src/index.js';
import { generateKey } from '../../src/tokens/key-text.js';
import { EMAIL, KEY, redactor, redactorWith, revealer } from '../support/index.js';

const token = redactor.text(EMAIL);
const AWKWARD = 'a"b\\c\nd';

test.each([
  ['altered', token.slice(0, 40) + (token[40] === 'A' ? 'B' : 'A') + token.slice(41)],
  ['relabelled', token.replace('email', 'phone')],
  ['cut-short', token.slice(0, 60)],
  ['cut-short', `${token.slice(0, 60)}]`],
  ['unknown-version', token.replace('v1', 'v2')],
  ['unknown-key', redactorWith({ key: generateKey() }).text(EMAIL)],
])('a token that is %s stays, and the others open', (reason, broken) => {
  expect(revealer.reveal(`${token}\n${broken} ${token}`)).toMatchObject({
    text: `${EMAIL}\n${broken} ${EMAIL}`,
    failures: [{ reason, line: 2 }],
  });
});

test('a cut token does not take the next one with it', () => {
  expect(revealer.text(token.slice(0, 50) + token)).toBe(token.slice(0, 50) + EMAIL);
});

test('values are escaped in JSON, at any depth, and not in text', () => {
  const { password } = redactor.value({ password: AWKWARD });
  expect(revealer.text(`was ${password}`)).toBe(`was ${AWKWARD}`);
  const line = JSON.stringify({ password });
  expect(JSON.parse(revealer.text(line))).toEqual({ password: AWKWARD });
  expect(JSON.parse(JSON.parse(revealer.text(JSON.stringify({ log: line }))).log)).toEqual({ password: AWKWARD });
});

test('numbers and objects come back as such', () => {
  const event = { ssn: 536228741, secret: { list: [1, AWKWARD], on: true }, password: '1234' };
  expect(JSON.parse(revealer.text(JSON.stringify(redactor.value(event))))).toEqual(event);
});

test.each([
  '{ "b" : 1.50,"password" : "\\u00e9\\/\\"", "a":12345678901234567890 }',
  '{"secret":[1.0, {"a" : 2e3}],"body":"{\\"token\\":12,\\"password\\":\\"a\\\\\\"b\\"}"}',
  '{"password":"a"b"}',
  'info: x {"token":12,"password":"a\\"b"}',
  '{\n  "password": "a\\nb"\n}',
])('the spelling of %j survives the round trip', (line) => {
  expect(redactor.text(line)).not.toBe(line);
  expect(revealer.text(redactor.text(line))).toBe(line);
});

test('"only" leaves other tokens without calling that a failure', () => {
  const result = createRevealer({ key: KEY, only: ['password'] }).reveal(`${token} ${redactor.text('password=x')}`);
  expect(result).toEqual({ text: `${token} password=x`, failures: [] });
});
