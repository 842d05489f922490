import type { Command } from 'commander';
import { openGate } from '../../detect/gate/gate.js';
import { explainText } from '../../redact/near-misses.js';
import { escapeControls } from '../../text/characters.js';
import type { Span } from '../../text/span.js';
import { pluginFlag, rulesFlag, type RuleFlags } from '../flags.js';
import { valueFrom } from '../io/inputs.js';
import { dryRunFor } from '../rule-set.js';
import { example, print, table } from '../terminal.js';

const position = ({ start, end }: Span): string => `characters ${start + 1}-${end}`;

const section = (title: string, rows: readonly string[][]): string =>
  `${title}:\n${table(rows.map((row) => ['', ...row]))}`;

async function explain(argument: string | undefined, flags: RuleFlags): Promise<void> {
  const { engine } = await dryRunFor(flags, openGate);
  const text = await valueFrom(argument);
  const { findings, nearMisses } = explainText(text, engine);
  const caught = findings.flatMap((finding) => [finding, ...(finding.inner ?? [])]);

  print(`Result:\n  ${escapeControls(engine.rewrite(text, findings))}\n`);
  if (caught.length === 0) print('No rule caught anything.');
  else
    print(
      section(
        'Caught',
        caught.map((finding) => [finding.rule.id, finding.rule.action, position(finding)]),
      ),
    );
  if (caught.some(({ rule }) => rule.action === 'encrypt' || rule.action === 'hash')) {
    print('  With a key, "encrypt" writes a token and "hash" a fingerprint where the result shows [REDACTED:…].');
  }
  if (nearMisses.length === 0) return;
  print(
    `\n${section(
      'Near misses',
      nearMisses.map((miss) => [miss.rule, miss.start < 0 ? 'encoded text' : position(miss), miss.reason]),
    )}`,
  );
}

export function addExplain(program: Command): void {
  program
    .command('explain')
    .description('show which rules fire on a sample, and why the near misses do not')
    .argument('[text]', 'a line of text or JSON (default: standard input)')
    .addOption(rulesFlag())
    .addOption(pluginFlag())
    .addHelpText('after', example('logveil explain "order 4111111111111112 for ida@example.com"'))
    .action(explain);
}
