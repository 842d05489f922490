import { Worker } from 'node:worker_threads';
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { promisify } from 'node:util';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { createRevealer } from '../../src/index.js';
import { loadKeyring } from '../../src/tokens/keyring.js';
import { Opener } from '../../src/tokens/open.js';
import { Sealer, TOKENS_PER_WORKING_KEY, WORKING_KEY_LIFETIME_MS } from '../../src/tokens/seal.js';
import { findCandidates } from '../../src/tokens/wire.js';
import vectors from '../fixtures/vectors-v1.json';
import * as reader from '../support/independent-reader.js';
import { EMAIL, envWith, KEY, logveil, redactor, redactorWith, revealer, TOKEN } from '../support/index.js';

const secret = loadKeyring(KEY).secret();
const SEARCHABLE = { rules: [{ id: 'email', searchable: true }] };
const FORMS = {
  shared: { key: KEY },
  'write-only': { key: secret.publicKey.export() },
  searchable: { key: KEY, rules: SEARCHABLE },
  'write-only and searchable': { key: [secret.publicKey.export(), secret.fingerprintKey.export()], rules: SEARCHABLE },
};

describe('frozen vectors', () => {
  const { keys } = vectors;

  test.each(vectors.tokens)(
    '$name opens in the product and in the independent reader',
    ({ line, redacted, plaintext }) => {
      expect(createRevealer({ key: keys.secret }).text(redacted)).toBe(line);
      expect(reader.open(redacted.match(TOKEN)[0], keys.secret)).toEqual(plaintext);
    },
  );

  test('the secret key still gives the same narrower keys', () => {
    const key = loadKeyring(keys.secret).secret();
    expect([key.publicKey.export(), key.exportGrant(['email']), key.fingerprintKey.export()]).toEqual([
      keys.public,
      keys.grantForEmail,
      keys.fingerprint,
    ]);
    expect(reader.keyBytes(keys.public)).toEqual(reader.keyPair(reader.keyBytes(keys.secret)).publicKey);
    expect(createRevealer({ key: keys.grantForEmail }).text(vectors.tokens[0].redacted)).toBe(vectors.tokens[0].line);
  });

  test.each(vectors.fingerprints)(
    'the fingerprint for $rule stays the same',
    ({ rule, value, normalised, fingerprint }) => {
      expect(logveil(['fingerprint', rule, value], { key: keys.fingerprint }).out).toBe(`${fingerprint}\n`);
      expect(reader.fingerprint(keys.secret, rule, normalised)).toBe(fingerprint);
    },
  );
});

describe.each(Object.entries(FORMS))('a %s token', (_form, options) => {
  const token = redactorWith(options).text(EMAIL);
  afterEach(() => vi.useRealTimers());

  test('opens in the independent reader, and needs no escaping', () => {
    expect(reader.open(token, KEY).text).toBe(EMAIL);
    expect(token).toMatch(/^ENC\[[A-Za-z0-9_.:-]+\]$/);
  });

  test('does not open with any one character changed or removed', () => {
    for (let offset = 0; offset < token.length; offset++) {
      for (const other of ['', ...'AB0a1_:-.']) {
        const changed = token.slice(0, offset) + other + token.slice(offset + 1);
        if (changed !== token) expect(revealer.text(changed)).toBe(changed);
      }
    }
  });

  test('does not open when a forger also mends the checks', () => {
    const { body, label } = reader.split(token);
    const forge = (bytes, rule) => {
      reader.checksOf(bytes, Buffer.from(label.toString().replace('email', rule))).copy(bytes, bytes.length - 4);
      return token.replace(body.toString('base64url'), bytes.toString('base64url')).replace('email', rule);
    };
    expect(forge(Buffer.from(body), 'email')).toBe(token);
    const forgeries = [forge(Buffer.from(body), 'phone')];
    for (let offset = 1; offset < body.length - 4; offset++)
      forgeries.push(forge(Buffer.from(body).fill(body[offset] ^ 1, offset, offset + 1), 'email'));
    for (const forged of forgeries)
      expect(revealer.reveal(forged)).toMatchObject({ text: forged, failures: [{ reason: 'altered' }] });
  });

  test('gets a new working key as time passes', () => {
    vi.useFakeTimers({ toFake: ['Date'] });
    const writer = redactorWith(options);
    const salt = () => reader.split(writer.text(EMAIL)).salt.toString('hex');
    const first = salt();
    expect(salt()).toBe(first);
    vi.advanceTimersByTime(WORKING_KEY_LIFETIME_MS);
    expect(salt()).not.toBe(first);
  });
});

