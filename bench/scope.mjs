// What remembered values cost: a clean event inside a scope over one outside, and the scope itself.
import { randomBytes } from 'node:crypto';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { createRedactor, redact } from 'logveil';
import { loggerWith, median } from './logger.mjs';
import { eventsOf, WORKLOADS } from './workloads.mjs';

const BATCH = 100;
const ROUNDS = 200;
const SCOPES = 1_000_000;

const secret = () => randomBytes(9).toString('base64url');
const bodyWith = (count) => ({ users: Array.from({ length: count }, () => ({ password: secret() })) });

function time(logger, make) {
  const events = eventsOf(make, BATCH);
  const start = performance.now();
  for (const event of events) logger.info(event);
  return performance.now() - start;
}

async function eventRatio(redactor, logger, count, make) {
  const body = bodyWith(count);
  const ratios = [];
  for (let round = 0; round < ROUNDS; round++) {
    await new Promise(setImmediate);
    const outside = time(logger, make);
    ratios.push(redactor.scope(() => (redactor.remember(body), time(logger, make))) / outside);
  }
  return `${median(ratios).toFixed(2)}x`;
}

function liveMegabytes() {
  setFlagsFromString('--expose-gc');
  runInNewContext('gc')();
  return (process.memoryUsage().heapUsed / 2 ** 20).toFixed(1);
}

export async function benchScope() {
  const redactor = createRedactor({ key: randomBytes(32) });
  const logger = loggerWith(redact(redactor));
  const table = {};
  for (const count of [20, 1000]) {
    table[`${count} values`] = {
      request: await eventRatio(redactor, logger, count, WORKLOADS.request),
      lines: await eventRatio(redactor, logger, count, WORKLOADS.lines),
    };
  }
  console.table(table);

  const before = liveMegabytes();
  const start = performance.now();
  for (let index = 1; index <= SCOPES; index++) {
    await redactor.scope(async () => redactor.remember({ password: `word-${index}` }));
  }
  const microseconds = ((performance.now() - start) * 1000) / SCOPES;
  console.log(
    `A scope with one value: ${microseconds.toFixed(1)} µs. Heap over ${SCOPES} of them: ${before} MB, then ${liveMegabytes()} MB.`,
  );
}
