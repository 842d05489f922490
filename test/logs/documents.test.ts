import { inspect } from 'node:util';
import { expect, test } from 'vitest';
import winston from 'winston';
import { CARD, EMAIL, labelled, linesOf, MASKED, redactor, redactorWith, revealer, SECRET } from '../support/index.js';
import { expectHidden, findingsIn, passagesOf, rewriter, scrub } from './support.js';

const ENTRIES = '2026-03-02T10:00:00Z info queue drained\ninfo: idle\n';

const JSON_CASES = {
  'a list': '{\n  "apiKeys": «[\n    "a1-fir",\n    "b2-elm"\n  ]»,\n  "size": 2\n}\n',
  'a record with its value first': '[\n\t{\n\t\t"value": "«fir-9»",\n\t\t"name": "Authorization"\n\t}\n]\n',
  'no indent': '{\n"password": «{\n"old": "fir"\n}»,\n"size": 2\n}\n',
  'a value on the next line': '{\n  "password":\n    "«fir \\"9\\"\\n»"\n}\n',
  'brackets in strings': '{\n  "a": "}]\\"}",\n  "secret": «[\n    "]"\n  ]»\n}\n',
  'a first member on the first line': '{"size": 2,\n "password": «["fir",\n   "elm"]»}\n',
  'a list that would leave one line': '{"size": 2, "password": [\n  "«fir»"\n]}\n',
};

const PART = 'Content-Disposition: form-data; name=';
const TEXT_CASES = {
  'a printed object after a message': "info: saved {\n  password: «[\n    'fir',\n    'elm'\n  ]»,\n  size: 2\n}\n",
  "an error's properties": "Error: it can't be\n    at run (a.js:1:2) {\n  secret: «{\n    a: 'fir'\n  }»\n}\n",
  'a YAML block': 'password: |\n  «fir\n\n  elm»\nport: 1\n',
  'a YAML value on the next line': 'password:\n  «fir-9»\nport: 1\n',
  'a YAML list at the margin': 'env:\n- value: «fir-9»\n  name: API_SECRET\n- name: ZONE\n  value: west\n',
  'a YAML list as far left as its name': 'apiKeys:\n- «fir-9\n- elm-8»\nport: 1\n',
  'a folded YAML value': 'db:\n  port: 1\n  password: «fir nine\n    at the elm»\n  user: app\n',
  'a folded YAML value at the margin': 'password: «fir nine»\n  «elm eight»\nport: 1\n',
  'a stack after a value': 'password: «fir-9»\n    at async run (a.js:1:2)\n',
  'pairs in YAML': 'headers:\n  - - Cookie\n    - «a=1; b=2»\n  - - Accept\n    - text\n',
  "the pieces of Python's pprint":
    "{'secret': '«fir '\n           'elm»',\n 'h': [['Cookie',\n        '«a=1; '\n        'b=2»']]}\n",
  'XML text at the margin': '<a>\n  <secret>«first row\nsecond row\n\nthird row»\n</secret>\n</a>\n',
  'XML text that is cut off': '<a>\n  <secret>«first row»\nqueue is drained\nall done\n',
  'an assignment as a YAML item': 'environment:\n  - DB_PASSWORD=«fir and elm»\n  - ZONE=west\n',
  'a flat YAML record': 'name: API_SECRET\nvalue: «fir-9»\n',
  'part of a YAML file': '    - name: API_SECRET\n      # rotated\n      value: "«fir-9»"\n',
  'XML without an indent': '<login>\n<password>\n«fir 9»\n</password>\n</login>\n',
  'XML after a message': 'sent <password>\n  «fir-9»\n</password>\n',
  'a tag over lines': '<input\n  value="«fir-9»"\n  name="password"/>\n',
  'a form': `--x1\n${PART}"zone"\n\nwest\n--x1\n${PART}"password"\nContent-Type: text/plain\n\n«fir 9»\n--x1--\n`,
};

test.each(Object.entries(JSON_CASES))('JSON with %s is read whole, alone or among other lines', (_name, marked) => {
  expectHidden(marked, { json: true });
  expectHidden(ENTRIES + marked + marked + ENTRIES, { json: true });
});

test.each(Object.entries(TEXT_CASES))('%s is read whole, alone or among other lines', (_name, marked) => {
  expectHidden(marked);
  expectHidden(ENTRIES + marked + ENTRIES);
});

const EVENT = {
  note: `a long note to ${EMAIL}, so that this does not fit one line\nand has a second line too, which is long`,
  payment: { card: CARD, cvv: '123', billingAddress: { line1: 'Elm Row 3', line2: 'x'.repeat(80) } },
  headers: [{ name: 'cookie', value: `sid=${SECRET}${'y'.repeat(80)}` }],
};

test.each([
  ['JSON', JSON.stringify(EVENT, null, 2)],
  ['inspect', inspect(EVENT)],
  ['inspect in colour', inspect(EVENT, { colors: true })],
  ["inspect's old layout", inspect(EVENT, { compact: true })],
])('%s gives what the library gives', (_name, text) => {
  expect(labelled(scrub(text))).toBe(labelled(redactor.text(text)));
  expect(scrub(text)).not.toMatch(/Elm Row|Plover|123\b.{0,6},$/m);
});

test("winston's prettyPrint is read event by event", async () => {
  const lines = await linesOf([winston.format.prettyPrint()], (logger) => logger.info('a', EVENT).info('b', EVENT));
  expect(labelled(scrub(lines.join('\n')))).toBe(lines.map((line) => labelled(redactor.text(line))).join('\n'));
});

