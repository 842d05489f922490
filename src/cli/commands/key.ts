import type { Command } from 'commander';
import { LogveilError } from '../../errors.js';
import { didYouMean } from '../../rules/suggest.js';
import { looksLikeKey } from '../../tokens/key-shape.js';
import { RULE_ID } from '../../tokens/wire.js';
import { keyFileFlag, pluginFlag, requiredKeyring, rulesFlag, type KeyFlags, type RuleFlags } from '../flags.js';
import { dryRunFor } from '../rule-set.js';
import { example, print, tell } from '../terminal.js';

async function grant(rules: string[], flags: KeyFlags & RuleFlags): Promise<void> {
  const secret = requiredKeyring(flags).secret();
  const known = (await dryRunFor(flags)).ruleSet.rules.map(({ entry }) => entry.id);
  // A grant spells out its ids, so whoever got it would get that key too.
  if (rules.some((rule) => looksLikeKey(rule) && !known.includes(rule))) {
    throw new LogveilError(
      'options',
      'An argument looks like a key. Name rule ids here, and give the key with --key-file or LOGVEIL_KEY.',
    );
  }
  if (!rules.every((rule) => RULE_ID.test(rule))) {
    throw new LogveilError(
      'options',
      'A rule id holds only letters, digits, dashes, dots and underscores. Separate ids with spaces.',
    );
  }
  // Old logs may hold tokens of a rule that no longer exists, so this is no error.
  for (const rule of rules.filter((id) => !known.includes(id))) {
    tell(
      `warning: one id is not among the rules in force. ${didYouMean(rule, known) ?? 'Check it with "logveil rules list".'}`,
    );
  }
  print(secret.exportGrant([...new Set(rules)]));
}

export function addKey(program: Command): void {
  const key = program.command('key').description('derive a narrower key from a secret key');
  key
    .command('public')
    .description('print the write-only key, which writes tokens and cannot open them')
    .addOption(keyFileFlag())
    .addHelpText('after', example('logveil key public --key-file logveil.key'))
    .action((flags: KeyFlags) => print(requiredKeyring(flags).secret().publicKey.export()));
  key
    .command('grant')
    .description('print a key that opens only the tokens of these rules; it cannot open those of a write-only key')
    .argument('<rule...>', 'rule ids')
    .addOption(keyFileFlag())
    .addOption(rulesFlag())
    .addOption(pluginFlag())
    .addHelpText('after', example('logveil key grant email phone --key-file logveil.key'))
    .action(grant);
  key
    .command('fingerprint')
    .description('print the key that makes fingerprints and opens nothing')
    .addOption(keyFileFlag())
    .addHelpText('after', example('logveil key fingerprint --key-file logveil.key'))
    .action((flags: KeyFlags) => print(requiredKeyring(flags).secret().fingerprintKey.export()));
}
