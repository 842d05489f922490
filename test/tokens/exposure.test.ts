import { execFileSync } from 'node:child_process';
import { createHash, randomBytes } from 'node:crypto';
import { crc32 as zlibCrc32 } from 'node:zlib';
import { describe, expect, test, vi } from 'vitest';
import { createRedactor } from '../../src/index.js';
import { hideKeys } from '../../src/tokens/key-shape.js';
import { formatKey } from '../../src/tokens/key-text.js';
import { loadKeyring, readKeyFile } from '../../src/tokens/keyring.js';
import { crc32, decodeBase64Url } from '../../src/tokens/portable.js';
import { Sealer, WORKING_KEY_LIFETIME_MS } from '../../src/tokens/seal.js';
import * as reader from '../support/independent-reader.js';
import { CARD, EMAIL, file, KEY, redactor, redactorWith, revealer } from '../support/index.js';

const timers = vi.hoisted(() => []);
vi.mock('node:timers', async (original) => {
  const real = await original();
  return { ...real, setTimeout: (...call) => (timers.push(call), real.setTimeout(...call)) };
});

const masters = Array.from({ length: 200 }, (_, seed) => createHash('sha256').update(`${seed}`).digest());
const spellingsOf = (bytes) => [
  bytes.toString('hex'),
  bytes.toString('hex').toUpperCase(),
  bytes.toString('base64'),
  bytes.toString('base64').slice(0, -1),
  bytes.toString('base64url'),
];

test("no key and no value is left in Node's shared pool", () => {
  const master = reader.keyBytes(KEY);
  const secret = loadKeyring(KEY).secret();
  const [grant, fingerprintKey] = [secret.exportGrant(['email']), secret.fingerprintKey.export()];
  const files = [KEY, Buffer.from(`\ufeff${KEY}`, 'utf16le').swap16()].map((content) => file(content, 'logveil.key'));
  const code = `Buffer.poolSize = 2 ** 22;
    for (let count = 0; count < 9; count++) Buffer.allocUnsafe(1024);
    const pool = Buffer.from(Buffer.from('x').buffer).fill(0);
    const { createRedactor, createRevealer } = require('./dist/cjs/index.js');
    const [keys, files, grant, master] = JSON.parse(process.argv[1]);
    for (const key of [...keys, new Uint8Array(master)])
      createRevealer({ key: [keys[0], grant] }).text(createRedactor({ key }).text('${EMAIL}'));
    for (process.env.LOGVEIL_KEY_FILE of files) createRedactor().text('${EMAIL}');
    if (Buffer.from('x').buffer !== pool.buffer) throw new Error('the pool was renewed');
    process.stdout.write(pool);`;
  const keys = [KEY, ...spellingsOf(master), `${secret.publicKey.export()},${fingerprintKey}`];
  const pool = execFileSync(process.execPath, ['-e', code, JSON.stringify([keys, files, grant, [...master]])], {
    maxBuffer: 2 ** 23,
  });
  const secrets = {
    master,
    text: KEY,
    'UTF-16 text': Buffer.from(KEY, 'utf16le'),
    'private X25519 key': Buffer.from('032b656e04220420', 'hex'),
    'rule key': reader.keyBytes(grant).subarray(-32),
    'fingerprint key': reader.keyBytes(fingerprintKey),
    value: EMAIL,
  };
  expect(Object.keys(secrets).filter((name) => pool.includes(secrets[name]))).toEqual([]);
});

test('a working key is wiped when its time is up, also if its rule is silent, and is not used again', () => {
  const key = loadKeyring(KEY).secret().publicKey;
  const made = vi.spyOn(key, 'newWorkingKey');
  const sealer = new Sealer(key);
  const seal = () => sealer.seal('email', { text: EMAIL, json: false, nesting: 0 });
  seal();
  const [expire, delay, ...parameters] = timers.at(-1);
  expect(delay).toBe(WORKING_KEY_LIFETIME_MS);
  expire(...parameters);
  expect(made.mock.results[0].value.key.every((byte) => byte === 0)).toBe(true);
  expect(revealer.text(seal())).toBe(EMAIL);
});

test("the caller's key bytes are not wiped", () => {
  const bytes = Buffer.from(KEY);
  createRedactor({ key: bytes });
  expect(bytes.toString() === KEY).toBe(true);
});

