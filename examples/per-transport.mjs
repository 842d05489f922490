// One logger, two policies: files get tokens, and everything else gets markers that nothing reverses.
// No transport has a format of its own, so one that is added later, or handles exceptions, cannot get a raw event.
import { redact } from 'logveil';
import winston from 'winston';
import DailyRotateFile from 'winston-daily-rotate-file';

const { combine, json, simple } = winston.format;

const files = winston.createLogger({
  format: combine(redact({ requireKey: true }), json()),
  transports: [
    new winston.transports.File({ filename: 'app.log' }),
    new DailyRotateFile({ filename: 'daily-%DATE%.log' }),
  ],
});
const copyToFiles = winston.format((info) => {
  files.write(info);
  return info;
});

const logger = winston.createLogger({
  format: combine(copyToFiles(), redact({ key: false }), simple()),
  transports: [new winston.transports.Console()],
  exceptionHandlers: [new winston.transports.File({ filename: 'crashes.txt' })],
});

logger.info('receipt to ida@example.com', { password: 'Example-1' });

export default logger;
