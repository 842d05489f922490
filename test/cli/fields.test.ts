import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { CARD, CLI, EMAIL, file, logveil, redactor, SECRET } from '../support/index.js';

const word = (number) => number.toString(26).replace(/./g, (digit) => String.fromCharCode(97 + parseInt(digit, 26)));
const EVENTS = Array.from({ length: 40 }, (_, index) => ({
  level: index % 4 ? 'info' : 'warn',
  message: `paid ${index} with ${CARD}`,
  time: new Date(1.79e12 + index).toISOString(),
  requestId: `9f0c77${index}-aa41`,
  req: { method: index % 2 ? 'GET' : 'POST', from: `203.0.113.${index}` },
  items: [{ price: index + 0.5, engraving: `for guest ${word(index)}` }],
  buyer: { email: EMAIL, password: SECRET, nickname: 'nelly', ref: CARD, salary: 52000 },
  byMail: { [`u${index}@example.com`]: 1 },
  byId: { [`cus_Q${index}x7Lp0${index}`]: { open: true } },
  byLogin: { [`login${word(index)}`]: 3 },
}));
const toLog = (events) => events.map((event) => `${JSON.stringify(event)}\n`).join('');
const RAW = toLog(EVENTS);
const fieldsOf = (input, ...flags) => JSON.parse(logveil(['fields', '--json', ...flags], { input }).out);

test.each([
  ['a raw', RAW],
  ['a redacted', toLog(EVENTS.map(redactor.value))],
])('%s log gives each path, the sensitive ones in the clear first, and no value', (_case, input) => {
  const { status, out } = logveil(['fields'], { input });
  const rows = out
    .trim()
    .split('\n')
    .map((row) => row.split(/ {2,}/));
  expect(status).toBe(0);
  expect(rows.map(([path, , , rule]) => `${path}: ${rule}`).slice(1)).toEqual([
    'buyer.nickname: in the clear, and looks sensitive',
    'buyer.salary: in the clear, and looks sensitive',
    'byLogin.*: in the clear, and looks sensitive',
    'byMail.*: in the clear, and looks sensitive',
    'req.from: in the clear, and looks sensitive',
    'byId.*.open: in the clear',
    'items[*].engraving: in the clear',
    'items[*].price: in the clear',
    'level: in the clear',
    'message: in the clear (in part: card)',
    'req.method: in the clear',
    'requestId: in the clear',
    'time: in the clear',
    'buyer.email: email',
    'buyer.password: password',
    'buyer.ref: card',
  ]);
  expect(Object.fromEntries(rows.map(([path, count, kind]) => [path, `${count} ${kind}`]))).toMatchObject({
    level: '40 a few fixed words',
    message: '40 free text',
    time: '40 times',
    requestId: '40 ids',
    'items[*].price': '40 numbers',
  });
  expect(out).not.toMatch(/nelly|example|4111|Plover|cus_|login[a-z]|warn|POST|ENC/);
});

test('the starter rule file passes the check, and lists only what is harmless', () => {
  const { out } = logveil(['fields', '--readable', file(RAW)]);
  expect(JSON.parse(out).readable).toEqual(['message', 'items[*].price', 'level', 'req.method', 'requestId', 'time']);
  expect(logveil(['rules', 'check', file(out, 'rules.json')]).status).toBe(0);
});

test('a path that is sometimes an object with other values is not listed', () => {
  const input = toLog([{ result: 1, took: 2 }, { result: { reason: 'any text at all' } }]);
  expect(JSON.parse(logveil(['fields', '--readable'], { input }).out).readable).toEqual(['message', 'took']);
});

test('a prefix, a byte order mark and CRLF change nothing, and lines of text are counted', () => {
  const { fields } = fieldsOf(RAW);
  const saved = `\ufeff${RAW}starting up\n`.replaceAll('\n', '\r\n');
  expect(fieldsOf(saved)).toEqual({ events: 40, skipped: 1, unread: 0, fields });
  expect(fieldsOf(RAW.replace(/^\{/gm, 'web-1 | {')).fields).toEqual(fields);
});

test('the rules that are given decide what is covered', () => {
  const rules = file({ rules: [{ id: 'nick', fields: ['nickname'] }] }, 'rules.json');
  const field = fieldsOf(RAW, '--rules', rules).fields.find(({ path }) => path === 'buyer.nickname');
  expect(field).toMatchObject({ count: 40, rules: ['nick'], inTheClear: 0 });
});

test('any number of distinct keys fits a small heap, and the real fields are still told apart', () => {
  const input = toLog(
    Array.from({ length: 30_000 }, (_, index) => ({
      level: 'info',
      [`k${word(index)}`]: 1,
      map: { [`z${word(index)}`]: { n: 1 } },
    })),
  );
  const { stdout } = spawnSync(process.execPath, ['--max-old-space-size=48', CLI, 'fields', '--json'], { input });
  expect(JSON.parse(stdout).fields.map(({ path, count }) => `${path} ${count}`)).toEqual([
    '* 30000',
    'level 30000',
    'map.*.n 30000',
  ]);
}, 60_000);

test.each([
  [['fields'], 'No line holds a JSON object'],
  [['fields', 'missing.log'], 'no such file'],
  [['fields', '--json', '--readable'], 'cannot be used with'],
])('%j on plain text is refused', (parameters, message) => {
  expect(logveil(parameters, { input: 'hello\n' })).toMatchObject({
    status: 2,
    out: '',
    err: expect.stringContaining(message),
  });
});
