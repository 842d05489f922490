import type { Command } from 'commander';
import { createScrubStream } from '../../adapters/streams.js';
import { needsKey } from '../../redact/actions.js';
import { createDryRun } from '../../redact/dry-run.js';
import { createRedactor, engineSource } from '../../redact/redactor.js';
import { asKeySource, missingKey } from '../../tokens/keyring.js';
import {
  FILES,
  inPlaceFlag,
  keyFileFlag,
  optionalKeyring,
  outputFlag,
  pluginFlag,
  rulesFlag,
  tableFlag,
  type KeyFlags,
  type RuleFlags,
} from '../flags.js';
import { listForRewrite, rewriteAll, type RewriteFlags, type Rewriter } from '../io/rewrite.js';
import { scrubberNamingKeys } from '../removed-keys.js';
import { ruleOptions } from '../rule-options.js';
import { mentionUnusedRules } from '../rule-set.js';
import { example, plural, tell } from '../terminal.js';

async function scrub(files: string[], flags: KeyFlags & RuleFlags & RewriteFlags): Promise<void> {
  mentionUnusedRules(flags);
  const options = await ruleOptions(flags);
  const keyring = optionalKeyring(flags);
  // Markers in place of tokens would destroy values that the rules mean to keep.
  if (!keyring && needsKey(createDryRun(options).engine.policy)) throw missingKey();
  const redactor = createRedactor({ ...options, key: asKeySource(keyring) });
  const scrubber: Rewriter = flags.inPlace
    ? scrubberNamingKeys(engineSource(redactor)())
    : { filterFor: ({ isTable }) => createScrubStream(redactor, { table: isTable }) };
  await rewriteAll(listForRewrite(files, flags), flags, scrubber);
  const { depth } = redactor.stats().limitHits;
  if (depth > 0) tell(`warning: ${plural(depth, 'JSON value')} lay past the depth limit and became a marker.`);
}

export function addScrub(program: Command): void {
  program
    .command('scrub')
    .description('redact logs, documents and tables')
    .argument('[file...]', FILES)
    .addOption(keyFileFlag())
    .addOption(rulesFlag())
    .addOption(pluginFlag())
    .addOption(tableFlag())
    .addOption(outputFlag())
    .addOption(inPlaceFlag())
    .addHelpText('after', example('logveil scrub --key-file logveil.key old.log > clean.log'))
    .action(scrub);
}
