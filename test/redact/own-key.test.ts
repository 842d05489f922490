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