test.each([
  '{\n  "password": [\n    "fir-9",\n',
  '{\n"password": [\n"fir-9"\n',
  "{\n  secret: {\n    a: 'fir-9\n",
  'password: |\n  fir-9\n',
  '<a>\n  <password>\n    fir-9\n',
  '<password>\nfir-9\n',
  `--x1\n${PART}"password"\n\nfir-9\n`,
])('%j was cut off, and takes no entry with it', (cut) => {
  for (const rest of [ENTRIES, '[INFO] idle\n', 'Mar  2 10:00:00 web cron: idle\n']) {
    const scrubbed = rewriter().write(cut + rest);
    expect(scrubbed).not.toContain('fir-9');
    expect(scrubbed.endsWith(`\n${rest}`)).toBe(true);
  }
});

test('a form that was cut off takes one line for its value', () => {
  expectHidden(`--x1\n${PART}"password"\n\n«fir-9»\nqueue drained\npassword:\n  «elm-8»\n`);
});

test('a document goes on after the lines of another writer', () => {
  const text = `{\n  "password": [\n    "fir-9",\n${ENTRIES}    "elm-8"\n  ],\n  "size": 2\n}\n`;
  const scrubbed = scrub(text);
  expect(labelled(scrubbed)).toContain(`\n${ENTRIES}    "<password>"\n  ],\n  "size": 2\n}\n`);
  expect(revealer.text(scrubbed)).toBe(text);
});

test('JSON lines after a list that was cut off stay', () => {
  const rest = '{"level":"info"}\n{"level":"warn"}\n';
  expect(rewriter().write(`{\n  "password": [\n    "fir-9",\n${rest}`).endsWith(`\n${rest}`)).toBe(true);
});

test('an ordinary line is never held back', () => {
  const log = rewriter();
  for (const line of [
    'info: started',
    'status: ok',
    'Require stack:',
    '- /srv/app.js',
    'Error:',
    '    at Object.<anonymous>',
    '    at run (a.js:1:2)',
    'Traceback (most recent call last):',
    '  File "a.py", line 1, in <module>',
    '    run()',
    'mail for <root>',
    '<13>Mar  2 10:00:00 web cron: idle',
    '<ida> hello',
    'progress [==>   ] one, two,',
    '--x1',
    '---',
    '',
    '{"level":"info"}',
    '2026-03-02T10:00:00.123456789Z stdout F status: ok',
  ]) {
    expect(log.write(`${line}\n`)).toBe(`${line}\n`);
  }
  expect(log.write('{\n  "a": 1\n')).toBe('');
  expect(log.isHolding).toBe(true);
  expect(log.write('}\n')).toBe('{\n  "a": 1\n}\n');
});

test('passages hold every line once, with its number', () => {
  const passages = passagesOf('a\n{\n  "secret": [\n    1\n  ],\n  "b": 2\n}');
  expect(passages.map(({ line, findings }) => [line, findings.length])).toEqual([
    [1, 0],
    [2, 0],
    [3, 1],
    [6, 0],
    [7, 0],
  ]);
});

/** Megabytes, in few values. */
const many = (item) => Array.from({ length: 600 }, (_, index) => item(`${index}-${'z'.repeat(6000)}`, index));

test('a long list is written as it comes, and its parts know where they lie', () => {
  const rules = redactorWith({ rules: { rules: [{ id: 'note', paths: ['log.entries[*].note'] }] } });
  const entries = many((word) => ({ note: `fir-${word}`, pair: { value: `fir-${word}`, name: 'password' } }));
  const text = JSON.stringify({ log: { entries } }, null, 1);
  const log = rewriter({ rules });
  const early = log.write(text.slice(0, -20));
  expect(early.split('\n').length).toBeGreaterThan(3000);
  const scrubbed = early + log.write(text.slice(-20)) + log.flush();
  expect(labelled(scrubbed)).not.toContain('fir-');
  expect(revealer.text(scrubbed) === text).toBe(true);
});

test('a selected list that is too long for one token stays JSON, with each value hidden', () => {
  const text = JSON.stringify(
    { apiKeys: many((word, index) => [`fir-${word}`, 1e6 + index, CARD][index % 3]), size: 1 },
    null,
    1,
  );
  const scrubbed = scrub(text);
  const { apiKeys, size } = JSON.parse(scrubbed);
  expect([apiKeys.filter((key) => key.startsWith('ENC[')).length, size]).toEqual([600, 1]);
  expect(revealer.text(scrubbed) === text.replaceAll(CARD, MASKED)).toBe(true);
  expect(findingsIn(scrubbed)).toHaveLength(0);
});

test.each([
  ['YAML', `env:\n${many((word) => `- value: fir-${word}\n  name: password\n`).join('')}`],
  ['a YAML block', `a:\n  password: |\n${many((word) => `    fir-${word}\n`).join('')}`],
  ['XML', `<a>\n${many((word) => `  <password>\n    fir-${word}\n  </password>\n`).join('')}</a>\n`],
])('long %s is cut without a leak', (_name, text) => {
  const log = rewriter();
  const early = log.write(text.slice(0, -20));
  expect(early).not.toBe('');
  const scrubbed = early + log.write(text.slice(-20)) + log.flush();
  expect(labelled(scrubbed).includes('fir-')).toBe(false);
  expect(revealer.text(scrubbed) === text).toBe(true);
});
