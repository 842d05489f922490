import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { describe, expect, onTestFinished, test } from 'vitest';
import { CARD, envWith, file, lacks, MASKED, SECRET, start } from '../../support/index.js';
import { app, REGISTER, run } from './support.js';

const SETUP = `import fs, { readSync } from 'node:fs';
  import { execFileSync, execSync, spawn, spawnSync } from 'node:child_process';
  const write = (chunk) => process.stdout.write(chunk); const buffer = Buffer.alloc(64);`;

describe('before a read that blocks', () => {
  test.each([
    ['Enter your name:', 'fs.readSync(0, buffer)'],
    ['Press Enter to continue', 'readSync(0, buffer, 8, 32)'],
    ['Continue? (y/n)', 'readSync(0, buffer, { offset: 8 })'],
    ['Paste it', `fs.readFileSync(0, 'utf8')`],
    ['Ready', `execSync('read answer || true', { stdio: ['inherit', 'ignore', 'ignore'] })`],
  ])('the prompt %j appears, each time', async (prompt, read) => {
    const ask = `write(${JSON.stringify(prompt)}); ${read};`;
    const times = read.includes('readFileSync') ? 1 : 2;
    const child = start(['--require', REGISTER, app(`${SETUP} ${ask.repeat(times)} console.log('ok')`).path]);
    for (let left = times - 1; left >= 0; left--) {
      expect(`${await once(child.stdout, 'data')}`).toBe(prompt);
      child.stdin[left > 0 ? 'write' : 'end']('y\n');
    }
    expect(await text(child.stdout)).toBe('ok\n');
  });

  test.skipIf(lacks('script'))('a prompt appears at a terminal that the app opens', async () => {
    const { path } = app(`${SETUP} console.log('Pick one {'); readSync(fs.openSync('/dev/tty', 'r'), buffer)`);
    const command = `'${process.execPath}' --require '${REGISTER}' '${path}'`;
    const child = spawn('script', ['-qec', command, '/dev/null'], { env: envWith() });
    onTestFinished(() => void child.kill('SIGKILL'));
    expect(`${await once(child.stdout, 'data')}`).toContain('Pick one {');
    child.stdin.write('y\n');
    expect(await once(child, 'exit')).toEqual([0, null]);
  });

  test.each([
    [1, 'Buffer.from(buffer.subarray(0, count))'],
    [7, `buffer.toString('utf8', 0, count)`],
  ])('a filter that reads %i bytes at a time has its values redacted whole', (size, chunk) => {
    const input = `paid ${CARD}\n{\n  "password": [\n    "${SECRET}"\n  ]\n}\n`;
    const code = `${SETUP} for (let count; (count = readSync(0, buffer, 0, ${size})); ) write(${chunk});`;
    const descriptor = openSync(file(input), 'r');
    for (const options of [{ input }, { stdio: [descriptor, 'pipe', 'pipe'] }]) {
      const { out } = run(code, options);
      expect([out.includes(`paid ${MASKED}\n`), out.includes(SECRET)]).toEqual([true, false]);
    }
    closeSync(descriptor);
  });
});

describe('before a child process', () => {
  test.each([
    ['Version is ', `execSync('echo child', { stdio: 'inherit' })`],
    ['Running job {\n', `execFileSync('echo', ['child'], { stdio: ['ignore', 'inherit', 'ignore'] })`],
    ['Step 1', `spawnSync('echo', ['child'], { stdio: [null, process.stdout] })`],
    ['Step 2', `spawn('echo', ['child'], { stdio: ['ignore', 1, 2] })`],
  ])('that inherits the output, %j goes out', (start, child) => {
    expect(run(`${SETUP} write(${JSON.stringify(start)}); ${child}`).out).toBe(`${start}child\n`);
  });

  test.each([
    ['a child with pipes', `write('41111111'); execSync('true')`],
    ['a child with only the other stream', `write('41111111'); execSync('true', { stdio: [null, null, 'inherit'] })`],
    ['the read of a file', `write('41111111'); fs.readFileSync(new URL(import.meta.url))`],
    ['any child, if it comes as bytes', `write(Buffer.from('41111111')); execSync('true', { stdio: 'inherit' })`],
  ])('half a value stays held over %s', (_, code) => {
    expect(run(`${SETUP} ${code}; write('11111111')`).out).toBe(MASKED);
  });
});
