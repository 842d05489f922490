// The report as one page, without scripts or outside resources.
import { version } from '../../../package.json';
import shapes from '../../../rules/vocabulary/shapes.json';
import { PACKS } from '../../rules/packs.js';
import { plural } from '../terminal.js';
import { Html, markup, type Content } from './markup.js';
import { totalsOf, type Exemption, type Report } from './report.js';
import { STYLE } from './style.js';
import { lineList, summaryOf } from './text.js';

const code = (text: string): Html => markup`<code>${text}</code>`;
const note = (content: Content): Html => markup`<div class="note">${content}</div>`;
const list = (items: readonly Content[]): Html => markup`<ul>${items.map((item) => markup`<li>${item}</li>`)}</ul>`;
const titled = (title: string, content: Content): Content => content && markup`<h3>${title}</h3>\n${content}`;

function table(id: string, headings: readonly string[], rows: readonly (readonly Content[])[]): Content {
  if (rows.length === 0) return '';
  const align = (column: number): Content => (typeof rows[0]![column] === 'number' ? markup` class="number"` : '');
  return markup`<table id="${id}"><thead><tr>${headings.map((heading, at) => markup`<th scope="col"${align(at)}>${heading}</th>`)}</tr></thead>
${rows.map((row) => markup`<tr>${row.map((cell, at) => markup`<td${align(at)}>${cell}</td>`)}</tr>\n`)}</table>\n`;
}

function verdict(report: Report): Html {
  const { findings, unread, exemptions, disabledRules, missingPacks, warnings } = report;
  const counts: [number, string][] = [
    [unread.length, 'unread file'],
    [exemptions.filter(({ builtIn }) => !builtIn).length, 'exemption'],
    [disabledRules.length, 'disabled rule'],
    [warnings.length, 'warning'],
  ];
  const limits = counts.filter(([count]) => count > 0).map(([count, noun]) => plural(count, noun));
  if (missingPacks.length > 0)
    limits.push(`${plural(missingPacks.length, 'missing default pack')} (${missingPacks.join(', ')})`);
  const tone = findings > 0 ? ' found' : limits.length > 0 ? ' limited' : '';
  const qualifier =
    limits.length > 0
      ? `This result is limited by ${new Intl.ListFormat('en-GB').format(limits)}, listed below.`
      : 'Every file was read. No rule is switched off, and the only exemptions are those that come with logveil.';
  return markup`<div class="verdict${tone}"><strong>${summaryOf(report)}.</strong><p>${qualifier}</p></div>
<p class="note">A finding is a value that the rules would hide and that stands unprotected in a log. The scan sees only what the rules at the end of this page describe.</p>`;
}

function limits({ unread, exemptions, disabledRules, missingPacks, warnings }: Report): Html {
  const exempted = (id: string, rows: readonly Exemption[]): Content =>
    table(
      id,
      ['Rule', 'Leaves alone', 'Set by'],
      rows.map(({ rule, leavesAlone, from }) => [rule ?? 'every rule', leavesAlone, from]),
    );
  const builtIn = exemptions.filter((exemption) => exemption.builtIn);
  const unreadRows = unread.map(({ file, format, problem, advice, line }) => [
    file,
    format,
    markup`${line ? `At line ${line}, ${problem}` : problem.replace(/^./, (first) => first.toUpperCase())} ${advice}`,
  ]);
  return markup`<h2>What the scan left out</h2>
${[
  titled('Files that were not read', table('unread', ['File', 'Format', 'Why, and what to do'], unreadRows)),
  titled(
    'Exemptions',
    exempted(
      'exemptions',
      exemptions.filter(({ builtIn }) => !builtIn),
    ),
  ),
  titled(
    'Rules that are switched off',
    table(
      'disabled',
      ['Rule', 'From'],
      disabledRules.map(({ id, from }) => [id, from]),
    ),
  ),
  titled(
    'Default packs that are not in use',
    table(
      'missing',
      ['Pack', 'What it is for'],
      missingPacks.map((pack) => [pack, PACKS.get(pack)!.description ?? '']),
    ),
  ),
  titled(
    'Warnings about the rules',
    warnings.length > 0 ? list(warnings.map((text) => text.replace(': warning: ', ': '))) : '',
  ),
  builtIn.length > 0
    ? markup`<details><summary>${plural(builtIn.length, 'exemption')} that the packs come with, for harmless values such as a status</summary>${exempted('built-in', builtIn)}</details>`
    : '',
]}`;
}

