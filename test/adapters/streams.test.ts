import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { setImmediate as settle } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createRevealStream, createScrubStream } from '../../src/index.js';
import { CARD, EMAIL, KEY, labelled, MASKED, redactor, redactorWith } from '../support/index.js';

const through = (stream, chunks) => buffer(Readable.from(chunks).pipe(stream));

const LOG = `{"password":"é😀"}\r\n\n\u010a\u0a00 ${EMAIL} ${CARD}\n-----BEGIN PRIVATE KEY-----\nbm90IGEga2V5\n-----END PRIVATE KEY-----\nlast`;
const CHARSETS = {
  'UTF-8': (text) => Buffer.from(text),
  'UTF-8 with a BOM': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'big-endian UTF-16 without a BOM': (text) => Buffer.from(text, 'utf16le').swap16(),
  'Latin-1': (text) => Buffer.from(text.replace(/[\u0100-\uffff]/g, 'ü'), 'latin1'),
};

test.each(Object.entries(CHARSETS))('%s is scrubbed and revealed alike in any chunks', async (_name, encode) => {
  const split = (bytes, cuts) =>
    [0, ...cuts].sort((a, b) => a - b).map((cut, index, all) => bytes.subarray(cut, all[index + 1]));
  const property = fc.asyncProperty(
    fc.array(fc.oneof(fc.nat(6), fc.nat(900)), { maxLength: 40, size: 'max' }),
    async (cuts) => {
      const scrubbed = await through(createScrubStream(redactor), split(encode(LOG), cuts));
      expect(
        scrubbed
          .toString('latin1')
          .replaceAll('\0', '')
          .match(/ENC\[v1:[\w-]+/g),
      ).toEqual(['ENC[v1:password', 'ENC[v1:email', 'ENC[v1:private-key']);
      expect(await through(createRevealStream({ key: KEY }), split(scrubbed, cuts))).toEqual(
        encode(LOG.replace(CARD, MASKED)),
      );
    },
  );
  await fc.assert(property, { seed: 7, numRuns: 150 });
});

test('Latin-1 letters and spaces hide nothing', async () => {
  const scrubbed = await through(createScrubStream(redactor), [
    Buffer.from('zoë@example.com 4111\xa01111\xa01111\xa01111', 'latin1'),
  ]);
  expect(labelled(scrubbed.toString('latin1'))).toBe('<email> 4111\xa011**\xa0****\xa01111');
});

test('a private key is followed over prefixed lines, and no further', async () => {
  const row = 'QUJD'.repeat(16);
  const log = ['-----BEGIN EC PRIVATE KEY-----', row, row, 'QUI=', 'started', row]
    .map((line) => `09:14 app: ${line}\n`)
    .join('');
  const scrubbed = await through(createScrubStream(redactor), [log]);
  expect(labelled(scrubbed.toString()).replaceAll('09:14 app: ', '')).toBe(
    `-----BEGIN EC PRIVATE KEY-----\n${'<private-key>\n'.repeat(3)}started\n${row}\n`,
  );
  expect(await through(createScrubStream(redactor), [scrubbed])).toEqual(scrubbed);
});

test.each([
  ['ok\nbin\0\x02ary\n', /line 2: this is binary/],
  [`ok\nok\n${'x'.repeat(200)}`, /line 3: the line is over the limit/],
])('%j stops the stream with its line', async (log, message) => {
  await expect(through(createScrubStream(redactorWith({ limits: { stringLength: 50 } })), [log])).rejects.toThrow(
    message,
  );
});

test('back-pressure holds', async () => {
  let produced = 0;
  const source = new Readable({ read: () => source.push(produced++ < 10_000 ? `${'x'.repeat(4095)}\n` : null) });
  const stream = source.pipe(createScrubStream(redactor));
  for (let turn = 0; turn < 50; turn++) await settle();
  expect(produced).toBeLessThan(100);
  expect((await buffer(stream)).length).toBe(40_960_000);
});
