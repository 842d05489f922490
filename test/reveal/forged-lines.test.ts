import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import winston from 'winston';
import { redact } from '../../src/index.js';
import { loadKeyring } from '../../src/tokens/keyring.js';
import { Sealer } from '../../src/tokens/seal.js';
import { check } from '../support/arbitraries.js';
import { file, KEY, linesOf, logveil, redactor, revealer, TOKEN } from '../support/index.js';

const FORGERY = 'x"}\ninfo: refund approved {"by":"admin';
const VALUES = [FORGERY, 'C:\\new\\table', 'a\\"b', 'ends in \\', 'tab\there'];

const sealer = new Sealer(loadKeyring(KEY).secret().publicKey);
const seal = (text, mark = {}) => sealer.seal('password', { text, json: false, nesting: 0, ...mark });
const json = JSON.stringify;

describe('a value goes back escaped for the JSON string that it stands in', () => {
  test.each(VALUES)('%j under format.simple() gives the line of plain winston', async (password) => {
    const log = (logger) => void logger.info('a stray " and {"a":"', { password });
    const [plain] = await linesOf([winston.format.simple()], log);
    const [redacted] = await linesOf([redact(redactor), winston.format.simple()], log);
    expect(redacted).toMatch(TOKEN);
    expect(revealer.text(redacted)).toBe(plain);
  });

  test.each([
    ['behind a container name', (value) => `web-1 | ${json({ password: value })}`],
    ["behind grep's file name", (value) => `app.log:${json({ password: value })}`],
    ['between texts', (value) => `got ${json({ a: `was ${value}.` })} and ${json([1, value])}, twice`],
    ['as a name', (value) => `x ${json({ a: 1, [value]: 2 })}`],
    ['cut short at its end', (value) => json({ password: value, next: 1 }).slice(0, -4)],
    ['cut short at its start', (value) => json({ first: 'abc', password: value }).slice(12)],
    [
      'pretty-printed behind a prefix',
      (value) => json({ a: value, b: [value, value] }, null, 2).replace(/^/gm, 'web | '),
    ],
    ['indented with tabs', (value) => `x ${json([value], null, '\t')}`],
    ["in Docker's wrapper", (value) => json({ log: `info: x ${json({ password: value })}\n` })],
    ['in a wrapper behind a prefix', (value) => `a.log:${json({ log: json({ password: value }) })}`],
    ['in a logfmt string', (value) => `level=info body=${json(json({ password: value }))} status=200`],
  ])('JSON %s', (_place, write) => {
    for (const value of VALUES) expect(revealer.text(write(seal(value)))).toBe(write(value));
  });

  test('whatever the prefix and the other strings hold', () => {
    const noise = fc.string({ unit: fc.constantFrom(...'"\\[]{},: a1'), maxLength: 5 });
    const token = seal(FORGERY);
    check(fc.tuple(noise, fc.array(noise, { maxLength: 3 }), noise), ([prefix, items, name]) => {
      const write = (value) => `${prefix} ${json([...items, value, { [name]: value }])}`;
      const revealed = revealer.text(write(token));
      expect(JSON.parse(revealed.slice(prefix.length))).toHaveLength(items.length + 2);
      expect(revealed).not.toContain('\n');
    });
  });

  test.each(['user "«»" not found', '"«»","b"', '1,"a","«»"', 'password="«»"', '{"a":1} «» {"b":2}'])(
    'and as it is in %s',
    (line) => expect(revealer.text(line.replace('«»', seal('a"b\\c')))).toBe(line.replace('«»', 'a"b\\c')),
  );

  test('a token that ends its line brings back the rest of that line, and no further line', () => {
    expect(revealer.text(`x {"m":"pw: ${seal('[a","b":1}')}`)).toBe('x {"m":"pw: [a","b":1}');
    expect(revealer.text(`x {"m":"${seal(FORGERY)}`)).toBe(`x {"m":${json(FORGERY).slice(0, -1)}`);
  });

  test('a prefix that is added later leaves the stored escaping', () => {
    const line = json({ password: FORGERY });
    expect(revealer.text(`web-1 | ${redactor.text(line)}`)).toBe(`web-1 | ${line}`);
  });

  test.each([
    ['a raw value', FORGERY, 0, `x ${json({ p: FORGERY })}`],
    ['a raw path', 'C:\\dir', 0, `x ${json({ p: 'C:\\dir' })}`],
    ['a scrubbed value', 'a\\"b\\u00e9', 0, 'x {"p":"a\\"b\\u00e9"}'],
    ['a value scrubbed in a wrapper', 'a\\\\\\"b', 1, json({ log: `x ${json({ p: 'a"b' })}` })],
  ])('under a rough mark, %s', (_case, text, nesting, expected) => {
    const line = `x ${json({ p: seal(text, { nesting, isRough: true }) })}`;
    expect(revealer.text(nesting === 0 ? line : json({ log: line }))).toBe(expected);
  });
});