function byRule(report: Report): Content {
  const found = totalsOf(report);
  const kept = new Map(report.protected.toSorted((a, b) => b.count - a.count).map(({ rule, count }) => [rule, count]));
  const most = Math.max(...found.values(), ...kept.values());
  const bar = (kind: string, count: number | undefined): Content =>
    count ? markup`<div class="${kind}" style="width: ${((100 * count) / most).toFixed(1)}%"></div>` : '';
  const rows = [...new Set([...found.keys(), ...kept.keys()])].map((id) => [
    id,
    found.get(id) ?? 0,
    kept.get(id) ?? 0,
    [bar('bar', found.get(id)), bar('bar kept', kept.get(id))],
  ]);
  if (rows.length === 0) return '';
  return markup`<h2>Values by rule</h2>
<p class="note">Findings are red. Green values were already protected: tokens, markers, fingerprints and masks that can be told from other text.</p>
${table('chart', ['Rule', 'Findings', 'Already protected', ''], rows)}`;
}

function scanned({ files, scannedAt, scannedBy, rulesChecksum }: Report): Html {
  const rows = files.map(({ file, sha256, lines, findings, rules }) => [
    [file, note(sha256 ? code(sha256) : 'not read to its end')],
    lines,
    findings,
    rules.map((tally) => note(`${tally.rule}: line${tally.lines.length > 1 ? 's' : ''} ${lineList(tally)}`)),
  ]);
  return markup`<h2>What was scanned</h2>
<dl id="scan"><dt>When</dt><dd><time>${scannedAt}</time></dd>
<dt>Who</dt><dd>${scannedBy.user}</dd>
<dt>Where</dt><dd>${scannedBy.host}, in ${code(scannedBy.folder)}</dd>
<dt>Checksum of the rules</dt><dd>${code(rulesChecksum)}</dd></dl>
${table('files', ['File, and its SHA-256', 'Lines', 'Findings', 'Where'], rows)}`;
}

function sampled({ samples }: Report): Content {
  if (samples.length === 0) return '';
  const rows = samples.map(({ file, line, rules, text }) => [
    [file, note(`line ${line}: ${rules.join(', ')}`)],
    text.split(/\r?\n/).map((part) => markup`<div>${code(part)}</div>`),
  ]);
  return markup`<h2>Sample lines</h2>
<p class="note">Findings are hidden here, but whatever the rules miss is not. Read these lines before you pass the page on.</p>
${table('samples', ['Place and rules', 'Line'], rows)}`;
}

function inForce({ rules }: Report): Html {
  const rows = rules.map(({ id, action, from, description, selects }) => [
    [id, note(action), note(from)],
    [description, list(selects)],
  ]);
  return markup`<h2>Rules in force</h2>\n${table('rules', ['Rule', 'What it selects'], rows) || 'None.'}`;
}

function glossary({ rules, exemptions }: Report): Content {
  const phrases = [...rules.flatMap(({ selects }) => selects), ...exemptions.map(({ leavesAlone }) => leavesAlone)];
  const lists = phrases.flatMap((phrase) => phrase.match(/shapes? (?:"[\w-]+"(?:, | or )?)+/g) ?? []).join();
  const rows = Object.entries(shapes).flatMap(([name, { description }]) =>
    lists.includes(`"${name}"`) ? [[name, description]] : [],
  );
  return rows.length === 0
    ? ''
    : markup`<h2>Shapes that the rules name</h2>\n${table('shapes', ['Shape', 'Meaning'], rows)}`;
}

export function toHtml(report: Report): string {
  const { scannedAt } = report;
  return markup`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>Log scan report</title>
<style>${new Html(STYLE)}</style>
<h1>Log scan report</h1>
<p class="note">${scannedAt.slice(0, 10)}, ${scannedAt.slice(11, 16)} UTC · logveil ${version}</p>
${[verdict, limits, byRule, scanned, sampled, inForce, glossary].map((section) => markup`${section(report)}\n`)}</html>
`.markup;
}
