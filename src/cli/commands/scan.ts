import { resolve } from 'node:path';
import type { Command } from 'commander';
import { LogveilError } from '../../errors.js';
import { createDryRun } from '../../redact/dry-run.js';
import { FILES, pluginFlag, ruleOptions, rulesFlag, type RuleFlags } from '../flags.js';
import { filterAll } from '../io/filter-all.js';
import { listInputs } from '../io/inputs.js';
import { writeOutput } from '../io/output.js';
import { toHtml } from '../report/html.js';
import { Scanner } from '../report/report.js';
import { toText } from '../report/text.js';
import { example, EXIT_FINDINGS, print } from '../terminal.js';

interface ScanFlags extends RuleFlags {
  readonly json?: boolean;
  readonly html?: string;
}

async function scan(files: string[], { json, html, ...flags }: ScanFlags): Promise<void> {
  const scanner = new Scanner(createDryRun(await ruleOptions(flags)));
  const inputs = listInputs(files);
  // `scan --html a.log b.log` is an easy slip, and would replace a log.
  if (
    html !== undefined &&
    (/\.(?:log|gz|jsonl?|txt)$/i.test(html) || files.some((file) => resolve(file) === resolve(html)))
  ) {
    throw new LogveilError(
      'options',
      `--html would overwrite ${html} with the report. Give it a name that ends in .html.`,
    );
  }
  await writeOutput(
    undefined,
    filterAll(inputs, ({ name }) => scanner.streamFor(name), false),
  );
  const { report } = scanner;
  if (report.findings > 0) process.exitCode = EXIT_FINDINGS;
  if (html !== undefined) await writeOutput(html, [Buffer.from(toHtml(report))]);
  if (html !== '-') print(json ? JSON.stringify(report, null, 2) : toText(report));
}

export function addScan(program: Command): void {
  program
    .command('scan')
    .description('report what would be redacted, changing nothing; exit 1 on any finding')
    .argument('[file...]', FILES)
    .addOption(rulesFlag())
    .addOption(pluginFlag())
    .option('--json', 'print the report as JSON')
    .option('--html <file>', 'also write the report as one self-contained page')
    .addHelpText('after', example('logveil scan logs/ --html report.html'))
    .action(scan);
}
