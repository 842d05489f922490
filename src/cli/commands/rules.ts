import type { Command } from 'commander';
import { createDryRun } from '../../redact/dry-run.js';
import { defaultRules } from '../../redact/redactor.js';
import { runExamples } from '../../rules/examples.js';
import { isEnabled, originOf } from '../../rules/load.js';
import { warningsFor } from '../../rules/warnings.js';
import { pluginFlag, ruleOptions, rulesFlag, type RuleFlags } from '../flags.js';
import { createFile } from '../io/output.js';
import { example, EXIT_FINDINGS, plural, print, table, tell } from '../terminal.js';

const STARTER = String.raw`{
  "$schema": "./node_modules/logveil/rules/schema.json",
  "version": 1,
  "extends": ["default"],
  "rules": [
    {
      "id": "customer-number",
      "description": "Customer numbers identify a person.",
      "pattern": "CUST-\\d{8}",
      "action": "encrypt",
      "examples": {
        "match": ["order for CUST-00421337"],
        "ignore": ["CUST-12"]
      }
    }
  ]
}
`;

async function check(file: string | undefined, flags: RuleFlags): Promise<void> {
  const rules = file ?? flags.rules ?? defaultRules();
  const { ruleSet, plugIns } = createDryRun(await ruleOptions({ ...flags, rules }));
  const { count, failures } = runExamples(ruleSet, plugIns.validators, 'all');
  for (const message of [...warningsFor(ruleSet, rules), ...failures]) tell(message);
  const verdict =
    failures.length > 0
      ? `${failures.length} of ${plural(count, 'example')} failed`
      : `${plural(count, 'example')} passed`;
  print(`${rules}: ${plural(ruleSet.rules.filter(isEnabled).length, 'rule')} in force, ${verdict}.`);
  if (failures.length > 0) process.exitCode = EXIT_FINDINGS;
}

async function list(flags: RuleFlags): Promise<void> {
  const { rules } = createDryRun(await ruleOptions(flags)).ruleSet;
  const rows = rules
    .filter(isEnabled)
    .map((rule) => [rule.entry.id, rule.action + (rule.entry.searchable ? ', searchable' : ''), originOf(rule)]);
  print(table([['RULE', 'ACTION', 'FROM'], ...rows]));
  for (const rule of rules) if (!isEnabled(rule)) tell(`Switched off: ${rule.entry.id} (${originOf(rule)})`);
}

export function addRules(program: Command): void {
  const rules = program.command('rules').description('check, list or start rule files');
  rules
    .command('check')
    .description("validate a rule file and run every rule's examples")
    .argument('[file]', 'a rule file or a pack (default: as for --rules)')
    .addOption(rulesFlag())
    .addOption(pluginFlag())
    .addHelpText('after', example('logveil rules check logveil.rules.json'))
    .action(check);
  rules
    .command('list')
    .description('show the rules in force, and where each came from')
    .addOption(rulesFlag())
    .addOption(pluginFlag())
    .addHelpText('after', example('logveil rules list --rules logveil.rules.json'))
    .action(list);
  rules
    .command('init')
    .description('write a starter rule file; never overwrites')
    .argument('[file]', 'where to write it', 'logveil.rules.json')
    .addHelpText('after', example('logveil rules init'))
    .action((file: string) => {
      createFile(file, STARTER, 0o644);
      tell(`Wrote ${file}. Edit it, then run: logveil rules check ${file}`);
    });
}
