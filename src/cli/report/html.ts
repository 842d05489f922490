// One page without scripts or outside resources.
import { version } from '../../../package.json';
import { escapeControls } from '../../text/characters.js';
import type { Report } from './report.js';
import { lineList, summaryOf } from './text.js';

/** Markup. Whatever else goes into the page is escaped. */
class Html {
  constructor(readonly markup: string) {}
}

type Content = Html | string | number | readonly Content[];

function render(content: Content): string {
  if (content instanceof Html) return content.markup;
  if (typeof content === 'object') return content.map(render).join('');
  return escapeControls(String(content)).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

const markup = (parts: TemplateStringsArray, ...contents: Content[]): Html =>
  new Html(String.raw({ raw: parts }, ...contents.map(render)));

const STYLE = new Html(`
body { font: 15px/1.5 system-ui, sans-serif; color: #1c2330; max-width: 62rem; margin: 2rem auto; padding: 0 1rem; }
h1 { margin-bottom: .5rem; } h2 { margin: 2rem 0 .5rem; font-size: 1.15rem; }
.verdict { padding: .75rem 1rem; border-left: 4px solid #1d7a46; background: #edf7f0; font-weight: 600; }
.verdict.found { border-color: #b3401d; background: #fcf0eb; }
table { border-collapse: collapse; width: 100%; }
th, td { text-align: left; vertical-align: top; padding: .35rem 1rem .35rem 0; border-bottom: 1px solid #dde1e8; }
td:first-child, td:last-child { overflow-wrap: anywhere; } td:first-child { min-width: 8.5rem; }
tr { break-inside: avoid; } code { font-size: 13px; white-space: pre-wrap; overflow-wrap: anywhere; }
#chart td:last-child { width: 70%; vertical-align: middle; }
.bar { height: 1rem; min-width: 2px; background: #35599c; print-color-adjust: exact; }
.note { color: #535d6e; }`);

function section(
  id: string,
  title: string,
  headings: readonly string[],
  rows: readonly (readonly Content[])[],
): Content {
  if (rows.length === 0) return '';
  return markup`<h2>${title}</h2>
<table id="${id}"><tr>${headings.map((heading) => markup`<th scope="col">${heading}</th>`)}</tr>
${rows.map((row) => markup`<tr>${row.map((cell) => markup`<td>${cell}</td>`)}</tr>\n`)}</table>\n`;
}

export function toHtml(report: Report): string {
  const { rules, files, samples } = report;
  const fired = rules.filter(({ findings }) => findings > 0).sort((a, b) => b.findings - a.findings);
  const bar = (count: number): Html =>
    markup`<div class="bar" style="width: ${((100 * count) / fired[0]!.findings).toFixed(1)}%"></div>`;
  const sections = [
    section(
      'chart',
      'Findings by rule',
      ['Rule', 'Findings', ''],
      fired.map(({ id, findings }) => [id, findings, bar(findings)]),
    ),
    section(
      'files',
      'What was scanned',
      ['File', 'Lines', 'Findings', 'Where'],
      files.map((file) => [
        file.file,
        file.lines,
        file.findings,
        file.rules.map((tally) => markup`<div>${tally.rule}: line ${lineList(tally)}</div>`),
      ]),
    ),
    section(
      'samples',
      'Sample lines, redacted',
      ['Place', 'Rule', 'Line'],
      samples.map(({ file, line, rule, text }) => [`${file}:${line}`, rule, markup`<code>${text}</code>`]),
    ),
    section(
      'rules',
      'Rules in force',
      ['Rule', 'Action', 'From', 'Description'],
      rules.map(({ id, action, from, description }) => [id, action, from, description]),
    ),
  ];
  return markup`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>Log scan report</title>
<style>${STYLE}</style>
<h1>Log scan report</h1>
<p class="verdict${report.findings > 0 ? ' found' : ''}">${summaryOf(report)}.</p>
<p>Scanned at <time>${report.scannedAt}</time> with logveil ${version}.<br>Checksum of the rules: <code>${report.rulesChecksum}</code></p>
<p class="note">A finding is a value that the rules would hide and that stands unprotected in the log. The scan sees only what the rules below describe.</p>
${sections}</html>
`.markup;
}
