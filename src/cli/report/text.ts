import { escapeControls } from '../../text/characters.js';
import { plural, table } from '../terminal.js';
import { totalsOf, type Report, type RuleTally } from './report.js';

const LINES_SHOWN = 10;

export const lineList = ({ lines }: RuleTally): string =>
  lines.slice(0, LINES_SHOWN).join(', ') + (lines.length > LINES_SHOWN ? ', …' : '');

export function summaryOf({ findings, files, unread }: Report): string {
  const lines = files.reduce((sum, file) => sum + file.lines, 0);
  const summary = `${findings === 0 ? 'No findings' : plural(findings, 'finding')} in ${plural(lines, 'line')} of ${plural(files.length, 'file')}`;
  return unread.length === 0 ? summary : `Incomplete, with ${plural(unread.length, 'file')} not read. ${summary}`;
}

/** The packs' own exemptions are the same in every scan, so only the page and the JSON list them. */
const caveatLines = ({ exemptions, disabledRules, missingPacks, warnings }: Report): string[] =>
  [
    ...exemptions
      .filter(({ builtIn }) => !builtIn)
      .map(({ rule, leavesAlone, from }) => `Exemption: ${rule ?? 'every rule'} leaves alone ${leavesAlone} (${from})`),
    ...disabledRules.map(({ id, from }) => `Switched off: ${id} (${from})`),
    ...(missingPacks.length > 0 ? [`Default packs not in use: ${missingPacks.join(', ')}`] : []),
    ...warnings,
  ].map(escapeControls);

export function toText(report: Report): string {
  const rows = report.files.flatMap(({ file, rules }) =>
    rules.map((tally) => [escapeControls(file), tally.rule, String(tally.count), lineList(tally)]),
  );
  const totals = [...totalsOf(report)].map(([id, count]) => `${id} ${count}`).join(', ');
  return [
    rows.length > 0 && table([['FILE', 'RULE', 'FINDINGS', 'LINES'], ...rows]),
    caveatLines(report).join('\n'),
    `${summaryOf(report)}${totals && `: ${totals}`}.`,
  ]
    .filter(Boolean)
    .join('\n\n');
}
