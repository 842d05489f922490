// What logveil/register costs an app: a million clean console.log lines to a file, with start-up included.
import { spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { closeSync, mkdtempSync, openSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { median } from './logger.mjs';

const ROUNDS = 5;
const LINES = {
  text: '`GET /orders/${index} 200 in ${index % 97} ms`',
  JSON: `JSON.stringify({ level: 'info', message: 'request served', path: '/orders/' + index, status: 200, ms: index % 97 })`,
};

function secondsFor(line, flags, file) {
  const descriptor = openSync(file, 'w');
  const code = `for (let index = 0; index < 1e6; index++) {
    console.log(${line});
    if (index % 1000 === 0) await new Promise(setImmediate);
  }`;
  const start = performance.now();
  const { status } = spawnSync(process.execPath, [...flags, '--input-type=module', '-e', code], {
    env: { ...process.env, LOGVEIL_KEY: randomBytes(32).toString('hex') },
    stdio: ['ignore', descriptor, 'inherit'],
  });
  const seconds = (performance.now() - start) / 1000;
  closeSync(descriptor);
  if (status !== 0) throw new Error(`The app ended with ${status}.`);
  return seconds;
}

export function benchRegister() {
  const folder = mkdtempSync(join(tmpdir(), 'logveil-bench-'));
  const row = (line) => {
    const rounds = Array.from({ length: ROUNDS }, () =>
      [[], ['--import', 'logveil/register']].map((flags) => secondsFor(line, flags, join(folder, 'app.log'))),
    );
    const middle = (of) => Number(median(rounds.map(of)).toFixed(2));
    return {
      'plain, s': middle(([plain]) => plain),
      'register, s': middle(([, registered]) => registered),
      ratio: middle(([plain, registered]) => registered / plain),
    };
  };
  try {
    console.table(Object.fromEntries(Object.entries(LINES).map(([name, line]) => [name, row(line)])));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
