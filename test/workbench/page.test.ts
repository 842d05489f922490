import { mkdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, onTestFinished, test } from 'vitest';
import { PACKS } from '../../src/rules/packs.js';
import { CARD, EMAIL, file, folder, lacks, logveil, MASKED, SECRET, TOKEN } from '../support/index.js';
import { useWorkbench } from './support.js';

const poll = (read) => expect.poll(read, { timeout: 30_000 });

/** What `scrub` writes, with a marker for each token, as the page has no key. */
function scrubbed(log, ...flags) {
  const { status, out } = logveil(['scrub', ...flags], { input: log });
  expect(status).toBe(0);
  return out.replace(TOKEN, (token) => `[REDACTED:${token.split(':')[1]}]`);
}

describe.skipIf(lacks('chromium'))('the workbench', () => {
  const open = useWorkbench();

  test('goes from a pasted log, through "hide this", to a file that passes the strict check', async () => {
    const bench = await open();
    const log = `renewal for MBR-204817 by ${EMAIL}\nrenewal for MBR-377052\n{"lockerCode":"7741","slot":"north"}\n`;
    await bench.pasteLog(log);
    await bench.select('MBR-204817');
    await bench.press('Hide this');
    await bench.select('lockerCode', 'Result');
    await bench.press('Hide this');

    const expected =
      'renewal for [REDACTED:mbr-number] by [REDACTED:email]\nrenewal for [REDACTED:mbr-number]\n' +
      '{"lockerCode":"[REDACTED:locker-code]","slot":"north"}\n';
    expect(await bench.result()).toBe(expected);
    const { text, name, path } = await bench.download();
    expect(name).toBe('logveil.rules.json');
    expect(text).not.toMatch(/204817|377052|7741/);
    expect(logveil(['rules', 'check', '--strict', path])).toMatchObject({ status: 0, err: '' });
    expect(scrubbed(log, '--rules', path)).toBe(expected);

    await bench.tab('Changes');
    expect(await bench.page.locator('#changes-panel .more').innerText()).toMatch(/2 values newly hidden by mbr-number/);
  });

  test("agrees with scrub on the project's cases and every pack's examples", async () => {
    const cases = readFileSync('test/fixtures/cases.jsonl', 'utf8').trim().split('\n');
    const examples = [...PACKS.values()].flatMap(({ rules = [] }) =>
      rules.flatMap(({ examples }) => Object.values(examples ?? {}).flat()),
    );
    const inputs = [...cases.map((line) => JSON.parse(line).input), ...examples];
    const lines = inputs.flatMap((input) =>
      typeof input === 'string'
        ? [
            input,
            JSON.stringify({ message: input }),
            JSON.stringify({ log: `${input}\n`, stream: 'stdout', time: '2026-01-01T00:00:00Z' }),
          ]
        : [JSON.stringify(input), JSON.stringify(input, null, 2)],
    );
    const log = `${lines.join('\n')}\nGET /?to=ida%40example.com&city=K%C3%B6ln\n`.replace(/\r\n?/g, '\n');
    const rules = file({ extends: ['default', 'network', 'national-ids'] }, 'all.json');
    const bench = await open(['--rules', rules]);
    await bench.pasteLog(log);
    expect((await bench.result()).split('\n')).toEqual(scrubbed(log, '--rules', rules).split('\n'));
  });

  test('cannot make a request, from the page or from its worker', async () => {
    let connections = 0;
    const server = createServer((_, response) => response.end()).on('connection', () => connections++);
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    onTestFinished(() => void server.close());
    const url = `http://127.0.0.1:${server.address().port}/`;
    const { page } = await open([], { expectsErrors: true });
    const tryFetch = (to) =>
      fetch(to, { mode: 'no-cors' }).then(
        () => 'sent',
        () => 'refused',
      );
    const tryImage = (src) => new Promise((resolve) => Object.assign(new Image(), { src, onerror: () => resolve() }));

    expect(await page.evaluate(tryFetch, url)).toBe('refused');
    expect(await page.workers()[0].evaluate(tryFetch, url)).toBe('refused');
    await page.evaluate(tryImage, url);
    expect(connections).toBe(0);
    // Without the policy, the same request arrives.
    await page.goto(`file://${file('<p>', 'plain.html')}`);
    expect(await page.evaluate(tryFetch, url)).toBe('sent');
  });

  test('says which rule found a value and why, and why a near miss stays', async () => {
    const { page, inspector, pasteLog } = await open();
    await pasteLog(`db_password=${SECRET}\nparcel 4111111111111112 sent`);
    await page.locator('#log .finding').click();
    await poll(() => inspector.innerText()).toMatch(
      /under the name db_password[^]*Rule password hides the name "password"/,
    );
    expect(await page.locator('#result .finding.chosen').innerText()).toBe('[REDACTED:password]');
    await page.locator('#log .miss').first().click();
    await poll(() => inspector.innerText()).toMatch(/Rule card leaves it alone: the checksum failed/);
  });

  test('leaves a name alone by keyboard, says that this hides less, and undoes it', async () => {
    const bench = await open();
    const { page } = bench;
    await bench.pasteLog('GET /basket?cartToken=c7f3a9e1b2 authToken=9d8e7f6a5b');
    await page.keyboard.press('F8');
    await page.getByRole('button', { name: 'Leave this' }).waitFor();
    await page.keyboard.press('Control+Enter');
    await bench.changing(() => page.keyboard.press('Enter'));
    expect(await bench.result()).toMatch(/cartToken=c7f3a9e1b2 authToken=\[REDACTED/);
    expect((await bench.download()).text).not.toContain('c7f3a9e1b2');
    expect(await page.locator('#log .exposed').innerText()).toBe('c7f3a9e1b2');

    await page.getByRole('tab', { name: 'Rules' }).press('End');
    expect(await page.locator('#changes-panel .less').innerText()).toMatch(/cartToken[^]*1 value no longer hidden/);
    await bench.press('Undo');
    expect(await bench.result()).not.toContain('c7f3a9e1b2');
  });

  test('adds a name to a built-in rule, but not to one that would not hide it', async () => {
    const bench = await open();
    const { page } = bench;
    await bench.pasteLog(`losung=${SECRET} password=other-42`);
    await bench.select(SECRET);
    await page.getByLabel('The rule to hide it with').selectOption('card');
    await page.getByRole('button', { name: 'Hide this' }).click();
    await page.getByText('That would not hide it').waitFor();
    await page.waitForSelector('#inspector:not([inert])');
    await page.getByLabel('The rule to hide it with').selectOption('password');
    await bench.press('Hide this');
    expect(await bench.result()).toBe('losung=[REDACTED:password] password=[REDACTED:password]');
    expect(logveil(['rules', 'check', '--strict', (await bench.download()).path]).status).toBe(0);
  });

  test('switches rules and packs, and chooses actions, without JSON', async () => {
    const { page, changing, pasteLog, result, download } = await open();
    const log = `${EMAIL} from 203.0.113.42, +44 20 7946 0958`;
    await pasteLog(log);
    await changing(() => page.getByLabel('Action of email').selectOption('Keep domain'));
    await changing(() => page.getByRole('switch', { name: 'phone', exact: true }).press('Space'));
    await changing(() => page.getByRole('switch', { name: 'network' }).click());
    await changing(() => page.getByLabel('Action of ipv4').selectOption('Keep subnet'));
    const shown = await result();
    expect(shown).toMatch(/^[^i]+@example\.com from 203\.0\.113\.(?!42).+, \+44 20 7946 0958$/);
    expect(scrubbed(log, '--rules', (await download()).path)).toBe(shown);
  });

  test('says before the click that a selection is taken as a name, and offers the name above it', async () => {
    const bench = await open();
    await bench.pasteLog('Kovacs Zsofia: HIV positive\n{"balances":{"Zsofia Kovacs":1200}}');
    for (const name of ['Kovacs Zsofia', 'Zsofia Kovacs']) {
      await bench.select(name);
      expect(await bench.inspector.innerText()).toMatch(
        new RegExp(`Take ${name} as a field’s name[^]*stays visible, and goes into the rule file`),
      );
    }
    await bench.page.getByLabel('All of whatever is named balances').check();
    await bench.press('Hide this');
    expect(await bench.result()).toContain('{"balances":"[REDACTED:balances]"}');
    expect((await bench.download()).text).not.toContain('Zsofia');
  });

  test('says that leaving a name leaves the names that end in it', async () => {
    const { page, inspector, pasteLog } = await open();
    await pasteLog('token=c7f3a9e1b2');
    await page.locator('#log .finding').click();
    await poll(() => inspector.innerText()).toContain('every name that ends in it, such as accessToken');
  });

  test('offers the pack that knows a value first, and can switch it off after a change to its rule', async () => {
    const bench = await open();
    const { page, changing } = bench;
    const log = 'from 203.0.113.42 and 10.0.0.7';
    await bench.pasteLog(log);
    await bench.select('203.0.113.42');
    expect(await page.getByLabel('The rule to hide it with').isDisabled()).toBe(true);
    await bench.press('Hide this');
    expect(await bench.result()).toBe('from [REDACTED:ipv4] and [REDACTED:ipv4]');

    await changing(() => page.getByLabel('Action of ipv4').selectOption('Keep subnet'));
    await changing(() => page.getByRole('switch', { name: 'network' }).click());
    expect(await bench.result()).toBe(log);
    expect(logveil(['rules', 'check', '--strict', (await bench.download()).path]).status).toBe(0);
  });

  test('ignores the spaces at the ends of a selection', async () => {
    const bench = await open();
    await bench.pasteLog('memberNo=204817 ok');
    await bench.select('204817 ');
    await bench.press('Hide this');
    expect(await bench.result()).toBe('memberNo=[REDACTED:member-no] ok');
  });

  test('reads every member of a gzip file, and forgets an error once a log opens', async () => {
    const { page, pick, result } = await open();
    const refused = async (bytes, message) => {
      await page.locator('#log-picker').setInputFiles(file(bytes, 'bad.log.gz'));
      await poll(() => page.locator('#message').innerText()).toMatch(message);
    };
    // Its header holds the bytes that start a member, as a time.
    const second = gzipSync(`paid with ${CARD}`);
    second.set([0x1f, 0x8b, 8], 4);
    const both = Buffer.concat([gzipSync('first\n'), gzipSync(''), second]);
    await refused(Buffer.concat(Array(3).fill(gzipSync(Buffer.alloc(20e6, 'a')))), /over 50 MB/);
    await refused(both.subarray(0, -6), /cannot unpack it to its end/);
    await pick('log', file(both, 'app.log.gz'));
    expect(await page.locator('#message').innerText()).toBe('');
    expect(await result()).toBe(`first\npaid with ${MASKED}`);
  });

  test("shows the command line's errors at their places, and runs examples live", async () => {
    const { page, typeRules, result } = await open();
    const withRule = (more) => `{\n"rules": [\n{ "id": "ref", "pattern": "R-\\\\d+", ${more} }\n]}`;
    const broken = withRule('"action": "encrpyt"');
    await typeRules(broken);
    const [, message] = /:3:\d+: (.*)/.exec(logveil(['rules', 'check', file(broken, 'rules.json')]).err);
    expect(await page.locator('#problems').innerText()).toBe(`Error, line 3 ${message}`);
    expect(await page.locator('.cm-lintRange-error').innerText()).toBe('"encrpyt"');
    expect(await result()).toContain('[REDACTED:email]');

    await typeRules(withRule('"examples": { "match": ["R-1", "R-x"] }'));
    expect(await page.locator('#verdict').innerText()).toMatch(/1 of 2 examples failed/);
    expect(await page.locator('.cm-lintRange-error').innerText()).toBe('"R-x"');
  });

  test('follows the files that --rules extends, and names no absolute path', async () => {
    const root = folder();
    mkdirSync(join(root, 'shared'));
    file({ rules: [{ id: 'staff', pattern: 'STAFF-\\d+' }] }, 'shared/root.json', root);
    file({ extends: './root.json', rules: [{ id: 'desk', fields: ['desk'] }] }, 'shared/company.json', root);
    const bench = await open(['--rules', file({ extends: ['shared/company.json'] }, 'team.json', root)]);
    await bench.pasteLog('STAFF-12 desk=4b');
    await bench.changing(() => bench.page.getByLabel('Action of staff').selectOption('Drop'));
    expect(await bench.result()).toBe(' desk=[REDACTED:desk]');
    expect(readFileSync(bench.path, 'utf8')).not.toContain(root);
    expect((await bench.download()).name).toBe('team.json');
  });

  test('opens a rule file as Windows saves it, with its base, and keeps its comments and line ends', async () => {
    const bench = await open();
    const text =
      '// Für Köln\r\n{\r\n  "extends": "../base.json", // ours\r\n  "rules": [\r\n    /* none yet */\r\n  ]\r\n}\r\n';
    await bench.pick('rules', [
      file({ rules: [{ id: 'desk', fields: ['desk'] }] }, 'base.json'),
      file(Buffer.from(`\ufeff${text}`, 'utf16le'), 'team.json'),
    ]);
    expect(await bench.download()).toMatchObject({ name: 'team.json', text });
    await bench.changing(() => bench.page.getByRole('switch', { name: 'desk' }).click());
    expect((await bench.download()).text).toBe(text.replace('*/', '*/\r\n    { "id": "desk", "enabled": false }'));
  });

  test('takes a dropped log, a gzipped table, and refuses binary data', async () => {
    const { page, changing, pick, result } = await open();
    const dataTransfer = await page.evaluateHandle((text) => {
      const dropped = new DataTransfer();
      dropped.items.add(new File([text], 'app.log'));
      return dropped;
    }, `paid with ${CARD}`);
    await changing(() => page.dispatchEvent('#log .cm-content', 'drop', { dataTransfer }));
    expect(await result()).toBe(`paid with ${MASKED}`);

    await pick('log', file(gzipSync(`id,password\r\n7,${SECRET}\r\n`), 'users.csv.gz'));
    expect(await result()).toBe('id,password\n7,[REDACTED:password]\n');
    await page.locator('#log-picker').setInputFiles(file(Buffer.from('PK\x03\x04\x14\0\0\0\x08\0'), 'logs.zip'));
    await poll(() => page.locator('#message').innerText()).toBe('Cannot open logs.zip: it is not plain text.');
  });

  test('keeps markup in a log or a rule file as text', async () => {
    const markup = "</script><!--<img src=x onerror=alert(1)> $& $' {{style}}";
    const text = `// ${markup}\n${JSON.stringify({ rules: [{ id: 'odd', description: markup, pattern: '<img.*>' }] })}`;
    const { page, inspector, pasteLog, download } = await open(['--rules', file(text, '<b>.json')]);
    await pasteLog(markup);
    await page.locator('#log .finding').click();
    await poll(() => inspector.innerText()).toContain(`can open.\n${markup}`);
    expect(await page.locator('img:not(.cm-widgetBuffer)').count()).toBe(0);
    expect((await download()).text).toBe(text);
  });

  test('answers while it reads 5 MB, and draws only what is in view', async () => {
    const { page, tab, settled, inspector } = await open();
    const lines = Array.from(
      { length: 60_000 },
      (_, index) => `${'GET /health 200 '.repeat(4)}u${index}@example.com ok\n`,
    );
    await page.locator('#log-picker').setInputFiles(file(lines.join('')));
    await page.waitForSelector('#result[aria-busy=true]');
    await tab('Rule file');
    expect(await page.getByRole('textbox', { name: 'Rule file' }).isVisible()).toBe(true);
    await settled();
    expect(await page.locator('#summary').innerText()).toBe('60,000 values hidden');
    expect(await page.locator('.finding').count()).toBeLessThan(1000);
    await page.keyboard.press('Shift+F8');
    await poll(() => inspector.innerText()).toContain('u59999@example.com');
    await page.locator('#result .finding.chosen').waitFor();
  });
});

test.each([
  ['a broken rule file', '{ "rules": [{ "id": "a" }] }', 'out.html', /rules\.json:1:\d+: .*selects nothing/],
  ['a missing base', '{ "extends": "./gone.json" }', 'out.html', /gone\.json: no such file/],
  ['the rule file as its output', '{}', 'rules.json', /it is a rule file/],
])('the command refuses %s', (_, text, out, message) => {
  const cwd = folder();
  const rules = file(text, 'rules.json', cwd);
  const { status, err } = logveil(['workbench', '--rules', 'rules.json', '--out', out], { cwd });
  expect({ status, err }).toEqual({ status: 2, err: expect.stringMatching(message) });
  expect(readFileSync(rules, 'utf8')).toBe(text);
});

test('the page carries the licences of what it bundles, and the library carries none of the page', () => {
  const page = readFileSync('dist/workbench.html', 'utf8');
  for (const name of ['@codemirror/view', 'ajv', 'jsonc-parser', 'luhn', 're2js'])
    expect(page).toMatch(new RegExp(`^# ${name} [\\d.]+\\n\\n[^#]*Permission is hereby granted`, 'm'));
  for (const entry of ['index', 'cli']) expect(readFileSync(`dist/esm/${entry}.js`, 'utf8')).not.toContain('cm-editor');
});
