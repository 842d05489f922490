import { once } from 'node:events';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { generateKey } from '../../src/tokens/key-text.js';
import {
  CLI,
  EMAIL,
  file,
  folder,
  KEY,
  labelled,
  logveil,
  opened,
  redactor,
  redactorWith,
  start,
} from '../support/index.js';

const GONE = '[REDACTED:email]';
const OTHER_KEY = generateKey();
const hide = (text) => redactor.text(text);
const withEmailRule = (settings, key = KEY) => redactorWith({ key, rules: { rules: [{ id: 'email', ...settings }] } });
const whole = (text, key = KEY) => redactorWith({ key, rules: 'whole-message' }).text(text);
const foreign = redactorWith({ key: OTHER_KEY }).text('jo@example.com');
const cri = (...parts) =>
  parts
    .map((part, index) => `2026-01-01T00:00:00.000000001Z stdout ${index < parts.length - 1 ? 'P' : 'F'} ${part}\n`)
    .join('');
const journal = (text) =>
  `${JSON.stringify({ __CURSOR: 's=1', __REALTIME_TIMESTAMP: '1', MESSAGE: [...Buffer.from(text)] })}\n`;
const records = (path) =>
  readFileSync(path, 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
const scrubbed = (input, ...flags) => logveil(['scrub', ...flags], { input }).out;

describe('erase', () => {
  test('counts a closed token behind a margin once', () => {
    const { err } = logveil(['erase', EMAIL], { input: `P {\nP   "a": 1,\nP   "b": "${foreign}"\nP }\n` });
    expect(err).toContain('1 token could not be opened');
  });

  // Each case is a stored line and what erase makes of it. A line alone stays.
  test.each([
    [
      EMAIL,
      [
        [hide(`to ${EMAIL.toUpperCase()} and jo@example.com`), `to ${GONE} and «jo@example.com»`],
        [withEmailRule({ action: 'hash' }).text(`to ${EMAIL}`), `to ${GONE}`],
        [withEmailRule({ searchable: true }).text(`to ${EMAIL}`), `to ${GONE}`],
        [whole(`wrote to ${EMAIL}.`), '[REDACTED:whole-message]'],
        [whole(`to ${hide(EMAIL)}`), '[REDACTED:whole-message]'],
        [whole(`to ${withEmailRule({ action: 'hash' }).text(EMAIL)}`), '[REDACTED:whole-message]'],
        [hide(`{"password":{"for":"${EMAIL}"}}`), '{"password":"[REDACTED:password]"}'],
        [`to <${EMAIL}>, jo@example.com\r`, `to <${GONE}>, jo@example.com\r`],
        ['GET /?q=a%20Ida.Frost%40example.com&n=1', `GET /?q=a%20${GONE}&n=1`],
        ['{"m":"a\\nida.frost\\u0040example.com"}', `{"m":"a\\n${GONE}"}`],
        [`{"${EMAIL}":1}`, `{"${GONE}":1}`],
        [`data ${btoa(`{"to":"${EMAIL}"}`)} ok`, `data ${GONE} ok`],
        [hide(`data ${btoa(`{"to":"${EMAIL}"}`)} ok`), `data ${GONE} ok`],
        [JSON.stringify(Buffer.from(`to ${EMAIL}`)), `{"type":"Buffer","data":"${GONE}"}`],
        [`data ${btoa('{"to":"jo@example.com"}')}`],
        [`用户${EMAIL}登录`, `用户${GONE}登录`],
        [`fr${EMAIL} ${EMAIL}.au x.${EMAIL}`],
      ],
    ],
    [
      "Ida O'Frost",
      [
        [hide("UPDATE t SET full_name = 'Ida O''Frost'"), "UPDATE t SET full_name = '[REDACTED:person-name]'"],
        ["WHERE x = 'Ida O''Frost'", "WHERE x = '[REDACTED:erased]'"],
      ],
    ],
    [
      'Zoë Frost',
      [
        [hide('{"fullName":"zoë frost"}'), '{"fullName":"[REDACTED:person-name]"}'],
        ['{"fullName":"Zoë Frost"}', '{"fullName":"[REDACTED:person-name]"}'],
        ['called ZOE\u0308  FROST.', 'called [REDACTED:erased].'],
        ['?q=Zo%C3%AB+Frost cv_Zoë Frost.pdf', '?q=[REDACTED:erased] cv_[REDACTED:erased].pdf'],
        ['Zoë Frostberg, Zoë Frost-Smith'],
      ],
    ],
    [
      '+44 20 7946 0958',
      [
        [hide('call +442079460958'), 'call [REDACTED:phone]'],
        [whole('call +44-20-7946-0958 today'), '[REDACTED:whole-message]'],
        ['{"ids":[442079460958,4420794609581]}', '{"ids":["[REDACTED:phone]",4420794609581]}'],
      ],
    ],
    [
      '42',
      [
        ['{"user":42,"note":"user 42"}', '{"user":"[REDACTED:erased]","note":"user [REDACTED:erased]"}'],
        ['info: paid {"user":42}', 'info: paid {"user":"[REDACTED:erased]"}'],
        ['10:42:07 took 0.42 s, 142 rows'],
      ],
    ],
  ])('%s is found and erased in every form, and nothing else is', (value, cases) => {
    const input = cases.map(([line]) => `${line}\n`).join('');
    const { status, out, err } = logveil(['erase', value], { input });
    expect(opened(out).split('\n').slice(0, -1)).toEqual(cases.map(([line, result = line]) => result));
    expect([status, err.includes(value)]).toEqual([0, false]);
    const holding = cases.filter((row) => row.length > 1).map(([line]) => `${line}\n`);
    expect(logveil(['find', value], { input }).out).toBe(holding.join(''));
    expect(logveil(['erase', value], { input: out })).toMatchObject({ out, err: expect.stringMatching(/^Erased 0/) });
  });

  test('it counts what it erased and the tokens that did not open, and audits no value', () => {
    const hashed = withEmailRule({ action: 'hash' }).text('ida@example.com');
    const log = file(`${hide('ida@example.com')} ${hashed} ida@example.com\n${foreign}\n`);
    const audit = join(folder(), 'audit.jsonl');
    const flags = ['--in-place', '--audit', audit, '--reason', 'request 7'];
    const { status, err } = logveil(['erase', '-', log, ...flags], { input: 'ida@example.com\r\n' });
    expect([status, readFileSync(log, 'utf8')]).toEqual([1, `${GONE} ${GONE} ${GONE}\n${foreign}\n`]);
    expect(err).toMatch(
      /app\.log:2: .*unknown key.*\nErased 3 values: 1 token, 1 fingerprint and 1 in the clear\. 1 token could/,
    );
    expect(records(audit)).toMatchObject([
      { event: 'start', command: 'erase', reason: 'request 7' },
      { outcome: 'complete', tokens: { email: 1 }, erased: { tokens: 1, fingerprints: 1, clear: 1 }, failures: 1 },
    ]);
    logveil(['erase', 'Ida Frost', file('', 'Ida Frost.log'), '--audit', audit, '--reason', 'asked by Ida Frost']);
    expect(readFileSync(audit, 'utf8')).not.toMatch(/ida@|Frost/);
  });

  test('a list of values is not silently taken for one', () => {
    expect(logveil(['erase', '-', file(EMAIL)], { input: `${EMAIL}\njo@example.com\n` }).err).toContain('one value');
  });

  test('a searchable token under another key is told by its fingerprint', () => {
    const key = `${OTHER_KEY},${logveil(['key', 'fingerprint']).out}`;
    const input = withEmailRule({ searchable: true }, key).text(EMAIL);
    expect(logveil(['erase', EMAIL], { input })).toMatchObject({ status: 0, out: GONE });
  });

  test('--lines takes every token of those lines along, open or not', () => {
    const input = `${hide(`${EMAIL} +44 20 7946 0958`)} ${foreign} ok\n${hide('+44 20 7946 0958')}\n`;
    const { status, out } = logveil(['erase', EMAIL, '--lines'], { input });
    expect([status, labelled(out)]).toEqual([0, `${GONE} [REDACTED:phone] ${GONE} ok\n<phone>\n`]);
  });

  test('--lines takes a whole row of a table, and one line of a document', () => {
    const table = scrubbed(
      `full_name,note,email,remark,phone\nIda,"a\nb",${EMAIL},"c\nd",1234567\nJo,,jo@example.com,,\n`,
      '--table',
    );
    expect(labelled(logveil(['erase', EMAIL, '--lines', file(table, 'users.csv')]).out)).toBe(
      `full_name,note,email,remark,phone\n[REDACTED:person-name],"a\nb",${GONE},"c\nd",[REDACTED:phone]\n<person-name>,,<email>,,\n`,
    );
    const input = scrubbed(JSON.stringify([{ to: EMAIL }, { to: 'jo@example.com' }], null, 2));
    expect(JSON.parse(labelled(logveil(['erase', EMAIL, '--lines'], { input }).out))).toEqual([
      { to: GONE },
      { to: '<email>' },
    ]);
  });

  test.each([
    ['a value that a runtime split', () => cri('to ida.fr', 'ost@example.com ok')],
    ['the two tokens that scrub made of it', () => scrubbed(cri('to ida.fr', 'ost@example.com ok'))],
    ['a token that a runtime split', () => cri(...hide(`to ${EMAIL} ok`).match(/.{1,50}/g))],
    ['a list of bytes', () => journal(`\x1b[0mto ${EMAIL}`)],
    ['the token that scrub made of that', () => scrubbed(journal(`\x1b[0mto ${EMAIL}`))],
    ['a token in a list of bytes', () => journal(`\x1b[0mto ${hide(EMAIL)}`)],
  ])('it reaches %s', (_, stored) => {
    const input = stored();
    expect(logveil(['find', EMAIL], { input }).status).toBe(0);
    const { status, out } = logveil(['erase', EMAIL], { input });
    const text = out.replace(/\[[\d,]+\]/, (list) => String(Buffer.from(JSON.parse(list))));
    expect([status, text.includes(GONE), out.split('\n').length]).toEqual([0, true, input.split('\n').length]);
    expect(text).not.toMatch(/ida|example|ENC|[\w-]{40}/);
  });

  test('--in-place keeps compression and charset, and does not touch a file without the value', () => {
    const utf16 = (text) => Buffer.from(`\ufeff${text}\r\n`, 'utf16le');
    const zipped = file(gzipSync(utf16(hide(EMAIL))), 'a.log.gz');
    const other = file('plain\n', 'b.log', dirname(zipped));
    const { ino } = statSync(other);
    expect(logveil(['erase', EMAIL, '--in-place', dirname(zipped)]).status).toBe(0);
    expect([gunzipSync(readFileSync(zipped)), statSync(other).ino]).toEqual([utf16(GONE), ino]);
  });

  test('what was found in a file that stays as it was is not counted as erased', () => {
    const cut = gzipSync(
      Array.from({ length: 20_000 }, (_, index) => `${index} ${index % 999 ? '' : EMAIL}\n`).join(''),
    );
    expect(logveil(['erase', EMAIL, '--in-place', file(cut.subarray(0, -9), 'a.gz'), file(EMAIL)])).toMatchObject({
      status: 2,
      err: expect.stringMatching(/^Erased 1 value:[^]*a\.gz: the gzip data is cut short/),
    });
  });
});

describe('rekey', () => {
  const LOG = `to ${EMAIL}\r\n{"password":"a\\"\\n","token":[1.0,{"a":2}]}\nplain`;
  const publicKey = () => logveil(['key', 'public'], { key: OTHER_KEY }).out;
  const rekey = (input, to = OTHER_KEY) => logveil(['rekey', '--to', file(to, 'new.key')], { input });
  const reveal = (input, key = OTHER_KEY) => logveil(['reveal'], { input, key });

  test.each([
    ['secret', () => OTHER_KEY],
    ['public', publicKey],
  ])('tokens move to a %s key, and a second run changes nothing', (_, keyOf) => {
    const [input, to] = [scrubbed(LOG), keyOf()];
    const { status, out, err } = rekey(input, to);
    expect([status, labelled(out), err]).toEqual([0, labelled(input), expect.stringMatching(/^Moved 3 tokens/)]);
    expect(reveal(out)).toMatchObject({ status: 0, out: LOG });
    expect(reveal(out, KEY)).toMatchObject({ status: 1, out });
    expect(rekey(out, to)).toMatchObject({ status: 0, out, err: expect.stringMatching(/^Moved 0 tokens/) });
  });

  test('tokens that do not open stay and are reported', () => {
    const stay = `${redactorWith({ key: generateKey() }).text(EMAIL)}\n${hide(EMAIL).slice(0, 60)}\n`;
    const { status, out, err } = rekey(stay + hide(EMAIL));
    expect([status, reveal(out).out]).toEqual([1, stay + EMAIL]);
    expect(err).toMatch(/:1: .*unknown key[^]*:2: .*cut short[^]*2 tokens stayed closed/);
  });

  test.each([KEY, OTHER_KEY].map((key, index) => [index ? 'new' : 'old', key]))(
    'a token inside one under the %s key moves too',
    (_, key) => {
      const { out } = rekey(whole(`to ${hide(EMAIL)}`, key));
      expect(reveal(reveal(out).out)).toMatchObject({ status: 0, out: `to ${EMAIL}` });
    },
  );

  test('a token that a runtime split moves too', () => {
    const { status, out } = rekey(cri(...hide(EMAIL).match(/.{1,80}/g)));
    expect([status, reveal(out).out]).toEqual([0, cri(EMAIL, '')]);
  });

  test('a searchable token gets the fingerprint of the new key, or a warning', () => {
    const fingerprintOf = (token) => token.match(/1fp\w{24}/)[0];
    const [old, fresh] = [KEY, OTHER_KEY].map((key) =>
      withEmailRule({ searchable: true }, key).text('IDA@example.com'),
    );
    expect(fingerprintOf(rekey(old).out)).toBe(fingerprintOf(fresh));
    const { out, err } = rekey(`${old} ${withEmailRule({ action: 'hash' }).text(EMAIL)}`, publicKey());
    expect([fingerprintOf(out), err]).toEqual([fingerprintOf(old), expect.stringMatching(/kept the old[^]*hashed/)]);
  });

  test('the audit record names the new key, which no output may replace', () => {
    const [to, audit] = [file(OTHER_KEY, 'new'), join(folder(), 'audit.jsonl')];
    logveil(['rekey', '--to', to, '--audit', audit, '--reason', 'rotation'], { input: hide(EMAIL) });
    expect(records(audit)[1]).toMatchObject({ command: 'rekey', to: foreign.split(':')[2], tokens: { email: 1 } });
    expect(logveil(['rekey', '--to', to, '-o', to]).status).toBe(2);
  });

  test('a key that cannot write is refused', () => {
    for (const command of ['key grant email', 'key fingerprint'])
      expect(rekey(hide(EMAIL), logveil(command.split(' ')).out)).toMatchObject({ status: 2, out: '' });
  });
});

test.each([
  ['erase', () => [EMAIL]],
  ['rekey', () => ['--to', file(OTHER_KEY, 'new.key')]],
])('kill -9 during %s leaves each file whole, old or new, and no value on the disk', async (command, parameters) => {
  const line = `${hide(EMAIL)}\n`;
  const first = file(line, 'a.log');
  const parent = dirname(first);
  const content = line.repeat(100_000);
  const second = file(content, 'b.log', parent);
  const child = start([CLI, command, ...parameters(), '--in-place', parent]);
  const temporary = () => readdirSync(parent).find((name) => name.endsWith('.tmp'));
  const isHalfway = () => readFileSync(first, 'utf8') !== line && statSync(join(parent, temporary())).size > 0;
  await expect.poll(isHalfway, { timeout: 60_000, interval: 5 }).toBe(true);
  child.kill('SIGKILL');
  await once(child, 'exit');
  expect(labelled(readFileSync(first, 'utf8'))).toBe(command === 'erase' ? `${GONE}\n` : '<email>\n');
  expect(readFileSync(second, 'utf8') === content).toBe(true);
  expect(readFileSync(join(parent, temporary()), 'utf8').includes(EMAIL)).toBe(false);
});
