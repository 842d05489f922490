import { readFileSync } from 'node:fs';
import { basename, dirname, relative } from 'node:path';
import type { Command } from 'commander';
import { LogveilError } from '../../errors.js';
import { guardPlugIns } from '../../redact/plug-ins.js';
import { defaultRules } from '../../redact/redactor.js';
import { filesOnDisk } from '../../rules/load.js';
import { resolveRules, type RuleFiles } from '../../rules/resolve.js';
import type { Base, Start } from '../../workbench/start.js';
import { rulesFlag, type RuleFlags } from '../flags.js';
import { isStandardOutput, writeOutput } from '../io/output.js';
import { mentionUnusedRules, STARTER_NAME } from '../rule-set.js';
import { example, tell } from '../terminal.js';

interface WorkbenchFlags extends RuleFlags {
  readonly out: string;
}

const starter = (pack: string): string => `{
  "$schema": "./node_modules/logveil/rules/schema.json",
  "version": 1,
  "extends": [${JSON.stringify(pack)}],
  "rules": []
}
`;

/** The page is for mailing, so it names each file from the rule file's folder, and by no absolute path. */
function startFrom(source: string): Start {
  const read: { path: string; from: string; name: string; text: string }[] = [];
  const texts = new Map<string, ReturnType<ReturnType<RuleFiles>['read']>>();
  const recorded: RuleFiles = (path, from) => {
    const file = filesOnDisk()(path, from);
    if (!texts.has(file.identity)) texts.set(file.identity, file.read());
    const text = texts.get(file.identity);
    if (typeof text === 'string') read.push({ path, from, name: file.name, text });
    return { ...file, read: () => text };
  };
  const { problems } = resolveRules(source, guardPlugIns({}, () => {}).vocabulary, recorded);
  if (problems.length > 0) throw new LogveilError('rules', problems.map(({ text }) => text).join('\n'));

  const [top, ...bases] = read;
  if (!top) return { name: STARTER_NAME, text: starter(source), bases: [] };
  const nameOf = (path: string): string => relative(dirname(top.name), path);
  const toBase = ({ path, from, name, text }: typeof top): Base => ({
    name: nameOf(name),
    text,
    link: { path, from: from === top.name ? undefined : nameOf(from) },
  });
  return { name: basename(top.name), text: top.text, bases: bases.map(toBase) };
}

async function workbench(flags: WorkbenchFlags): Promise<void> {
  const { out, rules = defaultRules() } = flags;
  mentionUnusedRules(flags);
  // With no `<` in it, nothing in a rule file can end the element that holds it.
  const data = JSON.stringify(startFrom(rules)).replaceAll('<', '\\u003c');
  const page = readFileSync(new URL('../workbench.html', import.meta.url), 'utf8').replace(
    '<!--{{start}}-->',
    () => `<script id="start" type="application/json">${data}</script>`,
  );
  await writeOutput(out, [Buffer.from(page)]);
  if (!isStandardOutput(out)) tell(`Wrote ${out}. Open it in a browser, or mail it: it holds the rules, and no key.`);
}

export function addWorkbench(program: Command): void {
  program
    .command('workbench')
    .description('write one offline page for trying rules on a log and editing them')
    .requiredOption('-o, --out <file>', 'the HTML file to write')
    .addOption(rulesFlag())
    .addHelpText('after', example('logveil workbench --out workbench.html --rules logveil.rules.json'))
    .action(workbench);
}
