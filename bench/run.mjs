// npm run bench [-- logger commands memory start-up]
import { cpus } from 'node:os';
import { benchLogger } from './logger.mjs';
import { benchCommands, benchMemory, benchStartUp } from './processes.mjs';

const PARTS = { logger: benchLogger, commands: benchCommands, memory: benchMemory, 'start-up': benchStartUp };
const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);

console.log(
  `Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}, regex engine: ${process.env.LOGVEIL_REGEX_ENGINE ?? 'default'}`,
);
for (const part of wanted) {
  if (!(part in PARTS)) throw new Error(`Choose from: ${Object.keys(PARTS).join(', ')}`);
  console.log(`\n${part}`);
  await PARTS[part]();
}
