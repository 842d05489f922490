import type { Transform } from 'node:stream';
import type { Command } from 'commander';
import { revealStreamOf } from '../../adapters/streams.js';
import { LineRevealer } from '../../reveal/revealer.js';
import { asKeySource } from '../../tokens/keyring.js';
import { auditFlag, reasonFlag, startAudit, type AuditFlags } from '../audit.js';
import { ClosedTokens } from '../closed-tokens.js';
import { collect, FILES, keyFileFlag, outputFlag, requiredKeyring, type KeyFlags } from '../flags.js';
import { onInterruption } from '../interruption.js';
import { filterAll } from '../io/filter-all.js';
import { listInputs, type Input } from '../io/inputs.js';
import { isStandardOutput, writeOutput } from '../io/output.js';
import { example, EXIT_FINDINGS, tell } from '../terminal.js';

interface RevealFlags extends KeyFlags, AuditFlags {
  readonly only?: readonly string[];
  readonly output?: string;
  readonly escape?: boolean;
}

const MAX_LINES_NAMED = 100;

/** A value's second line could pass for a line of the log, so the reader is told where that happened. */
function tellLineBreaks(revealer: LineRevealer, nameOfInput: () => string): () => void {
  let count = 0;
  revealer.onLineBreak = (line) => {
    if (++count <= MAX_LINES_NAMED)
      tell(
        `${nameOfInput()}:${line}: a value holds a line break, so this line comes out as several. --escape keeps it one.`,
      );
  };
  return () => {
    if (count > MAX_LINES_NAMED) tell(`In all, ${count} lines came out as several.`);
  };
}

async function reveal(files: string[], flags: RevealFlags): Promise<void> {
  const keyring = requiredKeyring(flags);
  const closed = new ClosedTokens();
  const toStandardOutput = isStandardOutput(flags.output);
  const revealer = new LineRevealer({
    key: asKeySource(keyring),
    only: flags.only?.flatMap((list) => list.split(',')).map((rule) => rule.trim()),
    escapeControls: flags.escape === true || (toStandardOutput && process.stdout.isTTY),
    onFailure: closed.onFailure,
  });
  const summariseLineBreaks = tellLineBreaks(revealer, () => closed.input);
  const inputs = listInputs(files);
  const audit = startAudit(flags, inputs, keyring, 'reveal');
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
  summariseLineBreaks();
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
    .option('--escape', 'show line breaks and other control characters in values as escapes, as on a terminal')
    .addOption(auditFlag())
    .addOption(reasonFlag())
    .addHelpText(
      'after',
      example('logveil reveal --key-file logveil.key app.log', 'tail -f app.log | logveil reveal --only email'),
    )
    .action(reveal);
}
