import assert from 'node:assert';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import express from 'express';
import fastify from 'fastify';
import { expect, onTestFinished, test } from 'vitest';
import winston from 'winston';
import { pinoHooks } from '../../src/adapters/pino.js';
import { redact } from '../../src/index.js';
import { labelled, linesOf, memoryTransport, redactorWith } from '../support/index.js';

const COUNT = 60;
const passwordOf = (index) => `Wren-${index % COUNT}-Ledge`;
/** Each request writes its own password and its neighbour's, in a wording that no reader knows. */
const sentence = (index) => `tried ${passwordOf(index)} against ${passwordOf(index + 1)}`;
const EXPECTED = Array.from(
  { length: COUNT },
  (_, index) => `tried <password> against ${passwordOf(index + 1)}`,
).sort();
const messagesIn = (lines) =>
  lines
    .map((line) => JSON.parse(labelled(line)))
    .map(({ message, msg }) => message ?? msg)
    .filter((message) => message.startsWith('tried'))
    .sort();

/** The body comes in two pieces, so that the parser has to wait while other requests run. */
async function post(port, index) {
  const json = JSON.stringify({ index, password: passwordOf(index) });
  async function* body() {
    yield Buffer.from(json.slice(0, 9));
    await sleep(index % 7);
    yield Buffer.from(json.slice(9));
  }
  const headers = { 'content-type': 'application/json' };
  const response = await fetch(`http://127.0.0.1:${port}/`, { method: 'POST', headers, body: body(), duplex: 'half' });
  expect(await response.text()).toBe('done');
}

/** In two waves, so that the second reuses the connections of the first. */
async function postAll(port) {
  for (const first of [0, COUNT / 2])
    await Promise.all(Array.from({ length: COUNT / 2 }, (_, index) => post(port, first + index)));
}

test.each(['in the handler', 'when the response has finished'])('Express keeps requests apart %s', async (when) => {
  const redactor = redactorWith();
  const lines = [];
  const format = winston.format.combine(redact(redactor), winston.format.json());
  const logger = winston.createLogger({ format, transports: [memoryTransport(lines)] });
  const app = express();
  app.use((req, res, next) => redactor.scope(next));
  app.use(express.json());
  app.use((req, res, next) => {
    redactor.remember(req.body);
    next();
  });
  app.post('/', async ({ body: { index } }, res) => {
    await sleep(index % 5);
    if (when === 'in the handler') logger.info(sentence(index));
    else res.on('finish', () => logger.info(sentence(index)));
    res.send('done');
  });
  const server = app.listen(0, '127.0.0.1');
  onTestFinished(() => void server.close().closeAllConnections());
  await once(server, 'listening');
  await postAll(server.address().port);
  await expect.poll(() => messagesIn(lines)).toEqual(EXPECTED);
});

test.each(['the handler', 'the error log', 'onResponse'])('Fastify keeps requests apart in %s', async (where) => {
  const redactor = redactorWith();
  const lines = [];
  const app = fastify({ logger: { hooks: pinoHooks(redactor), stream: { write: (line) => lines.push(line) } } });
  app.addHook('preValidation', (request, reply, done) =>
    redactor.scope(() => {
      redactor.remember(request.body);
      done();
    }),
  );
  app.addHook('onResponse', async ({ log, body }) => where === 'onResponse' && log.info(sentence(body.index)));
  app.setErrorHandler((error, request, reply) => (request.log.error(error), reply.send('done')));
  app.post('/', async ({ log, body: { index } }) => {
    await sleep(index % 5);
    if (where === 'the error log') throw new Error(sentence(index));
    if (where === 'the handler') log.info(sentence(index));
    return 'done';
  });
  onTestFinished(() => app.close());
  await app.listen({ port: 0, host: '127.0.0.1' });
  await postAll(app.server.address().port);
  await expect.poll(() => messagesIn(lines)).toEqual(EXPECTED);
});

test.each(['logger', 'transport'])(
  'an event that waits for a slow transport keeps its scope, on the %s',
  async (on) => {
    const redactor = redactorWith();
    const lines = [];
    const format = winston.format.combine(redact(redactor), winston.format.json());
    const log = (info, next) => (lines.push(info[Symbol.for('message')]), setImmediate(next));
    const transports = [new winston.Transport({ log, ...(on === 'transport' && { format }) })];
    const logger = winston.createLogger({ transports, ...(on === 'logger' && { format }) }).child({ service: 'shop' });
    await sleep(1);
    for (let index = 0; index < COUNT; index++) {
      redactor.scope(() => {
        redactor.remember({ password: passwordOf(index) });
        logger.info(sentence(index));
      });
    }
    await expect.poll(() => messagesIn(lines)).toEqual(EXPECTED);
  },
);

test.each([
  ['assert', (value) => assert.strictEqual(value, 'other')],
  ['fs', (value) => readFileSync(`/missing/${value}`)],
  ['URL', (value) => new URL(value)],
  ['BigInt', (value) => BigInt(value)],
  ['RegExp', (value) => new RegExp(`(${value}`)],
])('an error in which %s quotes a value leaks without a scope, and not inside one', async (_library, fail) => {
  const redactor = redactorWith();
  const body = { password: "Wren O'Ledge&4" };
  const [outside, inside] = await linesOf([redact(redactor), winston.format.prettyPrint({ depth: 5 })], (logger) => {
    try {
      fail(body.password);
    } catch (error) {
      logger.error('failed', { error });
      redactor.scope(() => (redactor.remember(body), logger.error('failed', { error })));
    }
  });
  expect(outside).toContain('Ledge');
  expect(labelled(inside)).toContain('<password>');
  expect(labelled(inside)).not.toMatch(/Wren|Ledge/);
});
