// The time of a winston JSON logger with a format, over the same logger without it.
import { randomBytes } from 'node:crypto';
import { setImmediate as settle } from 'node:timers/promises';
import { redact } from 'logveil';
import winston from 'winston';
import { PEERS } from './peers.mjs';
import { manyRules, WORKLOADS } from './workloads.mjs';

const BATCH = 250;
const ROUNDS = 40;
const BLOCKS = 9;

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export function loggerWith(...formats) {
  const transports = [new winston.Transport({ log: (_info, next) => next() })];
  return winston.createLogger({ format: winston.format.combine(...formats, winston.format.json()), transports });
}

async function time(logger, make) {
  const events = JSON.parse(JSON.stringify(Array.from({ length: BATCH }, make)));
  await settle();
  const start = performance.now();
  for (const event of events) logger.info(event);
  await settle();
  return performance.now() - start;
}

/** The total time of each logger. The order is shuffled, or garbage collection would keep hitting the same one. */
async function timeBlock(entries, make) {
  const totals = {};
  for (let round = 0; round < ROUNDS; round++) {
    const shuffled = entries.map((entry) => [Math.random(), ...entry]).sort(([a], [b]) => a - b);
    for (const [, name, logger] of shuffled) totals[name] = (totals[name] ?? 0) + (await time(logger, make));
  }
  return totals;
}

export async function benchLogger() {
  const key = randomBytes(32);
  const loggers = {
    logveil: loggerWith(redact({ key })),
    'logveil, many rules': loggerWith(redact({ key, rules: manyRules() })),
  };
  for (const [name, load] of Object.entries(PEERS)) {
    const { event } = await load();
    const level = Symbol.for('level');
    loggers[name] = loggerWith(winston.format((info) => Object.assign(event(info), { [level]: info[level] }))());
  }
  const entries = [['plain winston', loggerWith()], ...Object.entries(loggers)];
  const table = Object.fromEntries(entries.map(([name]) => [name, {}]));
  for (const [workload, make] of Object.entries(WORKLOADS)) {
    await timeBlock(entries, make);
    const blocks = [];
    while (blocks.length < BLOCKS) blocks.push(await timeBlock(entries, make));
    for (const [name] of entries)
      table[name][workload] = `${median(blocks.map((block) => block[name] / block['plain winston'])).toFixed(2)}x`;
    const microseconds = (1000 * median(blocks.map((block) => block['plain winston']))) / (ROUNDS * BATCH);
    table['plain winston'][workload] = `${microseconds.toFixed(1)} µs`;
  }
  console.table(table);
}
