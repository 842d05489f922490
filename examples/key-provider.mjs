// Fetch the key, then start. Later, fetch again and reload, so that a rotation needs no restart.
import { readFile } from 'node:fs/promises';
import { createRedactor, redact } from 'logveil';
import winston from 'winston';

// Put the call to your secrets manager here.
const fetchKey = () => readFile(process.env.LOGVEIL_KEY_FILE, 'utf8');

let key = await fetchKey();
const redactor = createRedactor({ key: () => key });
const logger = winston.createLogger({
  format: winston.format.combine(redact(redactor), winston.format.json()),
  transports: [new winston.transports.Console()],
});

async function refreshKey() {
  try {
    key = await fetchKey();
    redactor.reload();
  } catch {
    logger.warn('The log key could not be fetched, so the current one stays.');
  }
}
setInterval(refreshKey, 5 * 60 * 1000).unref();

logger.info('signed up: ida@example.com');
