import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { EMAIL, file, folder, KEY, logveil, redactor, redactorWith } from '../support/index.js';

test.each([
  'keygen',
  'scrub',
  'reveal',
  'scan',
  'explain',
  'rules check',
  'rules list',
  'rules init',
  'key public',
  'key grant',
  'key fingerprint',
  'fingerprint',
  'find',
])('%s --help has an example', (command) => {
  expect(logveil([...command.split(' '), '--help'])).toMatchObject({
    status: 0,
    out: expect.stringMatching(`Example:\n.*logveil ${command}`),
  });
});

test.each([
  [['reveal', `--key=${KEY}`]],
  [['reveal', `--secret=${KEY}`]],
  [[KEY]],
  [['reveal', '--key-file', KEY]],
  [['reveal', KEY]],
  [[]],
])('bad usage %# exits 2 without echoing a key', (parameters) => {
  const { status, err } = logveil(parameters);
  expect([status, err.includes(KEY.slice(6)), err.length > 0]).toEqual([2, false, true]);
});

test('keygen --out makes a private file that works, and never overwrites', () => {
  const path = join(folder(), 'logveil.key');
  expect(logveil(['keygen', '--out', path])).toMatchObject({ status: 0, out: '' });
  const key = readFileSync(path, 'utf8');
  expect(logveil(['keygen', '--out', path])).toMatchObject({
    status: 2,
    err: expect.stringContaining('already exists'),
  });
  expect([readFileSync(path, 'utf8') === key, statSync(path).mode & 0o777]).toEqual([true, 0o600]);
  expect(logveil(['reveal', '--key-file', path], { input: redactorWith({ key }).text(EMAIL) }).out).toBe(EMAIL);
});

test('a public key writes tokens that only the secret key opens', () => {
  const key = logveil(['key', 'public']).out;
  const input = logveil(['scrub'], { input: EMAIL, key }).out;
  expect(logveil(['reveal'], { input, key })).toMatchObject({
    status: 2,
    err: expect.stringContaining('public (write-only) key'),
  });
  expect(logveil(['reveal'], { input }).out).toBe(EMAIL);
});

test('a grant opens one rule, and writes nothing', () => {
  const key = logveil(['key', 'grant', 'email']).out;
  expect(logveil(['reveal'], { input: redactor.text(`${EMAIL} password=x`), key })).toMatchObject({
    status: 1,
    out: expect.stringMatching(`^${EMAIL} password=ENC`),
  });
  expect(logveil(['scrub'], { input: EMAIL, key })).toMatchObject({
    status: 2,
    err: expect.stringContaining('is a grant'),
  });
});

test.each([
  ['with its prefix', KEY],
  ['in hex', 'ab'.repeat(32)],
  ['in base64url', Buffer.alloc(32, 7).toString('base64url')],
])('a key %s is no rule id for a grant', (_, key) => {
  const { status, out, err } = logveil(['key', 'grant', 'email', key]);
  expect([status, out, err.includes(key.slice(6))]).toEqual([2, '', false]);
  expect(err).toContain('looks like a key');
});

test('a fingerprint is a word of its own in a searchable token', () => {
  const token = redactorWith({ rules: { rules: [{ id: 'phone', searchable: true }] } }).text('+44 20 7946 0958');
  const word = logveil(['fingerprint', 'phone'], { input: '+44-2079460958\n' }).out.trim();
  expect([...new Intl.Segmenter('en', { granularity: 'word' }).segment(token)].map(({ segment }) => segment)).toContain(
    word,
  );
});

test('find prints the redacted lines that hold a value, however it was hidden', () => {
  const hashing = redactorWith({ rules: { rules: [{ id: 'email', action: 'hash' }] } });
  const wanted = [
    redactor.text('to IDA.frost%40example.com'),
    hashing.text(`to ${EMAIL}`),
    redactorWith({ rules: 'whole-message' }).text(`to ${EMAIL}.`),
  ];
  const log = file([redactor.text(`to fr${EMAIL}`), ...wanted, redactor.text('call +44 20 7946 0958')].join('\n'));
  expect(logveil(['find', '-', log], { input: `${EMAIL}\n` })).toMatchObject({
    status: 0,
    out: `${wanted.join('\n')}\n`,
  });
  expect(logveil(['find', '+442079460958', log]).out).toMatch(/^call ENC\S+\n$/);
  expect(logveil(['find', 'jo@example.com', log])).toMatchObject({ status: 1, out: '' });
});
