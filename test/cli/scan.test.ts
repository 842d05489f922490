import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { chromium } from 'playwright-core';
import { expect, onTestFinished, test } from 'vitest';
import { CARD, EMAIL, file, findProgram, folder, lacks, logveil, MASKED, SECRET } from '../support/index.js';

const keyless = (parameters, options) => logveil(parameters, { key: '', ...options });
const reportOf = (...parameters) => JSON.parse(keyless(['scan', '--json', ...parameters]).out);
const LOG = `plain\npaid ${CARD} <img src=x onerror="document.title='run'"></code><script>document.title='run'</script>\n${EMAIL} password=${SECRET}\n${EMAIL}\n`;
const LEAK = new RegExp([CARD, EMAIL, SECRET].join('|'));

function pageOf(...parameters) {
  const path = join(folder(), 'report.html');
  const result = keyless(['scan', '--html', path, ...parameters]);
  return { ...result, page: readFileSync(path, 'utf8').replaceAll('&#34;', '"') };
}

test('scan counts by file and rule with line numbers, shows no value, and passes a redacted log', () => {
  const log = file(LOG, `${EMAIL} .log`);
  const [text, json] = [keyless(['scan', log]), keyless(['scan', '--json', log])];
  expect(text).toMatchObject({ status: 1, out: expect.stringMatching(/email +2 +3, 4/) });
  expect(JSON.parse(json.out)).toMatchObject({
    findings: 4,
    files: [{ lines: 4, rules: [{ rule: 'card', lines: [2] }, { rule: 'email', count: 2 }, { rule: 'password' }] }],
  });
  expect(text.out + json.out).not.toMatch(LEAK);
  expect(keyless(['scan'], { input: logveil(['scrub', log]).out })).toMatchObject({
    status: 0,
    out: 'No findings in 4 lines of 1 file.\n',
  });
});

test('the checksum follows the rules, not their layout', () => {
  const checksum = (content) =>
    JSON.parse(keyless(['scan', '--json', '--rules', file(content, 'team.json')]).out).rulesChecksum;
  const first = checksum('{"rules":[{"id":"x","fields":["a"]}]}');
  expect(checksum('{ "rules": [ { "fields": ["a"], "id": "x" } ] } // same')).toBe(first);
  expect(checksum('{"rules":[{"id":"x","fields":["b"]}]}')).not.toBe(first);
});

test.skipIf(lacks('chromium'))('the HTML report stands alone in Chromium, and log text in it stays text', async () => {
  const report = join(folder(), 'report.html');
  expect(keyless(['scan', file(LOG), '--html', report, '--samples']).status).toBe(1);
  expect(readFileSync(report, 'utf8')).not.toMatch(LEAK);

  const browser = await chromium.launch({ executablePath: findProgram('chromium') });
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ offline: true, bypassCSP: true });
  const requests = [];
  page.on('request', (request) => requests.push(request.url()));
  await page.goto(pathToFileURL(report).href);

  expect([await page.title(), requests.length, await page.locator('img, script').count()]).toEqual([
    'Log scan report',
    1,
    0,
  ]);
  expect(await page.locator('#samples').innerText()).toContain(`paid ${MASKED} <img src=x`);
  expect(await page.locator('body').innerText()).toMatch(
    /4 findings in 4 lines[^]*sha256:[\da-f]{64}[^]*Rules in force/,
  );
  const [longest, next] = await page
    .locator('#chart .bar')
    .evaluateAll((bars) => bars.map((bar) => bar.getBoundingClientRect().width));
  expect(longest / next).toBeCloseTo(2, 1);
});

test('a clean verdict stands beside the exemptions, disabled rules and warnings that made it clean', () => {
  const content = {
    allow: { patterns: ['.*'] },
    rules: [
      { id: 'phone', enabled: false },
      { id: 'card', add: { allow: { values: [CARD] } } },
    ],
  };
  const { status, out, page } = pageOf('--rules', file(content, 'team.json'), file(LOG));
  expect(status).toBe(0);
  expect(page).toMatch(/verdict limited.*No findings.*2 exemptions, 1 disabled rule and 3 warnings/);
  for (const text of [out, page]) {
    expect(text).toMatch(/values that match "\.\*"[^]*the value "\*+1111"[^]*phone[^]*weakens the pci pack/);
    expect(text).not.toMatch(LEAK);
  }
});

