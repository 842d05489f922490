import { resolve } from 'node:path';
import type { Command } from 'commander';
import { LogveilError } from '../../errors.js';
import { FILES, pluginFlag, rulesFlag, tableFlag, type RuleFlags, type TableFlags } from '../flags.js';
import { listInputs } from '../io/inputs.js';
import { writeOutput } from '../io/output.js';
import { toHtml } from '../report/html.js';
import { Scanner } from '../report/scanner.js';
import { toText } from '../report/text.js';
import { dryRunFor } from '../rule-set.js';
import { example, EXIT_FINDINGS, print } from '../terminal.js';

interface ScanFlags extends RuleFlags, TableFlags {
  readonly json?: boolean;
  readonly html?: string;
  /** Unset, the JSON has samples and the page has none. */
  readonly samples?: boolean;
}

async function scan(files: string[], { json, html, samples, table, ...flags }: ScanFlags): Promise<void> {
  const scanner = new Scanner(await dryRunFor(flags), samples ?? Boolean(json));
  const inputs = listInputs(files, { table });
  // `scan --html a.log b.log` is an easy slip, and would replace a log.
  if (
    html !== undefined &&
    (/\.(?:log|gz|jsonl?|txt|[ct]sv|har|ya?ml|xml)$/i.test(html) ||
      files.some((file) => resolve(file) === resolve(html)))
  ) {
    throw new LogveilError(
      'options',
      `--html would overwrite ${html} with the report. Give it a name that ends in .html.`,
    );
  }
  const report = await scanner.scan(inputs);
  if (report.findings > 0) process.exitCode = EXIT_FINDINGS;
  if (html !== undefined) await writeOutput(html, [Buffer.from(toHtml(samples ? report : { ...report, samples: [] }))]);
  if (html !== '-') print(json ? JSON.stringify(report, null, 2) : toText(report));
}

export function addScan(program: Command): void {
  program
    .command('scan')
    .description('report what would be redacted, changing nothing; exit 1 on any finding')
    .argument('[file...]', FILES)
    .addOption(rulesFlag())
    .addOption(pluginFlag())
    .addOption(tableFlag())
    .option('--json', 'print the report as JSON')
    .option('--html <file>', 'also write the report as one self-contained page')
    .option('--samples', 'put redacted sample lines on the page; they show whatever the rules miss')
    .option('--no-samples', 'leave the sample lines out of the JSON')
    .addHelpText('after', example('logveil scan logs/ --html report.html'))
    .action(scan);
}
