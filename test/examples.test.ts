import { execFileSync, spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { CARD, EMAIL, envWith, file, folder, KEY, labelled, MASKED, revealer } from './support/index.js';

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

test('one logger gives the console markers, and plain and rotating files tokens', () => {
  const cwd = folder();
  expect(run('per-transport.mjs', cwd)).toBe('info: receipt to [REDACTED:email] {"password":"[REDACTED:password]"}\n');
  const logs = readdirSync(cwd).filter((name) => name.endsWith('.log'));
  const event = { level: 'info', message: 'receipt to <email>', password: '<password>' };
  expect(logs.map((name) => JSON.parse(labelled(readFileSync(join(cwd, name), 'utf8'))))).toEqual([event, event]);
});

test('a transport that is added to that logger, and its exception handler, get nothing raw', () => {
  const cwd = folder();
  const code = `import logger from '${pathToFileURL('examples/per-transport.mjs')}';
    import winston from '${pathToFileURL('node_modules/winston/lib/winston.js')}';
    logger.add(new winston.Transport({ log: (info, next) => next(console.error(info)) }));
    logger.info('paid with %s', '${CARD}', { to: '${EMAIL}' });
    setImmediate(() => { throw new Error('${CARD} of ${EMAIL}') });`;
  const { status, stdout, stderr } = spawnSync(process.execPath, [file(code, 'app.mjs')], { cwd, env: envWith() });
  const crashes = readFileSync(join(cwd, 'crashes.txt'), 'utf8');
  expect(status).toBe(1);
  expect(crashes).toContain(`uncaughtException: ${MASKED} of [REDACTED:email]`);
  expect(`${stderr}`).toContain("to: '[REDACTED:email]'");
  expect(stdout + stderr + crashes).not.toMatch(new RegExp(`${CARD}|${EMAIL}|ENC\\[`));
});

test('the counts reach prom-client', () => {
  expect(run('metrics.mjs')).toContain('logveil_findings_total{rule="email"} 1');
});
