// What is measured on whole processes: the speed and memory of the commands, an app's heap, and start-up.
import { spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { appendFileSync, mkdtempSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { median } from './logger.mjs';
import { logLine, WORKLOADS } from './workloads.mjs';

const CLI = 'dist/esm/cli.js';
const env = { ...process.env, LOGVEIL_KEY: randomBytes(32).toString('hex') };

/** Gives the seconds taken, and what was written to standard error. */
function node(...parameters) {
  const start = performance.now();
  const { status, stderr } = spawnSync(process.execPath, parameters, {
    env,
    stdio: ['ignore', 'ignore', 'pipe'],
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(stderr);
  return { seconds: (performance.now() - start) / 1000, said: stderr };
}

const script = (code, ...flags) => node(...flags, '--input-type=module', '-e', code).said;

function withLog(block, megabytes, use) {
  const folder = mkdtempSync(join(tmpdir(), 'logveil-bench-'));
  try {
    const file = join(folder, 'app.log');
    do appendFileSync(file, block);
    while (statSync(file).size < megabytes * 1e6);
    return use(file);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const blockOf = (line) => `${Array.from({ length: 20_000 }, (_, index) => line(index)).join('\n')}\n`;

export function benchCommands() {
  const { LOGVEIL_BENCH_LOG } = process.env;
  withLog(LOGVEIL_BENCH_LOG ? readFileSync(LOGVEIL_BENCH_LOG) : blockOf(logLine), 200, (file) => {
    const commands = {
      'split lines': ['bench/split-lines.mjs', file],
      'logveil scrub': [CLI, 'scrub', file],
      'logveil reveal': [CLI, 'reveal', file],
    };
    for (const peer of ['@logtape/redaction', '@redactpii/node', 'deep-redact'])
      commands[peer] = ['bench/split-lines.mjs', file, peer];
    const rounds = [1, 2, 3].map(() => Object.values(commands).map((command) => node(...command).seconds));
    const speedOf = (index) => statSync(file).size / 1e6 / median(rounds.map((round) => round[index]));
    const row = (index) => ({
      'MB/s': Math.round(speedOf(index)),
      'of split lines': Number((speedOf(index) / speedOf(0)).toFixed(2)),
    });
    console.table(Object.fromEntries(Object.keys(commands).map((name, index) => [name, row(index)])));
  });
}

export function benchMemory() {
  const block = blockOf((index) => (index % 50 ? logLine() : JSON.stringify(WORKLOADS.payment())));
  const report = 'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';
  const peak = (...command) =>
    `${Math.round((Number(node('--import', report, CLI, ...command).said) * 1024) / 1e6)} MB`;
  const peaks = (megabytes) =>
    withLog(block, megabytes, (file) => ({
      scrub: peak('scrub', file, '-o', `${file}.out`),
      reveal: peak('reveal', `${file}.out`),
    }));
  console.table({ '100 MB': peaks(100), '1 GB': peaks(1000) });

  const heap = script(
    `import { redact } from 'logveil';
     import { loggerWith } from './bench/logger.mjs';
     const logger = loggerWith(redact());
     for (let count = 1; count <= 5e6; count++) {
       logger.info({ message: 'tick', ['field' + count.toString(36)]: count });
       if (count % 1000 === 0) await new Promise(setImmediate);
       if (count % 1e6 === 0) gc(), console.error((process.memoryUsage().heapUsed / 1e6).toFixed(1));
     }`,
    '--expose-gc',
  );
  console.log(`Heap in MB after each million events with new field names: ${heap.trim().split('\n').join(', ')}`);
}

export function benchStartUp() {
  const timed = (code) =>
    Number(script(`const start = performance.now(); ${code}; console.error(performance.now() - start)`));
  const cases = {
    'import winston': `await import('winston')`,
    'import logveil, redact()': `(await import('logveil')).redact()`,
    'the same, with a rule file': `(await import('logveil')).redact({ rules: 'examples/logveil.rules.json' })`,
  };
  const rounds = Array.from({ length: 21 }, () => Object.values(cases).map(timed));
  console.table(
    Object.fromEntries(
      Object.keys(cases).map((name, index) => [name, { ms: Math.round(median(rounds.map((round) => round[index]))) }]),
    ),
  );
}
