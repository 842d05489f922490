import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { expect, onTestFinished, test } from 'vitest';
import { CARD, EMAIL, file, findProgram, folder, lacks, logveil, MASKED, SECRET } from '../support/index.js';

const keyless = (parameters, options) => logveil(parameters, { key: '', ...options });
const ruleFile = (...rules) => file({ rules }, 'team.json');
const LOG = `plain\npaid ${CARD} <img src=x onerror="document.title='run'"></code><script>document.title='run'</script>\n${EMAIL} password=${SECRET}\n${EMAIL}\n`;
const LEAK = new RegExp([CARD, EMAIL, SECRET].join('|'));

test('rules init writes a file that passes the check, once', () => {
  const cwd = folder();
  expect(keyless(['rules', 'init'], { cwd }).status).toBe(0);
  expect(keyless(['rules', 'check', 'logveil.rules.json'], { cwd })).toMatchObject({
    status: 0,
    err: '',
    out: expect.stringContaining('examples passed'),
  });
  expect(keyless(['rules', 'init'], { cwd }).status).toBe(2);
});

test.each([
  [
    1,
    { id: 'x', pattern: 'ID\\d+', validator: 'luhn', examples: { match: ['ID11'] } },
    /team\.json:\d+:\d+: rule "x": this example should match, but does not: the checksum failed/,
  ],
  [1, { id: 'x', pattern: 'ID\\d', examples: { match: [EMAIL] } }, /should match/],
  [1, { id: 'x', fields: ['note'], examples: { ignore: [{ note: 1 }] } }, /should be ignored/],
  [2, { id: 'x' }, /selects nothing/],
  [0, { id: 'cvv', action: 'encrypt' }, /"cvv" weakens the pci pack/],
  [0, { id: 'card', enabled: false }, /"card" weakens the pci pack: it is switched off/],
  [0, { id: 'pin', fields: ['code'] }, /"pin" weakens the pci pack/],
  [0, { id: 'password', fields: ['kennwort'] }, /replaces the inherited names/],
  [0, { id: 'x', pattern: '([A-Z]+)-\\d+' }, /only the part in \( \) is hidden/],
])('rules check exits %i for %j', (status, rule, message) => {
  expect(keyless(['rules', 'check', ruleFile(rule)])).toMatchObject({ status, err: expect.stringMatching(message) });
});

test('rules list shows where each rule came from', () => {
  const { out } = keyless([
    'rules',
    'list',
    '--rules',
    ruleFile({ id: 'email', searchable: true }, { id: 'phone', enabled: false }),
  ]);
  expect(out).toMatch(/^email +encrypt, searchable +pack personal, changed by \S+team\.json$/m);
  expect(out).not.toMatch(/^phone/m);
});

test('explain shows the result, the rules that fired and the near misses', () => {
  const rules = file({ allow: { values: ['help@example.com'] } }, 'team.json');
  const { out } = keyless([
    'explain',
    '--rules',
    rules,
    `${EMAIL} order 4111111111111112 help@example.com id 536228741`,
  ]);
  expect(out).toContain('[REDACTED:email] order 4111111111111112');
  for (const row of [
    /email +encrypt +characters 1-21/,
    /card .* checksum failed, and no card word is near/,
    /email .* allow list/,
    /us-ssn .* none of these words is near/,
  ])
    expect(out).toMatch(row);
});

test('--plugin gives rule files their validators and actions', () => {
  const plugin = file('export const actions = { length: (value) => String(value.length) };', 'plugin.mjs');
  const rules = file({ extends: [], rules: [{ id: 'x', fields: ['note'], action: 'length' }] }, 'team.json');
  expect(keyless(['scrub', '--rules', rules, '--plugin', plugin], { input: 'note=abc' }).out).toBe('note=3');
  expect(keyless(['scrub', '--rules', rules])).toMatchObject({
    status: 2,
    err: expect.stringContaining('unknown action "length"'),
  });
});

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
  expect(keyless(['scan', file(LOG), '--html', report]).status).toBe(1);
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
