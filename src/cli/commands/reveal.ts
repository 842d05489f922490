import type { Transform } from 'node:stream';
import { resolve } from 'node:path';
import type { Command } from 'commander';
import { revealStreamOf } from '../../adapters/streams.js';
import { LogveilError } from '../../errors.js';
import { createDryRun } from '../../redact/dry-run.js';
import { LineRevealer } from '../../reveal/revealer.js';
import { Audit } from '../audit.js';
import { ClosedTokens } from '../closed-tokens.js';
import { asKeySource, collect, FILES, keyFileFlag, outputFlag, requiredKeyring, type KeyFlags } from '../flags.js';
import { filterAll } from '../io/filter-all.js';
import { listInputs, type Input } from '../io/inputs.js';
import { onInterruption, writeOutput } from '../io/output.js';
import { example, EXIT_FINDINGS } from '../terminal.js';

interface RevealFlags extends KeyFlags {
  readonly only?: readonly string[];
  readonly output?: string;
  readonly audit?: string;
  readonly reason?: string;
}

function startAudit(
  { audit, reason, output }: RevealFlags,
  inputs: readonly Input[],
  keys: readonly string[],
): Audit | undefined {
  if (audit === undefined && reason === undefined) return undefined;
  if (audit === undefined || !reason?.trim())
    throw new LogveilError('options', '--audit FILE and --reason TEXT go together.');
  if (output !== undefined && resolve(output) === resolve(audit))
    throw new LogveilError('options', '--output would overwrite the audit file.');
  // People write "request from ida@example.com" as a reason.
  return new Audit(audit, createDryRun({ rules: 'default' }).engine.line(reason), inputs, keys);
}

async function reveal(files: string[], flags: RevealFlags): Promise<void> {
  const keyring = requiredKeyring(flags);
  const closed = new ClosedTokens();
  const toStandardOutput = flags.output === undefined || flags.output === '-';
  const revealer = new LineRevealer({
    key: asKeySource(keyring),
    only: flags.only?.flatMap((list) => list.split(',')).map((rule) => rule.trim()),
    escapeControls: toStandardOutput && process.stdout.isTTY,
    onFailure: closed.onFailure,
  });
  const inputs = listInputs(files);
  const audit = startAudit(
    flags,
    inputs,
    keyring.openers().map(({ id }) => id),
  );
  if (audit) {
    revealer.onOpen = (label) => audit.count(label);
    onInterruption(() => audit.end('stopped', closed.count));
  }
  const filterFor = ({ name }: Input): Transform => {
    closed.input = name;
    return revealStreamOf(revealer);
  };
  await writeOutput(flags.output, filterAll(inputs, filterFor, toStandardOutput), () =>
    audit?.end('complete', closed.count),
  );
  closed.summarise();
  if (closed.count > 0) process.exitCode = EXIT_FINDINGS;
}

export function addReveal(program: Command): void {
  program
    .command('reveal')
    .description('put the original values back')
    .argument('[file...]', FILES)
    .addOption(keyFileFlag())
    .addOption(outputFlag())
    .option('--only <rule>', "open only this rule's tokens (repeatable)", collect)
    .option('--audit <file>', 'append a record of this reveal, as JSON lines')
    .option('--reason <text>', 'why, for the audit record')
    .addHelpText(
      'after',
      example('logveil reveal --key-file logveil.key app.log', 'tail -f app.log | logveil reveal --only email'),
    )
    .action(reveal);
}
