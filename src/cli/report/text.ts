import { escapeControls } from '../../text/characters.js';
import { plural, table } from '../terminal.js';
import type { Report, RuleTally } from './report.js';

const LINES_SHOWN = 10;

export const lineList = ({ lines }: RuleTally): string =>
  lines.slice(0, LINES_SHOWN).join(', ') + (lines.length > LINES_SHOWN ? ', …' : '');

export function summaryOf({ findings, files }: Report): string {
  const lines = files.reduce((sum, file) => sum + file.lines, 0);
  return `${findings === 0 ? 'No findings' : plural(findings, 'finding')} in ${plural(lines, 'line')} of ${plural(files.length, 'file')}`;
}

export function toText(report: Report): string {
  const rows = report.files.flatMap(({ file, rules }) =>
    rules.map((tally) => [escapeControls(file), tally.rule, String(tally.count), lineList(tally)]),
  );
  if (rows.length === 0) return `${summaryOf(report)}.`;
  const totals = report.rules.filter(({ findings }) => findings > 0).map(({ id, findings }) => `${id} ${findings}`);
  return `${table([['FILE', 'RULE', 'FINDINGS', 'LINES'], ...rows])}\n\n${summaryOf(report)}${totals.length > 0 ? ': ' : ''}${totals.join(', ')}.`;
}
