import { inspect } from 'node:util';
import { describe, expect, test } from 'vitest';
import { CARD, MASKED, redactor, revealer, SECRET } from '../support/index.js';

const WRITERS = {
  base64: (bytes) => `body ${bytes.toString('base64')} sent`,
  'base64 in JSON': (bytes) => JSON.stringify({ body: bytes.toString('base64') }),
  'base64 at the end of a path': (bytes) => `GET /queue/${bytes.toString('base64')}`,
  'base64 above another line': (bytes) => `body: ${bytes.toString('base64')}\nisEncoded: true`,
  "a buffer's JSON": (bytes) => JSON.stringify({ body: bytes }),
  "a buffer's JSON in a line": (bytes) => `got ${JSON.stringify({ body: bytes })}`,
  'a printed buffer': (bytes) => `got <Buffer ${bytes.toString('hex').replace(/..(?!$)/g, '$& ')}>`,
};

describe.each(Object.entries(WRITERS))('%s', (_, writer) => {
  const write = (text) => writer(Buffer.from(text));

  test('is encrypted once the card and its code have gone from it', () => {
    const redacted = redactor.text(write(`card=${CARD}&cvv=737&password=${SECRET}`));
    expect(redacted).toContain('ENC[v1:password:');
    expect(revealer.text(redacted)).toBe(write(`card=${MASKED}&cvv=[REDACTED:cvv]&password=${SECRET}`));
  });

  test('is written back if nothing in it is to be encrypted', () => {
    const redacted = redactor.text(write(`{"card":"${CARD}"}`));
    expect([redacted, redactor.text(redacted)]).toEqual(Array(2).fill(write(`{"card":"${MASKED}"}`)));
  });

  test('stays if its text has no finding', () => {
    const text = write('cursor:v2:order=created;after=20260105');
    expect(redactor.text(text)).toBe(text);
  });
});

test('base64 in rows, and a printed list of bytes, are read as one', () => {
  const bytes = Buffer.from(`${'note '.repeat(10)}password=${SECRET} and more`);
  for (const text of [bytes.toString('base64').replace(/.{76}/, '$&\r\n'), inspect(new Uint8Array(bytes))]) {
    expect(redactor.text(text)).toMatch(/^(?:Uint8Array\(\d+\) )?ENC\[[^\]]+\]$/);
    expect(revealer.text(redactor.text(text))).toBe(text);
  }
});
