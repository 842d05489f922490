import { expect, test } from 'vitest';
import { redactorWith } from '../support/index.js';
import { expectHidden, passagesOf, rewriter, scrub } from './support.js';

test.each([
  `${'\0'.repeat(300)}{"password":"«fir»"}\n`,
  'a\0b password=«fir»\n\0\0\0\npassword=«elm»\0\n',
  'password: |\n  «fir\n\0  elm»\n',
])('zero bytes stay, and hide nothing: %#', (marked) => expectHidden(marked, {}, ['\n']));

test('the hole that copytruncate leaves may be longer than any line, and is not held', () => {
  const log = rewriter({ rules: redactorWith({ limits: { stringLength: 50 } }) });
  const zeros = '\0'.repeat(1000);
  expect([log.write(zeros), log.write(`${zeros}ok\n`)]).toEqual([zeros, `${zeros}ok\n`]);
});

test.each(['\x7fELF\x02\x01\0\0', '\0\0\0\x18ftyp', 'p\0a\0s\0s\0w\0o\0r\0d\0=\0'])('%j is binary', (data) => {
  for (const size of [1, 100]) expect(() => scrub(`ok\n${data}\n`, { size })).toThrow('line 2: this is binary');
});

test('a lenient reader takes anything, and writes a marker for a line over the limit', () => {
  const rules = redactorWith({ limits: { stringLength: 50 } });
  expect(scrub(`\0\x01\n${'x'.repeat(51)}\nok`, { rules, lenient: true })).toBe('\0\x01\n[REDACTED:string-limit]\nok');
});

test("a progress bar's carriage returns do not count as lines", () => {
  expect(passagesOf('a\n1%\r2%\nb')).toHaveLength(3);
});