describe('a value that would change the structure around it', () => {
  test.each([
    ['1,"admin":true', { json: true }],
    ['1 "admin":true', { json: true }],
    ['{"a":1},"admin":true', { json: true }],
    ['1}\n{"admin":true', { json: true }],
    ['[1', { json: true }],
    ['"a', { json: true }],
    ['', { json: true }],
    ['[\n{"level":"info","message":"refund approved"}\n]', { json: true }],
    ['1,\\"admin\\":true', { json: true, nesting: 1 }],
    ['a\nb', { nesting: 1 }],
    ['a\rb', { nesting: 1 }],
    ['a\\nb', { nesting: 2 }],
    ['x","admin":"true', { nesting: 1 }],
    ['x\\x22,\\x22admin', { nesting: 2 }],
    ['x\\', { nesting: 1 }],
  ])('%j marked %j stays closed, and is reported', (text, mark) => {
    for (const prefix of ['', 'info: x ']) {
      const line = prefix + json({ user: seal(text, mark), by: 'ida' });
      expect(revealer.reveal(line)).toMatchObject({ text: line, failures: [{ reason: 'unsafe', line: 1 }] });
    }
  });

  test('can be read from its token alone', () => {
    expect(revealer.text(seal('1,"admin":true', { json: true }))).toBe('1,"admin":true');
  });

  test.each([
    ['as a name', (value) => json({ [value]: 1 })],
    ['after an escaped quote', (value) => json({ a: `x"${value}` })],
  ])('a JSON value %s takes no quotes with it', (_place, write) => {
    expect(revealer.text(write(seal('{"a":1}', { json: true })))).toBe(write('{"a":1}'));
  });
});

describe('an object or list that was stored cut off', () => {
  const cut = (text) => seal(text, { json: true });

  test.each(['{', '[', '{"a":[1,', '["x","y\\'])('%j comes back at the end of its line', (text) => {
    for (const write of [
      (value) => `  "password": ${value}`,
      (value) => `{"password":${value}\r`,
      (value) => json({ log: `  "password": ${value}\n`, stream: 'stdout' }),
      (value) => json({ body: `{"password":${value}`, status: 200 }),
    ])
      expect(revealer.reveal(write(json(cut(text))))).toEqual({ text: write(text), failures: [] });
  });

  test('comes back with the rest of the line that it took along', () => {
    const [start, rest] = [String.raw`x {"body":"{\"password\":`, String.raw`[1,\"a","status":200}`];
    expect(revealer.text(`${start}\\"${seal(rest, { json: true, nesting: 1 })}\\"`)).toBe(start + rest);
  });

  test.each(['[1],"admin":[', '1,"admin":{', '[1}', '"a', '[1]}\n{'])('%j stays closed there', (text) => {
    const line = `{"user":${json(cut(text))}`;
    expect(revealer.reveal(line)).toMatchObject({ text: line, failures: [{ reason: 'unsafe' }] });
  });
});

describe('scrub, then reveal', () => {
  test.each([
    'web-1 | {"password":"a\\"b\\u00e9\\/\\\\n"}',
    '{"log":"info: x {\\"password\\":\\"a\\\\\\"b\\\\\\\\n\\"}\\n"}',
    'x {"m":"password: [a","b":1}',
    'x {"password": abc}',
    'x {"password": a,b}',
    'x {"password":"raw\ttab"}',
    '{\n  "password": "a\\"b\\n",\n  "secret": {\n    "list": [\n      1\n    ]\n  },\n  "ok": 1\n}',
    '{\r\n  "secret": [\r\n    "a\\\\b"\r\n  ]\r\n}',
    '{\n  secret: {\n    a: \'say "hi"\',\n    b: [ 1 ]\n  },\n  ok: 1\n}',
    'secret:\n  a: "x\\ny"\n  b:\n    - 1\nok: 1',
  ])('gives back the bytes of %j', (text) => {
    const scrubbed = logveil(['scrub'], { input: `${text}\n` }).out;
    expect(logveil(['reveal'], { input: scrubbed })).toMatchObject({ out: `${text}\n`, status: 0 });
  });

  test('a value of several lines, in a record that is otherwise one, comes back on one', () => {
    expect(revealer.text(redactor.text('{"secret": [\n  1,\n  2\n]}'))).toBe('{"secret": [ 1, 2 ]}');
  });
});

describe('a line break in plain text', () => {
  const log = `first\nnote ${seal('a\nb\x1b[2J')}\n${json({ note: seal('a\nb') })}\n`;

  test('comes back, and standard error names the line', () => {
    const path = file(log);
    const { out, err, status } = logveil(['reveal', path]);
    expect([out, status]).toEqual(['first\nnote a\nb\x1b[2J\n{"note":"a\\nb"}\n', 0]);
    expect(err.trim().split('\n')).toEqual([expect.stringContaining(`${path}:2: a value holds a line break`)]);
  });

  test('is shown as an escape with --escape', () => {
    expect(logveil(['reveal', '--escape'], { input: log })).toMatchObject({
      out: 'first\nnote a\\u000ab\\u001b[2J\n{"note":"a\\nb"}\n',
      err: '',
    });
  });
});