test.each([
  ['zero', '00'.repeat(32)],
  ['one', `01${'00'.repeat(31)}`],
  ['p - 1', `ec${'ff'.repeat(30)}7f`],
  ['p', `ed${'ff'.repeat(30)}7f`],
  ['zero with the unused bit set', `${'00'.repeat(31)}80`],
  ['a point of order 8', 'e0eb7a7c3b41b8ae1656e3faf19fc46ada098deb9c32b1fd866205165f49b800'],
])('the public key %s is refused at start-up', (_point, hex) => {
  const key = formatKey({ kind: 'public', bytes: Buffer.from(hex, 'hex') });
  expect(() => createRedactor({ key })).toThrow(/public key .* belongs to no secret key/);
});

describe('key-shaped text', () => {
  test.each(['«»', '"«»"', "'«»'", ' «»\n', '/etc/app/«»', 'Cannot read «».', 'KEY=«»'])('is hidden in %j', (place) => {
    for (const key of masters.flatMap((bytes) => [...spellingsOf(bytes), formatKey({ kind: 'secret', bytes })]))
      expect(hideKeys(place.replace('«»', key))).toBe(place.replace('«»', '(a key)'));
  });

  test.each([
    `/var/lib/docker/containers/${'3f'.repeat(32)}/${'3f'.repeat(32)}-json.log`,
    '/srv/payments/config/logging/rules-for-prod',
    'a_setting_with_a_name_of_more_than_43_characters=1',
  ])('%s is none', (text) => expect(hideKeys(text)).toBe(text));

  test('a quoted key in place of its file is not echoed', () => {
    for (const key of spellingsOf(masters[0])) {
      expect(() => readKeyFile(`"${key}"`)).toThrow('looks like a key');
      expect(() => readKeyFile(`"${key}"`)).not.toThrow(key.slice(4, 14));
    }
  });
});

test('a keyring finds its secret keys in every spelling that it accepts', () => {
  const [first, second, stranger] = masters;
  const keyring = loadKeyring([first, second]);
  const mixedCase = first.toString('hex').replace(/^.{32}/, (half) => half.toUpperCase());
  const spareBits = first.toString('base64url').replace(/.$/, (last) => String.fromCharCode(last.charCodeAt(0) + 1));
  for (const key of [...spellingsOf(first), ...spellingsOf(second), mixedCase, spareBits]) {
    expect([first, second].map((bytes) => loadKeyring(bytes).secret().id)).toContain(loadKeyring(key).secret().id);
    expect(keyring.findKeys(`k: ${key}.`)).toEqual([{ start: 3, end: 3 + key.length }]);
  }
  expect(keyring.findKeys(spellingsOf(stranger).join(' '))).toEqual([]);
  expect(loadKeyring(keyring.secret().publicKey.export()).findKeys(first.toString('hex'))).toEqual([]);
});

describe('a label with mended checks', () => {
  const { body, rule, keyId } = reader.split(redactor.text(EMAIL));
  const API_KEY = ['sk', 'live', 'Zq8Lm2Xv7Rt4Kp9Wn3Hs6Yb1'].join('_');
  function craft(id, key, ...rest) {
    reader.checksOf(body, Buffer.from(['v1', id, key, ...rest].join(':'))).copy(body, body.length - 4);
    return `ENC[${['v1', id, key, body.toString('base64url'), ...rest].join(':')}]`;
  }

  test.each([
    ['a card as its rule id', [CARD, keyId], CARD],
    ['a card within its rule id', [`old-${CARD}`, keyId], CARD],
    ['an API key as its rule id', [API_KEY, keyId], API_KEY],
    ['a card as its key id', [rule, CARD], CARD],
    ['a card and a security code', [CARD, 'cvv-737'], CARD],
    ['an API key as its fingerprint', [rule, keyId, API_KEY], API_KEY],
  ])('does not shield %s', (_case, parts, value) => {
    expect(redactor.text(`note ${craft(...parts)}`)).not.toContain(value);
  });

  test.each(['retired', 'iso-27001', 'Customer_No.2', 'password-v2', 'token-2024', '1001'])(
    'a token of the unknown rule %s is not wrapped again',
    (id) => {
      const token = redactorWith({ rules: { extends: [], rules: [{ id, fields: ['x'], action: 'encrypt' }] } }).value({
        x: 'y',
      }).x;
      const line = `password=${token} ${JSON.stringify({ secret: token })}`;
      expect(token).toContain(`:${id}:`);
      expect(redactor.text(line)).toBe(line);
    },
  );
});

test("the portable CRC and base64url agree with Node's", () => {
  for (let length = 0; length < 100; length++) {
    const bytes = randomBytes(length);
    expect(crc32(bytes)).toBe(zlibCrc32(bytes));
    expect(decodeBase64Url(bytes.toString('base64url'))).toEqual({ bytes: new Uint8Array(bytes), isExact: true });
  }
  for (const text of ['AB', 'AAAAA', 'AA.A']) expect(decodeBase64Url(text).isExact).toBe(false);
});
