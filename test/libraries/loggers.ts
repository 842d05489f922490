import { inspect } from 'node:util';
import { redact } from 'logveil';
import { pinoHooks } from 'logveil/pino';
import pino from 'pino';
import winston from 'winston';

const { combine, errors, json, simple } = winston.format;

function winstonWith(layout, redactor, write) {
  const log = (info, next) => {
    write(info[Symbol.for('message')]);
    next();
  };
  const format = combine(errors({ stack: true }), ...(redactor ? [redact(redactor)] : []), layout);
  const logger = winston.createLogger({ format, transports: [new winston.Transport({ log })] });
  return {
    info: (message, fields) => logger.info(message, ...(fields ? [fields] : [])),
    error: (error) => logger.error('failed:', error),
  };
}

function pinoWith(redactor, write) {
  const logger = pino({ base: null, timestamp: false, hooks: redactor ? pinoHooks(redactor) : {} }, { write });
  return { info: (message, fields) => logger.info(fields ?? {}, message), error: (error) => logger.error(error) };
}

const LOGGERS = {
  'winston json': (redactor, write) => winstonWith(json(), redactor, write),
  'winston simple': (redactor, write) => winstonWith(simple(), redactor, write),
  pino: pinoWith,
};

/** Sends each call to every logger, with and without the redactor, and keeps what both wrote. */
export function recording(redactor) {
  const outputs = Object.entries(LOGGERS).map(([name, create]) => ({ name, create, raw: [], redacted: [] }));
  const loggers = outputs.flatMap(({ create, raw, redacted }) => [
    create(undefined, (line) => raw.push(line)),
    create(redactor, (line) => redacted.push(line)),
  ]);
  const log = (message, fields?) => loggers.forEach((logger) => logger.info(message, fields));

  /** Runs what must fail, and logs its error in each of the usual ways. */
  async function failure(action) {
    const error = await (async () => action())().then(
      () => Promise.reject(new Error('The action was meant to fail.')),
      (thrown) => thrown,
    );
    loggers.forEach((logger) => logger.error(error));
    log('failed', { error });
    log(`failed: ${error.message}`);
    log(inspect(error, { depth: 5 }));
  }

  return { outputs, log, failure };
}
