import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { expect, test } from 'vitest';
import winston from 'winston';
import { redact } from '../../src/index.js';
import {
  CARD,
  EMAIL,
  envWith,
  folder,
  KEY,
  labelled,
  linesOf,
  logveil,
  MASKED,
  memoryTransport,
  opened,
  redactor,
  redactorWith,
  SECRET,
} from '../support/index.js';

const { colorize, combine, errors, json, metadata, prettyPrint, printf, simple, splat, timestamp } = winston.format;
const LEAK = new RegExp([CARD, EMAIL, SECRET].join('|'));
const failure = () => Object.assign(new Error(`kept ${EMAIL}`, { cause: new Error(CARD) }), { password: SECRET });

test('a File transport gets masks and tokens, and the command reveals them', async () => {
  const filename = join(folder(), 'app.log');
  const transport = new winston.transports.File({ filename });
  const logger = winston.createLogger({
    format: combine(winston.format(redact(redactor))(), json()),
    transports: [transport],
  });
  logger.info(`paid with ${CARD}, receipt to ${EMAIL}`, { password: 'a"b' });
  logger.end();
  await once(transport, 'finish');
  expect(JSON.parse(labelled(readFileSync(filename, 'utf8')))).toEqual({
    level: 'info',
    message: `paid with ${MASKED}, receipt to <email>`,
    password: '<password>',
  });
  expect(JSON.parse(logveil(['reveal', filename]).out)).toEqual({
    level: 'info',
    message: `paid with ${MASKED}, receipt to ${EMAIL}`,
    password: 'a"b',
  });
});

const CHAINS = {
  json: () => [errors({ stack: true, cause: true }), splat(), json()],
  prettyPrint: () => [errors({ stack: true, cause: true }), metadata(), prettyPrint({ depth: 9 })],
  simple: () => [splat(), colorize({ all: true }), simple()],
  printf: () => [
    timestamp({ format: () => 'now' }),
    printf((info) => `${info.timestamp} ${info.stack ?? inspect(info.message)} ${inspect(info[Symbol.for('splat')])}`),
  ],
};
const CALLS = {
  metadata: (logger) => logger.info(`kept ${CARD}`, { user: { password: SECRET, to: EMAIL } }),
  'an error': (logger) => logger.error(failure()),
  'an error as metadata': (logger) => logger.error('failed', failure()),
  'an object': (logger) => logger.info({ note: 'kept', password: SECRET }),
  placeholders: (logger) => logger.info('kept %s %d %j', EMAIL, Number(CARD), { password: SECRET }),
  'a child': (logger) => logger.child({ owner: EMAIL }).info('kept'),
};

test.each(Object.keys(CHAINS).flatMap((chain) => Object.keys(CALLS).map((call) => [call, chain])))(
  '%s leaks at no position of the %s chain',
  async (call, chain) => {
    for (let position = 0; position <= CHAINS[chain]().length; position++) {
      const lines = await linesOf(CHAINS[chain]().toSpliced(position, 0, redact(redactor)), CALLS[call]);
      expect(lines).toHaveLength(1);
      expect(lines[0]).toContain('kept');
      expect(lines[0]).not.toMatch(LEAK);
    }
  },
);

test.each(Object.keys(CHAINS))('harmless events come out of the %s chain as without logveil', async (chain) => {
  // winston writes the level to an error that is logged by itself, so the two must not be one.
  const [error, alone] = [1, 2].map(() => new RangeError('too far', { cause: new Error('why') }));
  const log = (logger) => {
    logger.info('%s of %d at 50%', 'one', 2, { at: new Date(0), list: [1n, null] });
    logger.warn('failed', { error });
    logger.error(alone);
  };
  expect(await linesOf([redact(redactor), ...CHAINS[chain]()], log)).toEqual(await linesOf(CHAINS[chain](), log));
});

test.each([
  [['login password=%s step=%d', 'two words', 1], 'login password=«two words» step=1'],
  [['db://%s:%s@host', 'app', SECRET], `db://app:«${SECRET}»@host`],
  [['%s=%s', 'token', SECRET], `token=«${SECRET}»`],
  [['paid %d', Number(CARD)], `paid ${MASKED}`],
  [[{ level: 'info', message: 'password=%s', splat: [SECRET] }], `password=«${SECRET}»`],
])('a template and its arguments are read together: %j', async (call, message) => {
  const [line] = await linesOf([redact(redactor), splat(), json()], (logger) => logger.info(...call));
  expect(line).not.toMatch(LEAK);
  expect(opened(JSON.parse(line).message)).toBe(message);
});

