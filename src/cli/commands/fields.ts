import { Option, type Command } from 'commander';
import type { Finding } from '../../detect/policy.js';
import { LogveilError } from '../../errors.js';
import { LogReader } from '../../logs/log-reader.js';
import { TextStream } from '../../logs/text-stream.js';
import { createDryRun } from '../../redact/dry-run.js';
import { listFields, toRuleFile, toTable } from '../fields/report.js';
import { Survey } from '../fields/survey.js';
import { FILES, pluginFlag, rulesFlag, type RuleFlags } from '../flags.js';
import { listInputs } from '../io/inputs.js';
import { readAll } from '../io/read-all.js';
import { ruleOptions } from '../rule-options.js';
import { mentionUnusedRules } from '../rule-set.js';
import { example, plural, print, tell } from '../terminal.js';

interface FieldsFlags extends RuleFlags {
  readonly json?: boolean;
  readonly readable?: boolean;
}

async function fields(files: string[], { json, readable, ...flags }: FieldsFlags): Promise<void> {
  // The shell may just have made that file, for this very output.
  if (!readable) mentionUnusedRules(flags);
  const { engine } = createDryRun(await ruleOptions(flags));
  const survey = new Survey(engine);
  const review = (text: string, findings: readonly Finding[]): readonly Finding[] => (survey.add(text, findings), []);
  const results = await readAll(
    listInputs(files),
    () =>
      new TextStream(
        new LogReader(
          () => engine,
          () => {},
          { review },
        ),
      ),
  );
  const { events, skipped, tree } = survey;
  const unread = results.filter((result) => result.unread).length;
  if (events === 0 && unread > 0) return;
  if (events === 0 && skipped > 0)
    throw new LogveilError(
      'input',
      'No line holds a JSON object, so there are no fields. For text, use "logveil scan".',
    );
  tree.finish();
  const list = listFields(tree.root);
  if (readable) print(JSON.stringify(toRuleFile(list), null, 2));
  else print(json ? JSON.stringify({ events, skipped, unread, fields: list }, null, 2) : toTable(list));
  if (skipped > 0) tell(`Left out ${plural(skipped, 'line')} without a JSON object.`);
}

export function addFields(program: Command): void {
  program
    .command('fields')
    .description('list the fields of JSON logs, and which stand in the clear; prints no value')
    .argument('[file...]', FILES)
    .addOption(rulesFlag())
    .addOption(pluginFlag())
    .option('--json', 'print the list as JSON')
    .addOption(
      new Option('--readable', 'print a rule file that encrypts all but the harmless fields').conflicts('json'),
    )
    .addHelpText('after', example('logveil fields app.log', 'logveil fields --readable app.log > logveil.rules.json'))
    .action(fields);
}
