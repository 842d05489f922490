import { randomBytes } from 'node:crypto';
import { inspect } from 'node:util';
import { afterEach, expect, test, vi } from 'vitest';
import { createRedactor, createRevealer, LogveilError } from '../../src/index.js';
import { formatKey, generateKey } from '../../src/tokens/key-text.js';
import { loadKeyring } from '../../src/tokens/keyring.js';
import { EMAIL, file, KEY, redactor, redactorWith, revealer } from '../support/index.js';

const secret = loadKeyring(KEY).secret();
const PUBLIC = secret.publicKey.export();
const GRANT = secret.exportGrant(['email']);
afterEach(() => vi.unstubAllEnvs());

test('32 bytes are one key, in any spelling', () => {
  const bytes = randomBytes(32);
  const token = createRedactor({ key: bytes }).text(EMAIL);
  for (const spelling of ['hex', 'base64', 'base64url'])
    expect(createRevealer({ key: bytes.toString(spelling) }).text(token)).toBe(EMAIL);
});

test('of several keys, the first writes and all open', () => {
  const next = generateKey();
  const token = createRedactor({ key: `${next},${KEY}` }).text(EMAIL);
  expect(revealer.reveal(token).failures).toMatchObject([{ reason: 'unknown-key' }]);
  expect(createRevealer({ key: `${next}\n${KEY}` }).text(`${token} ${redactor.text(EMAIL)}`)).toBe(`${EMAIL} ${EMAIL}`);
});

test('a provider is asked again on reload, and a bad answer leaves the old key', () => {
  const next = generateKey();
  const answers = [KEY, next, 'nonsense'];
  const errors = [];
  const writer = createRedactor({ key: () => answers.shift(), onError: (error) => errors.push(error.code) });
  expect(revealer.text(writer.text(EMAIL))).toBe(EMAIL);
  expect([writer.reload(), writer.reload(), errors]).toEqual([true, false, ['key']]);
  expect(createRevealer({ key: next }).text(writer.text(EMAIL))).toBe(EMAIL);
});

test.each([
  ['a BOM, CRLF and comments', `\ufeff# since March\r\n${KEY} # current\r\n\r\n`],
  ['UTF-16', Buffer.from(`\ufeff${KEY}\r\n`, 'utf16le')],
  ['quotes', `"${KEY}"`],
])('a key file with %s works', (_form, content) => {
  vi.stubEnv('LOGVEIL_KEY_FILE', file(content, 'logveil.key'));
  expect(revealer.text(createRedactor({ requireKey: true }).text(EMAIL))).toBe(EMAIL);
});

test.each([
  [
    'a mistyped key',
    () => createRedactor({ key: KEY.slice(0, 20) + (KEY[20] === 'A' ? 'B' : 'A') + KEY.slice(21) }),
    /fails its checksum/,
  ],
  ['a key cut short', () => createRedactor({ key: KEY.slice(0, -3) }), /cut short/],
  ['a password as a key', () => createRedactor({ key: 'open-sesame' }), /malformed/],
  ['an empty key', () => createRedactor({ key: '' }), /holds no key/],
  ['no key where one is required', () => createRedactor({ requireKey: true }), /No key was given/],
  ['an asynchronous provider', () => createRedactor({ key: async () => KEY }), /Await the key first/],
  [
    'a provider that throws',
    () =>
      createRedactor({
        key: () => {
          throw new Error(KEY);
        },
      }),
    /provider failed/,
  ],
  ['a grant for a writer', () => createRedactor({ key: GRANT }), /grant, which only opens/],
  [
    'a public key for a revealer',
    () => createRevealer({ key: PUBLIC }),
    /public \(write-only\) key, which cannot open/,
  ],
  [
    'a searchable rule with a public key alone',
    () => createRedactor({ key: PUBLIC, rules: { rules: [{ id: 'email', searchable: true }] } }),
    /"email" is searchable.*key fingerprint/,
  ],
  ['a key in place of its file', () => (vi.stubEnv('LOGVEIL_KEY_FILE', KEY), createRedactor()), /looks like a key/],
])('%s is refused by name, without being shown', (_case, attempt, message) => {
  expect(attempt).toThrow(LogveilError);
  expect(attempt).toThrow(message);
  expect(attempt).not.toThrow(KEY.slice(8, 18));
});

test('a grant opens its own rules, and says why it cannot open others', () => {
  const line = `${redactor.text(`${EMAIL} password=x`)} ${createRedactor({ key: PUBLIC }).text(EMAIL)}`;
  const { text, failures } = createRevealer({ key: GRANT }).reveal(line);
  expect(text).toMatch(/^ida\.frost@example\.com password=ENC\S+ ENC\S+$/);
  expect(failures.map(({ reason }) => reason)).toEqual(['not-granted', 'write-only']);
});

test('renaming the rule in a grant opens nothing more', () => {
  const phone = redactor.text('+44 20 7946 0958');
  const bytes = Buffer.from(GRANT.slice(6), 'base64url').subarray(0, -4);
  bytes.write('phone', bytes.indexOf('email'));
  expect(createRevealer({ key: formatKey({ kind: 'grant', bytes }) }).text(phone)).toBe(phone);
});

test('inspecting shows no key', () => {
  const bytes = Buffer.alloc(32, 0xab);
  const writer = redactorWith({ key: bytes });
  writer.text(EMAIL);
  const shown = inspect(
    [
      writer,
      writer[Symbol.for('logveil.engine')]().actions,
      createRevealer({ key: bytes }),
      loadKeyring(bytes).secret(),
    ],
    { depth: 20, showHidden: true },
  );
  expect(shown).not.toMatch(/Buffer|Uint8Array|ab ab/);
});
