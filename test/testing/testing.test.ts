import { setImmediate as settle } from 'node:timers/promises';
import { expect, test } from 'vitest';
import winston from 'winston';
import { redact } from '../../src/index.js';
import { captureLogs, matchers } from '../../src/testing/index.js';
import { CARD, EMAIL, MASKED, memoryTransport, redactor, SECRET } from '../support/index.js';

expect.extend(matchers);
const { combine, json, simple } = winston.format;
const safe = () => combine(redact(redactor), json());

function messageOf(assertion) {
  try {
    assertion();
  } catch (error) {
    return error.message;
  }
}

test('events are snapshots, with stacks and causes', () => {
  const logger = winston.createLogger();
  using logs = captureLogs(logger);
  const order = { id: 1 };
  logger.child({ unit: 'pay' }).error('failed', { order, error: new Error('outer', { cause: new Error('inner') }) });
  logger.debug('below the level');
  order.id = 2;
  expect(logs.events).toMatchObject([
    {
      level: 'error',
      unit: 'pay',
      order: { id: 1 },
      error: { stack: expect.stringContaining('testing.test'), cause: { message: 'inner' } },
    },
  ]);
});

test('lines are what each transport wrote', async () => {
  const written = [];
  const logger = winston.createLogger({ transports: [memoryTransport(written, { format: safe() })] });
  using logs = captureLogs(logger);
  logger.info(EMAIL);
  expect(logs).not.toLeak();
  logger.add(memoryTransport(written, { format: simple() })).info(EMAIL);
  await settle();
  expect(logs.lines).toEqual(written);
  expect(logs).toLeak();
  expect(logs).not.toLeak({ rules: 'pci' });
});

test('clear() forgets, and stop() leaves the logger as it was', () => {
  const logger = winston.createLogger({ transports: [memoryTransport([])] });
  const logs = captureLogs(logger);
  logger.info('one');
  logs.clear();
  logger.info('two');
  logs.stop();
  logger.info('three');
  expect(logs.events.map(({ message }) => message)).toEqual(['two']);
  expect([logger.transports.length, Object.hasOwn(logger, 'write')]).toEqual([1, false]);
});

test('concurrent captures of one logger stay apart', async () => {
  const logger = winston.createLogger();
  const work = async (name) => {
    using logs = captureLogs(logger);
    await logs.run(async () => {
      for (let step = 0; step < 2; step++) await settle().then(() => logger.info(name));
    });
    return logs.events.map(({ message }) => message);
  };
  expect(await Promise.all([work('a'), work('b')])).toEqual([
    ['a', 'a'],
    ['b', 'b'],
  ]);
});

test('toHaveLogged takes substrings, regexes, fields and a count', () => {
  const logger = winston.createLogger({ format: safe() });
  using logs = captureLogs(logger);
  logger.info(`paid with ${CARD}`, { order: { id: 7, state: 'unpaid' } }).info('paid in cash');
  expect(logs).toHaveLogged({ level: 'info', message: MASKED, order: { id: expect.any(Number), state: /paid$/ } });
  expect(logs).toHaveLogged({ message: 'paid' }, { count: 2 });
  expect(logs).not.toHaveLogged({ message: 'paid' }, { count: 1 });
  expect(logs).not.toHaveLogged({ order: { state: 'paid' } });
});

test('a failure shows the nearest events with their values hidden', () => {
  const logger = winston.createLogger();
  using logs = captureLogs(logger);
  logger.info('unrelated').warn(`login by ${EMAIL}`, { password: SECRET });
  const messages = [
    messageOf(() => expect(logs).toHaveLogged({ level: 'error', message: `by ${EMAIL}` })),
    messageOf(() => expect(logs).not.toLeak()),
  ];
  for (const message of messages) {
    expect(message).toContain('login by [REDACTED:email]');
    expect(message).not.toMatch(/ida\.frost|Plover/);
  }
  expect(messages[0]).toMatch(/login by[^]*unrelated/);
});

test.each([
  ['in a sentence', 'Otter Lane&7', 'tried Otter Lane&7 twice'],
  ['glued to a flag', SECRET, `ran -x${SECRET}`],
  ['in a form', 'Otter Lane&7', 'sent a=Otter+Lane%267'],
  ['escaped', 'Otter"Lane', 'tried Otter"Lane'],
  ['with its quote doubled', "Otter O'Lane", "WHERE x = 'Otter O''Lane'"],
  ['as bytes', 'Otter Lane', JSON.stringify(Buffer.from('Otter Lane'))],
  ['in a credential', SECRET, `as ${btoa(`app:${SECRET}`)}`],
  ['as a short number', 737, 'tried 737 twice'],
])('toLeak finds a planted value %s, which the rules miss, and does not show it', (_case, value, message) => {
  const logger = winston.createLogger({ format: safe() });
  using logs = captureLogs(logger);
  logger.info('harmless').info(message);
  expect(logs).not.toLeak();
  const failure = messageOf(() => expect(logs).not.toLeak({ values: ['never written', value] }));
  expect(failure).toContain('line 2 (values[1]): not shown');
  expect(failure).not.toContain(String(value));
});

test('toLeak passes on a planted value that was hidden, and refuses a list that can find nothing', () => {
  const logger = winston.createLogger({ format: safe() });
  using logs = captureLogs(logger);
  logger.info('took 17370 ms at 10:00:01.737', { password: SECRET, cvv: 737 });
  expect(logs).not.toLeak({ values: [SECRET, 737], rules: 'pci' });
  for (const values of [undefined, SECRET, [''], [undefined]])
    expect(() => expect(logs).not.toLeak({ values })).toThrow('"values" must be');
});
