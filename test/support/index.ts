import { spawn, spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join, resolve } from 'node:path';
import { setImmediate as settle } from 'node:timers/promises';
import { onTestFinished } from 'vitest';
import winston from 'winston';
import { createRedactor, createRevealer } from '../../src/index.js';
import { generateKey } from '../../src/tokens/key-text.js';

export const KEY = generateKey();
export const CARD = '4111111111111111';
export const MASKED = '411111******1111';
export const EMAIL = 'ida.frost@example.com';
export const SECRET = 'Plover-Dune-52';
export const TOKEN = /ENC\[v1:[\w.-]+:[\da-f]{8}:[\w:-]+\]/g;
export const CLI = resolve('dist/esm/cli.js');

export const redactorWith = (options = {}) => createRedactor({ key: KEY, onError: () => {}, ...options });
export const redactor = redactorWith();
export const revealer = createRevealer({ key: KEY });

/** Shows each token as «its value». */
export const opened = (text) => text.replace(TOKEN, (token) => `«${revealer.text(token)}»`);
/** Shows each token as <its rule>. */
export const labelled = (text) => text.replace(TOKEN, (token) => `<${token.split(':')[1]}>`);

export function folder() {
  const path = mkdtempSync(join(tmpdir(), 'logveil-test-'));
  onTestFinished(() => rmSync(path, { recursive: true, force: true }));
  return path;
}

export function file(content, name = 'app.log', parent = folder()) {
  const path = join(parent, name);
  writeFileSync(
    path,
    typeof content === 'string' || Buffer.isBuffer(content) ? content : JSON.stringify(content, null, 2),
  );
  return path;
}

export const envWith = (key = KEY) => ({ ...process.env, LOGVEIL_KEY: key });

export function logveil(parameters, { input = '', key = KEY, ...options } = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...parameters], {
    input,
    env: envWith(key),
    maxBuffer: 2 ** 28,
    ...options,
  });
  return { status, bytes: stdout, out: stdout.toString(), err: stderr.toString() };
}

export function start(parameters) {
  const child = spawn(process.execPath, parameters, { env: envWith() });
  onTestFinished(() => void child.kill('SIGKILL'));
  return child;
}

export function memoryTransport(lines, options = {}) {
  const log = (info, next) => {
    lines.push(info[Symbol.for('message')]);
    next();
  };
  return new winston.Transport({ ...options, log });
}

/** The lines that a real logger with these formats writes. */
export async function linesOf(formats, log) {
  const lines = [];
  await log(winston.createLogger({ format: winston.format.combine(...formats), transports: [memoryTransport(lines)] }));
  await settle();
  return lines;
}

export const findProgram = (name) =>
  process.env.PATH.split(delimiter)
    .map((path) => join(path, name))
    .find(existsSync);

/** Tests that need another program are skipped without it, except in CI. */
export const lacks = (name) => !process.env.CI && !findProgram(name);

export function withCheckDigit(digits) {
  const sum = [...digits]
    .reverse()
    .reduce((total, digit, place) => total + (place % 2 ? +digit : ((digit * 2) % 10) + Number(digit > 4)), 0);
  return digits + ((10 - (sum % 10)) % 10);
}
