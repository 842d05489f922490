import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate as settle, setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import winston from 'winston';
import { FlightRecorder } from '../../src/adapters/winston/recorder.js';
import { redact } from '../../src/index.js';
import { CARD, folder, MASKED, memoryTransport, redactor } from '../support/index.js';

async function recording(options) {
  const lines = [];
  const recorder = new FlightRecorder({ transport: memoryTransport(lines), ...options });
  const format = winston.format.combine(
    redact(redactor),
    winston.format.printf(({ message }) => message),
  );
  const logger = winston.createLogger({ format, transports: [recorder] });
  await settle();
  return { lines, recorder, logger };
}

test('holds the last events below a level, and writes them once, redacted and in order, on an error', async () => {
  const { lines, logger } = await recording({ size: 2 });
  logger.debug('too old').debug(CARD).info('passes').silly('newest');
  expect(lines).toEqual(['passes']);
  logger.error('first').error('second');
  expect(lines).toEqual(['passes', MASKED, 'newest', 'first', 'second']);
});

test('size and levels change while it runs', async () => {
  const { lines, logger, recorder } = await recording();
  recorder.passLevel = 'error';
  logger.info('one').info('two');
  Object.assign(recorder, { size: 1, triggerLevel: 'warn' });
  logger.warn('three');
  expect(lines).toEqual(['two', 'three']);
  expect(() => (recorder.passLevel = 'wran')).toThrow('Did you mean "warn"?');
});

test('the length of what it holds is bounded too', async () => {
  const { lines, logger } = await recording({ maxLength: 10 });
  logger.debug('123456').debug('abcdef').error('!');
  expect(lines).toEqual(['abcdef', '!']);
});

test.each(['end', 'close'])(
  'logger.%s() loses nothing that was due, and writes nothing that was not',
  async (method) => {
    const filename = join(folder(), 'app.log');
    const { logger, recorder } = await recording({
      transport: new winston.transports.File({ filename, level: 'info' }),
      size: 5000,
    });
    for (let count = 0; count < 5000; count++) logger.debug(`step ${count}`);
    logger.error('failed').debug('not due');
    logger[method]();
    await once(recorder, 'finish');
    expect(readFileSync(filename, 'utf8').trim().split('\n')).toEqual([
      ...Array.from({ length: 5000 }, (_, count) => `step ${count}`),
      'failed',
    ]);
  },
);

test.each(['end', 'close'])(
  'logger.%s() waits for a file that is open and has no room for all at once',
  async (method) => {
    const filename = join(folder(), 'app.log');
    const transport = new winston.transports.File({ filename });
    await once(transport, 'open');
    const { logger, recorder } = await recording({ transport });
    const held = Array.from({ length: 200 }, (_, count) => `step ${count} `.padEnd(500, '.'));
    for (const line of held) logger.debug(line);
    await sleep(1);
    logger.error('failed');
    logger[method]();
    await once(recorder, 'finish');
    expect(readFileSync(filename, 'utf8').trim().split('\n')).toEqual([...held, 'failed']);
  },
);
