import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { CLI, envWith, file, KEY, redactorWith } from '../support/index.js';

const inSmallHeap = (...parameters) =>
  spawnSync(process.execPath, ['--max-old-space-size=512', ...parameters], {
    env: envWith(KEY),
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });

test.each(['ab@cd.com ', 'token="a ', '１', '１\u200b', '%2541', 'pin=1 ', '["a",'])(
  'the longest line of %j is redacted or becomes a marker, in 512 MB',
  (unit) => {
    const { status, stdout } = inSmallHeap(
      '-e',
      `const redactor = require('logveil').createRedactor({ onError() {} });
     const text = 'password=abc9 ' + ${JSON.stringify(unit)}.repeat((2 ** 24 - 14) / ${unit.length});
     console.log(redactor.text(text).slice(0, 16));`,
    );
    expect([status, stdout.trim()]).toEqual([0, expect.stringMatching(/^(?:password=ENC\[v1:|\[REDACTED:error\])$/)]);
  },
);

test('an app is told which limit a text is over', () => {
  const errors = [];
  expect(redactorWith({ onError: ({ message }) => errors.push(message) }).text('a@b.co '.repeat(250_001))).toBe(
    '[REDACTED:error]',
  );
  expect(errors).toEqual([expect.stringContaining('the limit of 250000 findings')]);
});

test('scrub refuses a line over the limit, and scan reads the fullest that it writes', () => {
  const refused = inSmallHeap(CLI, 'scrub', file(`fine\n${'ab@cd.com '.repeat(1_000_000)}\n`));
  expect([refused.status, refused.stderr]).toEqual([2, expect.stringMatching(/:2: .*limit of 250000 findings/)]);
  const scrubbed = inSmallHeap(CLI, 'scrub', file(`${'ab@cd.com '.repeat(250_000)}\n`));
  expect([scrubbed.status, inSmallHeap(CLI, 'scan', file(scrubbed.stdout)).status]).toEqual([0, 0]);
});
