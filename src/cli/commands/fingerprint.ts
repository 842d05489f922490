import type { Command } from 'commander';
import { LogveilError } from '../../errors.js';
import { didYouMean } from '../../rules/suggest.js';
import { keyFileFlag, pluginFlag, requiredKeyring, rulesFlag, type KeyFlags, type RuleFlags } from '../flags.js';
import { valueFrom } from '../io/inputs.js';
import { dryRunFor } from '../rule-set.js';
import { example, print } from '../terminal.js';

async function fingerprint(id: string, value: string | undefined, flags: KeyFlags & RuleFlags): Promise<void> {
  const [key] = requiredKeyring(flags).fingerprintKeys();
  if (!key)
    throw new LogveilError(
      'key',
      'A public key or a grant cannot make fingerprints. Use the secret key or the fingerprint key.',
    );
  const { rules } = (await dryRunFor(flags)).engine.policy;
  const rule = rules.find((candidate) => candidate.id === id);
  if (!rule) {
    // The id is not echoed, in case the arguments were swapped.
    const advice =
      didYouMean(
        id,
        rules.map((known) => known.id),
      ) ?? 'See "logveil rules list", or give --rules.';
    throw new LogveilError('options', `The first argument is not the id of a rule in force. ${advice}`);
  }
  print(key.fingerprint(rule.id, rule.normalise(await valueFrom(value))));
}

export function addFingerprint(program: Command): void {
  program
    .command('fingerprint')
    .description('print the word that searchable and hashed rules write for a value')
    .argument('<rule>', 'a rule id')
    .argument('[value]', 'the value (default: standard input)')
    .addOption(keyFileFlag())
    .addOption(rulesFlag())
    .addOption(pluginFlag())
    .addHelpText('after', example('grep "$(logveil fingerprint email ida@example.com)" app.log'))
    .action(fingerprint);
}