test('a folder is finished, with a checksum for each file and a list of those not read', () => {
  const logs = folder();
  const packed = gzipSync('plain\n');
  file(Buffer.from('\xfd7zXZ\0\0\x04', 'latin1'), 'a.log.xz', logs);
  file(packed, 'b.log.gz', logs);
  const { status, out, page } = pageOf('--json', logs);
  const sha256 = createHash('sha256').update(packed).digest('hex');
  expect(status).toBe(2);
  expect(JSON.parse(out)).toMatchObject({
    files: [{ lines: 1, sha256 }],
    unread: [{ file: join(logs, 'a.log.xz'), format: 'xz' }],
    scannedBy: { host: hostname() },
  });
  expect(page).toMatch(new RegExp(`1 file not read[^]*a.log.xz[^]*${sha256}`));
});

test('the page has samples only on request, the JSON unless refused, and a line appears once', () => {
  const log = file(`${EMAIL} ${CARD} overlooked\n`);
  const { page, out } = pageOf('--json', log);
  expect(page).not.toContain('overlooked');
  expect(JSON.parse(out).samples).toMatchObject([{ rule: 'email', rules: ['email', 'card'], line: 1 }]);
  expect(reportOf('--no-samples', log).samples).toEqual([]);
});

test('what scrub has protected is counted by rule, and is no finding', () => {
  const subnet = { action: 'mask', mask: { keep: 'subnet' } };
  const content = {
    extends: ['default', 'network'],
    rules: [
      { id: 'email', action: 'mask', mask: { keep: 'domain' } },
      { id: 'ipv4', ...subnet },
      { id: 'ipv6', ...subnet },
      { id: 'phone', action: 'hash' },
      { id: 'seat', fields: ['seat'], action: 'mask' },
      { id: 'note', fields: ['note'], action: 'replace', replacement: '(gone)' },
    ],
  };
  const rules = ['--rules', file(content, 'team.json')];
  const event = { message: `${EMAIL} paid ${CARD} at 203.0.113.9, 2001:db8::1`, phone: '555 0100', seat: 'AB12345678' };
  const line = `${JSON.stringify({ ...event, note: 'hello', cvv: '737', password: SECRET })}\n`;
  const report = reportOf(...rules, file(logveil(['scrub', ...rules], { input: line.repeat(2) }).out));
  expect(report.findings).toBe(0);
  expect(report.protected.map(({ rule, count }) => `${rule} ${count}`).sort()).toEqual(
    ['card', 'cvv', 'email', 'ipv4', 'ipv6', 'note', 'password', 'phone', 'seat'].map((id) => `${id} 2`),
  );
});

test.each([
  [
    'app.log',
    `start\n{\n  "apiKeys": [\n    "${SECRET}"\n  ],\n  "to": "${EMAIL}"\n}\n`,
    { secret: [3], email: [6] },
    7,
  ],
  ['users.csv', `id,password\n1,"two\nlines"\n2,${SECRET}\n`, { password: [2, 4] }, 4],
  [
    'pod.log',
    ['P paid 41111111', 'F 11111111'].map((part) => `2026-01-05T09:00:00.1Z stdout ${part}\n`).join(''),
    { card: [1, 2] },
    2,
  ],
])('findings in %s have the numbers of their stored lines', (name, content, expected, lines) => {
  const [report] = reportOf(file(content, name)).files;
  expect(Object.fromEntries(report.rules.map((tally) => [tally.rule, tally.lines]))).toEqual(expected);
  expect(report.lines).toBe(lines);
});

test('a line that tokens have made longer than the limit for scrubbing is read', () => {
  const token = logveil(['scrub'], { input: `${EMAIL} ` }).out;
  const input = token.repeat(100) + '. '.repeat(8.5 * 2 ** 20);
  expect(keyless(['scan'], { input })).toMatchObject({ status: 0, out: 'No findings in 1 line of 1 file.\n' });
});