test.each([
  [CARD, MASKED],
  [Buffer.from(CARD), MASKED],
  [
    ['--token', SECRET],
    ['--token', '<secret>'],
  ],
])('metadata that winston spreads over numbered keys is read whole: %#', async (meta, expected) => {
  const [line] = await linesOf([splat(), redact(redactor), json()], (logger) => logger.info('got', meta));
  expect(JSON.parse(labelled(line))).toEqual({ 0: expected, level: 'info', message: 'got' });
});

test("later formats do not write to the caller's event", async () => {
  const event = { message: CARD, user: Object.freeze({ password: SECRET }) };
  await linesOf([redact(redactor), timestamp(), json()], (logger) => logger.info(event));
  expect(JSON.stringify(event)).toBe(JSON.stringify({ message: CARD, user: { password: SECRET }, level: 'info' }));
});

test("winston's own symbols and the app's are redacted, whatever they hold", () => {
  const [LEVEL, SPLAT, MESSAGE] = ['level', 'splat', 'message'].map(Symbol.for);
  const symbols = { [LEVEL]: 'info', [SPLAT]: { EMAIL }, [MESSAGE]: [CARD], [Symbol('password')]: SECRET };
  const event = redact({ key: KEY })({ level: 'info', message: 'hello', ...symbols });
  expect(Object.getOwnPropertySymbols(event).map((symbol) => [symbol.description, event[symbol]])).toEqual([
    ['password', expect.stringMatching(/^ENC\[/)],
    ['level', 'info'],
    ['splat', { EMAIL: expect.stringMatching(/^ENC\[/) }],
    ['message', [MASKED]],
  ]);
});

test('a __proto__ key stays a key, and an inherited key is not copied', () => {
  const json = `{"level":"info","__proto__":{"note":"${CARD}"},"body":{"__proto__":"${CARD}"}}`;
  const format = redact({ key: KEY });
  Object.prototype.inherited = CARD;
  const event = format(JSON.parse(json));
  delete Object.prototype.inherited;
  expect(JSON.stringify(event)).toBe(json.replaceAll(CARD, MASKED));
});

test('on a transport, it covers that transport only', async () => {
  const [covered, plain] = [[], []];
  const transports = [memoryTransport(covered, { format: combine(redact(redactor), json()) }), memoryTransport(plain)];
  winston.createLogger({ transports }).info(CARD);
  await expect.poll(() => [...covered, ...plain].map((line) => JSON.parse(line).message)).toEqual([MASKED, CARD]);
});

test('an event that cannot be read is written as a marker with its level, and onError is told', async () => {
  const told = [];
  const event = new Proxy(
    { message: CARD },
    {
      ownKeys() {
        throw new Error(SECRET);
      },
    },
  );
  const lines = await linesOf(
    [redact(redactorWith({ onError: (error) => told.push(error.stack) })), json()],
    (logger) => logger.warn(event),
  );
  expect(lines).toEqual(['{"level":"warn","message":"[REDACTED:error]"}']);
  expect(told).toHaveLength(1);
  expect(told[0]).not.toMatch(LEAK);
});

test('an event past the value limit keeps its level and message', async () => {
  const [line] = await linesOf([redact(redactorWith({ limits: { values: 3 } })), json()], (logger) =>
    logger.info(CARD, { list: [1, 2, 3, 4], more: 1 }),
  );
  expect(JSON.parse(line)).toMatchObject({ level: 'info', message: MASKED, list: [1, 2, '[REDACTED:value-limit]'] });
});

test.each(['throw error', 'Promise.reject(error)'])('what winston logs on "%s" is redacted', (crash) => {
  const code = `const winston = require('winston');
    const format = winston.format.combine(require('./dist/cjs/index.js').redact(), winston.format.json());
    winston.createLogger({ format, exitOnError: false, transports: [new winston.transports.Console({ handleExceptions: true, handleRejections: true })] });
    const error = new Error('declined ' + process.argv[1]); setImmediate(() => { ${crash} })`;
  const { stdout } = spawnSync(process.execPath, ['-e', code, CARD, '--password', SECRET], {
    env: envWith(),
    encoding: 'utf8',
  });
  expect(JSON.parse(stdout).message).toContain(`declined ${MASKED}`);
  expect(stdout).not.toMatch(LEAK);
});
