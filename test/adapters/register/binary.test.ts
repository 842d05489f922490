import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { CARD, EMAIL, file, lacks, MASKED } from '../../support/index.js';
import { run } from './support.js';

const TEXT = `a line for ${EMAIL}\n`.repeat(20_000);
const withFile = (path) => `import fs from 'node:fs'; import { pipeline } from 'node:stream/promises';
  const { stdout } = process; const path = ${JSON.stringify(path)};`;

describe.skipIf(lacks('tar'))('a tar of a text file passes untouched, and what follows is redacted', () => {
  test.each([
    ['piped', 'await new Promise((end) => fs.createReadStream(path).on("end", end).pipe(stdout))'],
    [
      'piped in odd chunks',
      'await pipeline(fs.createReadStream(path, { highWaterMark: 999 }), stdout, { end: false })',
    ],
    ['in a loop', 'for await (const chunk of fs.createReadStream(path)) stdout.write(chunk)'],
    ['in one write', 'stdout.write(fs.readFileSync(path))'],
  ])('%s', (_, write) => {
    const cwd = dirname(file(TEXT, 'users.txt'));
    execFileSync('tar', ['cf', 't.tar', 'users.txt'], { cwd });
    const { bytes } = run(`${withFile(`${cwd}/t.tar`)} ${write};
      stdout.write(Buffer.from('${CARD}\\n')); console.log('${CARD}');`);
    const expected = Buffer.concat([readFileSync(`${cwd}/t.tar`), Buffer.from(`${MASKED}\n${MASKED}\n`)]);
    expect(bytes.equals(expected)).toBe(true);
  });
});

test('lines between the chunks of a piped file are redacted', () => {
  const archive = gzipSync(TEXT, { level: 0 });
  const { bytes } = run(`${withFile(file(archive))} const source = fs.createReadStream(path); source.pipe(stdout);
    source.on('data', () => { console.log('${CARD}'); stdout.write(Buffer.from('${CARD}\\n')) });`);
  const rest = bytes.toString('latin1').replaceAll(`${MASKED}\n`, '');
  expect(rest === archive.toString('latin1')).toBe(true);
});

test.each([
  ['zeros', 'Buffer.alloc(1024)'],
  ['the start of a file', `Buffer.from('PK\\x03\\x04'.padEnd(1024, '\\0'))`],
])('a stray write of %s leaves later lines redacted', (_, stray) => {
  const { out } = run(`const write = (chunk) => process.stdout.write(chunk);
    write(${stray}); write(Buffer.from('${CARD}\\n'));
    write(${stray}); console.log('${CARD}'); write(Buffer.from('${CARD}\\n'.padStart(1024)));`);
  expect(out.match(/411111.*/g)).toEqual([MASKED, MASKED, MASKED]);
});

test('a piped log that starts with zeros is redacted', () => {
  const path = file(Buffer.concat([Buffer.alloc(64 * 1024), Buffer.from(`paid ${CARD}\n`)]));
  expect(run(`${withFile(path)} fs.createReadStream(path).pipe(stdout)`).out.slice(64 * 1024)).toBe(`paid ${MASKED}\n`);
});
