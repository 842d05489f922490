import type { Command } from 'commander';
import { defaultRules } from '../../redact/redactor.js';
import { describeAction, describeRule, exemptionsOf, phrasesFor } from '../../rules/describe.js';
import { diffRules } from '../../rules/diff.js';
import { runExamples } from '../../rules/examples.js';
import { isEnabled, originOf, type LoadedRule } from '../../rules/rule-set.js';
import { warningsFor } from '../../rules/warnings.js';
import { escapeControls } from '../../text/characters.js';
import { pluginFlag, rulesFlag, type RuleFlags } from '../flags.js';
import { createFile } from '../io/output.js';
import { checksumOf, dryRunFor, STARTER_NAME } from '../rule-set.js';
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

const HEADINGS = { less: 'Hides less', more: 'Hides more', other: 'Other changes' };

async function check(file: string | undefined, flags: RuleFlags & { readonly strict?: boolean }): Promise<void> {
  const rules = file ?? flags.rules;
  const { ruleSet, plugIns } = await dryRunFor({ ...flags, rules });
  const { count, failures } = runExamples(ruleSet, plugIns.validators, 'all');
  const warnings = warningsFor(ruleSet).map(({ text }) => text);
  for (const message of [...warnings, ...failures]) tell(message);
  const examples = plural(count, 'example');
  const verdict = [
    `${plural(ruleSet.rules.filter(isEnabled).length, 'rule')} in force`,
    failures.length > 0 ? `${failures.length} of ${examples} failed` : `${examples} passed`,
    ...(warnings.length > 0 ? [plural(warnings.length, 'warning')] : []),
  ];
  print(`${rules ?? defaultRules()}: ${verdict.join(', ')}.`);
  if (failures.length > 0 || (flags.strict && warnings.length > 0)) process.exitCode = EXIT_FINDINGS;
}

function detailsOf(rule: LoadedRule): string {
  const { selects, exempts } = describeRule(rule);
  const lines = [...selects.map((phrase) => `hides ${phrase}`), ...exempts.map((phrase) => `leaves alone ${phrase}`)];
  const heading = `${rule.entry.id} (${describeAction(rule)}; ${originOf(rule)})`;
  return `${[heading, rule.entry.description ?? '', ...lines].map(escapeControls).filter(Boolean).join('\n  ')}\n`;
}

async function list(flags: RuleFlags & { readonly verbose?: boolean }): Promise<void> {
  const { ruleSet } = await dryRunFor(flags);
  const inForce = ruleSet.rules.filter(isEnabled);
  const rows = inForce.map((rule) => [
    rule.entry.id,
    rule.action + (rule.entry.searchable ? ', searchable' : ''),
    originOf(rule),
  ]);
  const forAll = phrasesFor(exemptionsOf(ruleSet.allow)).map((phrase) => `Every rule leaves alone ${phrase}`);
  print(
    (flags.verbose ? [...inForce.map(detailsOf), ...forAll] : [table([['RULE', 'ACTION', 'FROM'], ...rows]), '']).join(
      '\n',
    ),
  );
  print(`Checksum: ${checksumOf(ruleSet)}`);
  for (const rule of ruleSet.rules) if (!isEnabled(rule)) tell(`Switched off: ${rule.entry.id} (${originOf(rule)})`);
}

async function diff(before: string, after: string, flags: RuleFlags): Promise<void> {
  const old = await dryRunFor({ ...flags, rules: before });
  const now = await dryRunFor({ ...flags, rules: after });
  const differences = diffRules(old.ruleSet, now.ruleSet);
  if (differences.length === 0) return print('No difference: both hide the same.');
  const sections = Object.entries(HEADINGS).flatMap(([kind, heading]) => {
    const lines = differences.filter(({ effect }) => effect === kind).map(({ text }) => text);
    return lines.length > 0 ? [`${heading}:`, ...lines].join('\n  ') : [];
  });
  print(sections.join('\n\n'));
  process.exitCode = EXIT_FINDINGS;
}

export function addRules(program: Command): void {
  const rules = program.command('rules').description('check, list, compare or start rule files');
  rules
    .command('check')
    .description("validate a rule file and run every rule's examples")
    .argument('[file]', 'a rule file or a pack (default: as for --rules)')
    .addOption(rulesFlag())
    .addOption(pluginFlag())
    .option('--strict', 'exit 1 on warnings too')
    .addHelpText('after', example('logveil rules check logveil.rules.json'))
    .action(check);
  rules
    .command('list')
    .description('show the rules in force, where each came from, and their checksum')
    .addOption(rulesFlag())
    .addOption(pluginFlag())
    .option('-v, --verbose', "show each rule's names, patterns and exemptions")
    .addHelpText('after', example('logveil rules list --rules logveil.rules.json'))
    .action(list);
  rules
    .command('diff')
    .description('say what the second rule file hides more and less; exit 1 on a difference')
    .argument('<old>', 'a rule file or a pack')
    .argument('<new>', 'a rule file or a pack')
    .addOption(pluginFlag())
    .addHelpText('after', example('logveil rules diff default logveil.rules.json'))
    .action(diff);
  rules
    .command('init')
    .description('write a starter rule file; never overwrites')
    .argument('[file]', 'where to write it', STARTER_NAME)
    .addHelpText('after', example('logveil rules init'))
    .action((file: string) => {
      createFile(file, STARTER, 0o644);
      tell(`Wrote ${file}. Edit it, then run: logveil rules check ${file}`);
    });
}
