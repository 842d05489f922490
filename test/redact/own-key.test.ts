import { inspect } from 'node:util';
import { expect, test } from 'vitest';
import { createRedactor, createRevealer } from '../../src/index.js';
import { formatKey } from '../../src/tokens/key-text.js';

// Its base64 has a plus and a slash.
const bytes = Buffer.from(Array.from({ length: 32 }, (_, index) => 251 + 68 * index + (index % 3 === 1 ? 191 : 0)));
const base64 = bytes.toString('base64');
const GONE = '[REDACTED:logveil-key]';
const SPELLINGS = {
  prefixed: formatKey({ kind: 'secret', bytes }),
  hex: bytes.toString('hex'),
  'upper-case hex': bytes.toString('hex').toUpperCase(),
  base64,
  base64url: bytes.toString('base64url'),
};
const RULES = {
  'the default rules': undefined,
  'no rules': { extends: [] },
  'an allow list': { allow: { paths: ['env', 'note'], patterns: ['.*'] } },
  'a readable list': { readable: ['message'] },
};

test.each(Object.keys(RULES))('under %s, the key in use is in no line and no token, in any spelling', (name) => {
  const redactor = createRedactor({ key: base64, rules: RULES[name] });
  const revealer = createRevealer({ key: base64 });
  const eventWith = (key) => ({ note: `using ${key}.`, env: { A: key }, secret: [key], seen: { [key]: 1 } });
  for (const key of Object.values(SPELLINGS)) {
    for (const line of [JSON.stringify(redactor.value(eventWith(key))), redactor.text(JSON.stringify(eventWith(key)))])
      expect(JSON.parse(revealer.text(line))).toEqual(eventWith(GONE));
  }
});

test('it is also removed when encoded or as raw bytes, and a hash of the same length stays', () => {
  const redactor = createRedactor({ key: bytes, rules: { extends: [] } });
  const other = 'ab'.repeat(32);
  expect(base64).toMatch(/[+/]/);
  expect(redactor.value([`/x?k=${encodeURIComponent(base64)}`, bytes, other])).toEqual([`/x?k=${GONE}`, GONE, other]);
});

const printed = (value) => inspect(value, { depth: null, maxArrayLength: null });

test.each([
  ['a buffer', bytes],
  ['a typed array', new Uint8Array(bytes)],
  ['an array buffer', new Uint8Array(bytes).buffer],
  ["a buffer's JSON", bytes.toJSON()],
  ['a buffer further down', { keys: [new Set([bytes])] }],
  ['a buffer after many members', [...Array(2000).keys(), bytes]],
  ["a map's key", new Map([[bytes, 1]])],
  ["a property's name", { [SPELLINGS.hex]: 1 }],
  ["an error's message", new Error(SPELLINGS.hex)],
  ['a URL', new URL(`https://example.com/?k=${SPELLINGS.hex}`)],
])('an allowed path does not keep the key in use as %s', (_, k) => {
  const [allowed, plain] = [['k'], []].map((paths) =>
    printed(createRedactor({ key: SPELLINGS.hex, rules: { allow: { paths } } }).value({ k })),
  );
  expect(allowed).toContain(GONE);
  expect(allowed).toBe(plain);
});

test('an allowed buffer loses a key that it spells, and is otherwise left as it is', () => {
  const redactor = createRedactor({ key: bytes, rules: { allow: { paths: ['k'] } } });
  const other = Buffer.from('ida@example.com'.padEnd(32));
  expect(`${redactor.value({ k: Buffer.from(`using ${base64}`) }).k}`).toBe(`using ${GONE}`);
  expect(redactor.value({ k: other }).k).toBe(other);
});
