// The time of a logger that redacts, over the same logger without redaction.
import { randomBytes } from 'node:crypto';
import { setImmediate as settle } from 'node:timers/promises';
import { redact } from 'logveil';
import { pinoHooks } from 'logveil/pino';
import pino from 'pino';
import winston from 'winston';
import { PEERS } from './peers.mjs';
import { eventsOf, manyRules, WORKLOADS } from './workloads.mjs';

const BATCH = 250;
const BLOCKS = 9;
const BLOCK_MS_PER_LOGGER = 100;

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export function loggerWith(...formats) {
  const transports = [new winston.Transport({ log: (_info, next) => next() })];
  return winston.createLogger({ format: winston.format.combine(...formats, winston.format.json()), transports });
}

async function time(logger, make) {
  const events = eventsOf(make, BATCH);
  await settle();
  const start = performance.now();
  for (const event of events) logger.info(event);
  await settle();
  return performance.now() - start;
}

/** Each logger's microseconds an event. The order is shuffled, or garbage collection would keep hitting the same one. */
async function timeBlock(loggers, make) {
  const totals = loggers.map(() => 0);
  const end = performance.now() + BLOCK_MS_PER_LOGGER * loggers.length;
  let events = 0;
  for (; performance.now() < end; events += BATCH) {
    const shuffled = loggers.map((_, index) => [Math.random(), index]).sort(([a], [b]) => a - b);
    for (const [, index] of shuffled) totals[index] += await time(loggers[index], make);
  }
  return totals.map((total) => (1000 * total) / events);
}

/** Prints the first logger's time on each workload, and every other's as a multiple of it. */
async function compare(named) {
  const loggers = Object.values(named);
  const table = Object.fromEntries(Object.keys(named).map((name) => [name, {}]));
  for (const [workload, make] of Object.entries(WORKLOADS)) {
    await timeBlock(loggers, make);
    const blocks = [];
    while (blocks.length < BLOCKS) blocks.push(await timeBlock(loggers, make));
    for (const [index, row] of Object.values(table).entries())
      row[workload] = index
        ? `${median(blocks.map((block) => block[index] / block[0])).toFixed(2)}x`
        : `${median(blocks.map(([plain]) => plain)).toFixed(1)} µs`;
  }
  console.table(table);
}

const key = randomBytes(32);

export async function benchWinston() {
  const loggers = {
    'plain winston': loggerWith(),
    logveil: loggerWith(redact({ key })),
    'logveil, many rules': loggerWith(redact({ key, rules: manyRules() })),
  };
  for (const [name, load] of Object.entries(PEERS)) {
    const { event } = await load();
    const level = Symbol.for('level');
    loggers[name] = loggerWith(winston.format((info) => Object.assign(event(info), { [level]: info[level] }))());
  }
  await compare(loggers);
}

export function benchPino() {
  const nowhere = { write() {} };
  return compare({ 'plain pino': pino({}, nowhere), logveil: pino({ hooks: pinoHooks({ key }) }, nowhere) });
}
