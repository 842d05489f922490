import { once } from 'node:events';
import { expect, test } from 'vitest';
import { CLI, EMAIL, file, labelled, logveil, start } from '../support/index.js';

const TABLE = 'id;Prénom;password\r\n1;Zoë;fir-9\r\n';

test.each(['utf8', 'utf16le', 'latin1'])('a table in %s is known by its name or the flag', (charset) => {
  const bytes = Buffer.from(TABLE, charset);
  const scrubbed = logveil(['scrub', file(bytes, 'people.csv')]).bytes;
  expect(labelled(scrubbed.toString(charset))).toBe('id;Prénom;password\r\n1;<person-name>;<password>\r\n');
  expect(logveil(['reveal'], { input: scrubbed }).bytes).toEqual(bytes);
  expect(logveil(['scan', '--table'], { input: bytes }).status).toBe(1);
});

test('find sees a value in the clear that a runtime split', () => {
  const stamp = '2026-03-02T10:00:00.5Z stdout';
  const input = `${stamp} P to ${EMAIL.slice(0, 6)}\n${stamp} F ${EMAIL.slice(6)}\n`;
  expect(logveil(['find', EMAIL], { input }).status).toBe(0);
});

test('a live log gets each line and each document while its input is open', async () => {
  const { stdin, stdout } = start([CLI, 'scrub']);
  for (const [written, expected] of [
    ['password:\n', 'password:\n'],
    ['{\n  "password": [\n    1\n  ]\n}\n', '{\n  "password": "<password>"\n}\n'],
  ]) {
    stdin.write(written);
    expect(labelled(String(await once(stdout, 'data')))).toBe(expected);
  }
});
