// One logger, two policies: the console gets placeholders that nothing reverses, and the files get tokens.
import { createRequire } from 'node:module';
import { redact } from 'logveil';
import winston from 'winston';
import DailyRotateFile from 'winston-daily-rotate-file';

const { combine, json, simple } = winston.format;
// Any object can stand for a rule file. This one turns each rule that encrypts into one that replaces.
const encrypting = ['personal', 'credentials'].flatMap(
  (pack) => createRequire(import.meta.url)(`logveil/rules/${pack}.json`).rules,
);
const placeholders = { rules: encrypting.map(({ id }) => ({ id, action: 'replace' })) };
const tokens = combine(redact({ requireKey: true }), json());

const logger = winston.createLogger({
  // The logger's own format does not redact, so every transport must.
  transports: [
    new winston.transports.Console({ format: combine(redact({ rules: placeholders }), simple()) }),
    new winston.transports.File({ filename: 'app.log', format: tokens }),
    new DailyRotateFile({ filename: 'daily-%DATE%.log', format: tokens }),
  ],
});

logger.info('receipt to ida@example.com', { password: 'Example-1' });
