// Logs a checkout to a file under a throwaway key, shows the file, then reveals it with the command line.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { redact } from 'logveil';
import winston from 'winston';

// The same program that `npx logveil` runs.
const command = fileURLToPath(new URL('cli.js', import.meta.resolve('logveil')));
const logveil = (...parameters) =>
  execFileSync(process.execPath, [command, ...parameters], {
    encoding: 'utf8',
    env: { ...process.env, LOGVEIL_KEY: key },
  });
const key = execFileSync(process.execPath, [command, 'keygen'], { encoding: 'utf8' }).trim();

const folder = mkdtempSync(join(tmpdir(), 'logveil-'));
const filename = join(folder, 'checkout.log');
const file = new winston.transports.File({ filename });
const logger = winston.createLogger({
  format: winston.format.combine(winston.format(redact({ key }))(), winston.format.json()),
  transports: [file],
});

logger.info('checkout started', { order: 1842, customer: { firstName: 'Ida', phone: '+44 20 7946 0958' } });
logger.info('charging', { order: 1842, amount: 4950, card: { number: '4111111111111111', cvv: '737' } });
logger.warn('gateway timed out: POST /charge?api_key=demo-4f9a&retry=1');
logger.info('paid with 4111 1111 1111 1111, receipt to ida@example.com');
logger.end();
await once(file, 'finish');

console.log(`What is in the file:\n\n${readFileSync(filename, 'utf8')}`);
console.log(`What "logveil reveal checkout.log" shows with the key:\n\n${logveil('reveal', filename)}`);
console.log('The middle of the card and the CVV were never stored, so no key brings them back.');
rmSync(folder, { recursive: true });
