import { statSync } from 'node:fs';
import { pipeline as connect } from 'node:stream';
import { createGzip } from 'node:zlib';
import { Option, type Command } from 'commander';
import { createScrubStream } from '../../adapters/streams.js';
import { LogveilError } from '../../errors.js';
import { needsKey } from '../../redact/actions.js';
import { createDryRun } from '../../redact/dry-run.js';
import { createRedactor, type Redactor } from '../../redact/redactor.js';
import { missingKey } from '../../tokens/keyring.js';
import {
  asKeySource,
  FILES,
  keyFileFlag,
  optionalKeyring,
  outputFlag,
  pluginFlag,
  ruleOptions,
  rulesFlag,
  type KeyFlags,
  type RuleFlags,
} from '../flags.js';
import { filterAll } from '../io/filter-all.js';
import { filtered, listInputs, type Input } from '../io/inputs.js';
import { writeOutput, writeWhole } from '../io/output.js';
import { Progress } from '../io/progress.js';
import { example, plural, tell } from '../terminal.js';

interface ScrubFlags extends KeyFlags, RuleFlags {
  readonly output?: string;
  readonly inPlace?: boolean;
}

/** A gzipped file stays gzipped. That is known once its first bytes have been read. */
async function* scrubbedAsStored(input: Input, redactor: Redactor, { onBytes }: Progress): AsyncGenerator<Buffer> {
  let isGzip = false;
  const chunks = filtered(input, createScrubStream(redactor), { onBytes, onGzip: () => (isGzip = true) });
  const first = await chunks.next();
  async function* whole(): AsyncGenerator<Buffer> {
    if (!first.done) yield first.value;
    yield* chunks;
  }
  yield* isGzip ? (connect(whole(), createGzip(), () => {}) as AsyncIterable<Buffer>) : whole();
}

async function scrubInPlace(inputs: readonly Input[], redactor: Redactor): Promise<void> {
  if (inputs.some(({ path }) => path === undefined))
    throw new LogveilError('options', '--in-place needs files, not standard input.');
  const progress = new Progress(inputs, false);
  try {
    for (const input of inputs) {
      const like = statSync(input.path!);
      const beforeCommit = (): void => {
        const { size, mtimeMs } = statSync(input.path!);
        if (size === like.size && mtimeMs === like.mtimeMs) return;
        throw new LogveilError(
          'input',
          `${input.name}: it changed while it was read, so it is left as it is. Rotate the log first.`,
        );
      };
      await writeWhole(input.path!, scrubbedAsStored(input, redactor, progress), { like, beforeCommit });
      if (like.nlink > 1) tell(`warning: ${input.name} has other hard links, which still hold the original.`);
    }
  } finally {
    progress.stop();
  }
}

async function scrub(files: string[], flags: ScrubFlags): Promise<void> {
  const options = await ruleOptions(flags);
  const keyring = optionalKeyring(flags);
  // Markers in place of tokens would destroy values that the rules mean to keep.
  if (!keyring && needsKey(createDryRun(options).engine.policy)) throw missingKey();
  const redactor = createRedactor({ ...options, key: asKeySource(keyring) });
  const inputs = listInputs(files);
  if (flags.inPlace) await scrubInPlace(inputs, redactor);
  else
    await writeOutput(
      flags.output,
      filterAll(inputs, () => createScrubStream(redactor), !flags.output),
    );
  const { depth } = redactor.stats().limitHits;
  if (depth > 0) tell(`warning: ${plural(depth, 'JSON value')} lay past the depth limit and became a marker.`);
}

export function addScrub(program: Command): void {
  program
    .command('scrub')
    .description('redact text or JSON-lines logs')
    .argument('[file...]', FILES)
    .addOption(keyFileFlag())
    .addOption(rulesFlag())
    .addOption(pluginFlag())
    .addOption(outputFlag())
    .addOption(new Option('--in-place', 'replace each file atomically, keeping its mode').conflicts('output'))
    .addHelpText('after', example('logveil scrub --key-file logveil.key old.log > clean.log'))
    .action(scrub);
}
