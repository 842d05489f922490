// npm run bench [-- winston pino commands memory start-up register scope]
import { cpus } from 'node:os';
import { benchPino, benchWinston } from './logger.mjs';
import { benchCommands, benchMemory, benchStartUp } from './processes.mjs';
import { benchRegister } from './register.mjs';
import { benchScope } from './scope.mjs';

const PARTS = {
  winston: benchWinston,
  pino: benchPino,
  commands: benchCommands,
  memory: benchMemory,
  'start-up': benchStartUp,
  register: benchRegister,
  // Last, because the first scope turns on Node's promise hooks, which slow all that follows.
  scope: benchScope,
};
const names = Object.keys(PARTS);
const wanted = process.argv.length > 2 ? process.argv.slice(2) : names;
if (!wanted.every((part) => names.includes(part))) throw new Error(`Choose from: ${names.join(', ')}`);

console.log(
  `Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}, regex engine: ${process.env.LOGVEIL_REGEX_ENGINE ?? 'default'}`,
);
for (const part of names.filter((name) => wanted.includes(name))) {
  console.log(`\n${part}`);
  await PARTS[part]();
}
