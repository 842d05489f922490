#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { causeOf, codeOf, LogveilError } from '../errors.js';
import { addErase } from './commands/erase.js';
import { addExplain } from './commands/explain.js';
import { addFields } from './commands/fields.js';
import { addFind } from './commands/find.js';
import { addFingerprint } from './commands/fingerprint.js';
import { addKey } from './commands/key.js';
import { addKeygen } from './commands/keygen.js';
import { addRekey } from './commands/rekey.js';
import { addReveal } from './commands/reveal.js';
import { addRules } from './commands/rules.js';
import { addScan } from './commands/scan.js';
import { addScrub } from './commands/scrub.js';
import { addWorkbench } from './commands/workbench.js';
import { checkOutput } from './io/output.js';
import { protectFilesOf, type ProtectingFlags } from './io/protected.js';
import { reportUnfinished } from './io/unread.js';
import { EXIT_BAD_INPUT, tell } from './terminal.js';

/** Commander quotes what it does not understand, which may be a key or a value. */
function withoutValues(message: string): string {
  if (/unknown option '--key\b/.test(message)) {
    return 'error: a key is never an argument, since others can see those. Use --key-file or LOGVEIL_KEY.';
  }
  return message
    .trimEnd()
    .replace(/(unknown \w+) '(--?[a-z-]{1,24}(?==|')|[a-z]{1,16}(?='))?.*'/, (_, kind: string, name?: string) =>
      name ? `${kind} '${name}'` : kind,
    );
}

const program = new Command('logveil')
  .description('Keeps personal data out of logs, and brings it back for those who hold the key.')
  .version(version)
  .hook('preAction', (_, command) => {
    const flags = command.opts<ProtectingFlags & { output?: string; html?: string }>();
    protectFilesOf(flags);
    checkOutput(flags.output ?? flags.html);
  })
  .exitOverride()
  .configureOutput({ outputError: (message) => tell(withoutValues(message)) })
  .showHelpAfterError('Add --help to see the usage.')
  .addHelpText(
    'after',
    '\nExit status: 0 done; 1 findings, differences, failed examples or closed tokens; 2 bad usage, rules, key or file.',
  );

for (const add of [
  addKeygen,
  addScrub,
  addReveal,
  addScan,
  addExplain,
  addRules,
  addKey,
  addFingerprint,
  addFind,
  addErase,
  addRekey,
  addFields,
  addWorkbench,
])
  add(program);

function fail(error: unknown): void {
  // The reader has what it wanted, as with `| head`.
  if (codeOf(error) === 'EPIPE') return;
  if (error instanceof CommanderError && error.exitCode === 0) return;
  if (!(error instanceof CommanderError))
    tell(error instanceof LogveilError ? error.message : `logveil stopped: ${causeOf(error)}.`);
  process.exitCode = EXIT_BAD_INPUT;
}

process.stdout.on('error', (error) => {
  if (codeOf(error) !== 'EPIPE') fail(new LogveilError('input', `Cannot write the output: ${causeOf(error)}.`));
  process.exit();
});
process.stderr.on('error', () => {});
await program.parseAsync().catch(fail);
reportUnfinished();