test.each(['shared', 'write-only'])('a %s working key is renewed by count', (form) => {
  const writer = redactorWith(FORMS[form]);
  const tokens = Array.from({ length: TOKENS_PER_WORKING_KEY + 1 }, () => writer.text('a@example.com'));
  expect(reader.split(tokens.at(-2)).salt).toEqual(reader.split(tokens[0]).salt);
  expect(reader.split(tokens.at(-1)).salt).not.toEqual(reader.split(tokens[0]).salt);
  expect(revealer.text(tokens.at(-1))).toBe('a@example.com');
});

test('processes and worker threads with one key share no salt and no nonce', async () => {
  const code = `const redactor = require('./dist/cjs/index.js').createRedactor();
    const tokens = Array.from({ length: 2000 }, () => redactor.text('a@example.com')).join(' ');
    require('node:worker_threads').parentPort?.postMessage(tokens) ?? (require('node:worker_threads').isMainThread && console.log(tokens));`;
  const inProcess = async () => (await promisify(execFile)(process.execPath, ['-e', code], { env: envWith() })).stdout;
  const inWorker = async () =>
    (await once(new Worker(code, { eval: true, env: envWith(), execArgv: [] }), 'message'))[0];
  const parts = (await Promise.all([inProcess(), inProcess(), inProcess(), inWorker(), inWorker(), inWorker()]))
    .join(' ')
    .match(TOKEN)
    .map(reader.split);
  expect(new Set(parts.map(({ salt }) => salt.toString('hex'))).size).toBe(6);
  expect(new Set(parts.map(({ nonce }) => nonce.toString('hex'))).size).toBe(12_000);
});

test('a reader derives a working key once, and forgets it after 4,096 others', () => {
  const key = loadKeyring(KEY).secret();
  const derivations = vi.spyOn(key, 'workingKey');
  const opener = new Opener([key]);
  const open = ({ label, body }) => opener.open(label, body);
  const fresh = () => findCandidates(new Sealer(secret).seal('email', { text: EMAIL, json: false, nesting: 0 }))[0];
  const first = fresh();
  for (const token of [first, first]) open(token);
  expect(derivations).toHaveBeenCalledTimes(1);
  for (let count = 0; count < 4096; count++) open(fresh());
  expect(open(first)).toMatchObject({ text: EMAIL });
  expect(derivations).toHaveBeenCalledTimes(4098);
});

test('padding gives all values of up to 30 bytes one length', () => {
  const lengthFor = (size) => redactor.text(`password=${'a'.repeat(size)}`).length;
  expect(lengthFor(1)).toBe(lengthFor(30));
  expect(lengthFor(31)).toBeGreaterThan(lengthFor(30));
});

test.each([
  ["Zoë O'Neil+Σ €", 'zoëoneilσ€'],
  ['İLKAY ΟΔΟΣ ª×😀', 'ilkayοδοσ×😀'],
])('the alphanumeric fingerprint of %s is that of %s, as the format says', (name, normalised) => {
  const rules = { rules: [{ id: 'holder', fields: ['holder'], action: 'hash', normalize: 'alphanumeric' }] };
  expect(redactorWith({ rules }).value({ holder: name }).holder).toBe(reader.fingerprint(KEY, 'holder', normalised));
});
