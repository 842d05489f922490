import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { file, folder, KEY, labelled, revealer } from './support/index.js';

const run = (name, cwd = folder()) =>
  execFileSync(process.execPath, [resolve('examples', name)], {
    cwd,
    encoding: 'utf8',
    env: { ...process.env, LOGVEIL_KEY_FILE: file(KEY, 'logveil.key') },
  });

test('the checkout shows a redacted file, then a revealed one', () => {
  const [stored, revealed] = run('checkout.mjs').split('logveil reveal');
  expect(labelled(stored)).toContain('paid with 4111 11** **** 1111, receipt to <email>');
  expect(revealed).toContain('paid with 4111 11** **** 1111, receipt to ida@example.com');
  expect(revealed).toContain('"cvv":"[REDACTED:cvv]"');
});

test('a fetched key writes tokens', () => {
  const output = run('key-provider.mjs');
  expect([labelled(output), revealer.text(output)].map((line) => JSON.parse(line).message)).toEqual([
    'signed up: <email>',
    'signed up: ida@example.com',
  ]);
});

test('one logger gives the console placeholders, and plain and rotating files tokens', () => {
  const cwd = folder();
  expect(run('per-transport.mjs', cwd)).toBe('info: receipt to [REDACTED:email] {"password":"[REDACTED:password]"}\n');
  const logs = readdirSync(cwd).filter((name) => name.endsWith('.log'));
  const event = { level: 'info', message: 'receipt to <email>', password: '<password>' };
  expect(logs.map((name) => JSON.parse(labelled(readFileSync(join(cwd, name), 'utf8'))))).toEqual([event, event]);
});

test('the counts reach prom-client', () => {
  expect(run('metrics.mjs')).toContain('logveil_findings_total{rule="email"} 1');
});
