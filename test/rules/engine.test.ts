import { expect, test } from 'vitest';
import schema from '../../rules/schema.json';
import { DETECTORS } from '../../src/detect/detectors/index.js';
import { VALIDATORS } from '../../src/detect/validators/index.js';
import { createDryRun } from '../../src/redact/dry-run.js';
import { runExamples } from '../../src/rules/examples.js';
import { PACKS } from '../../src/rules/packs.js';
import { CARD, EMAIL, file, folder, labelled, MASKED, opened, redactorWith, revealer } from '../support/index.js';

const only = (...rules) => redactorWith({ rules: { extends: [], rules } });
const X = { id: 'x', action: 'replace', replacement: 'X' };

/** Checks that a live value and its JSON text get the same treatment. */
function both(redactor, event) {
  const live = JSON.parse(labelled(JSON.stringify(redactor.value(event))));
  expect(JSON.parse(labelled(redactor.text(JSON.stringify(event, null, 1))))).toEqual(live);
  return live;
}

test.each([...PACKS])('the pack %s passes every check that a rule file gets, and its examples', (_name, pack) => {
  const { ruleSet } = createDryRun({ rules: pack });
  expect(runExamples(ruleSet, VALIDATORS, 'all').failures).toEqual([]);
  expect(
    ruleSet.rules.filter(
      ({ entry }) => !entry.description || !entry.examples.match.length || !entry.examples.ignore.length,
    ),
  ).toEqual([]);
});

test('the schema describes every property and offers every built-in name', () => {
  const undescribed = ({ properties = {}, items }) => [
    ...Object.entries(properties).flatMap(([name, inner]) => (inner.description ? undescribed(inner) : [name])),
    ...(items ? undescribed(items) : []),
  ];
  expect(undescribed(schema)).toEqual([]);
  const { validator, detector } = schema.properties.rules.items.properties;
  expect(new Set(validator.examples)).toEqual(new Set(Object.keys(VALIDATORS)));
  expect(detector.examples).toEqual(Object.keys(DETECTORS));
});

test('the frozen version 1 file still means the same', () => {
  const event = {
    note: 'order ref=123456 L79927398713 from 203.0.113.9',
    diagnosis: 'flu',
    public: { diagnosis: 'flu' },
    patient: { a: { notes: 1, diagnosis: 'n/a' } },
    to: ['support@example.com', EMAIL],
    traceId: CARD,
  };
  expect(both(redactorWith({ rules: 'test/fixtures/rules-v1.json' }), event)).toEqual({
    note: 'order ref=(customer) L#########13 from <ipv4>',
    public: { diagnosis: 'flu' },
    patient: { a: { diagnosis: 'n/a' } },
    to: ['support@example.com', '<email>'],
    traceId: CARD,
  });
});

test.each([
  ['apiKey', ['X-API-Key', 'mailer_api_key', 'apikey', 'APIKey', 'api key', 'apiKey2'], ['apiKeyId', 'rapiKey']],
  ['token', ['accessToken', 'user.token', 'TOKEN'], ['tokenType', 'max_tokens', 'betoken']],
  ['s3Key', ['S3_KEY', 's_3-key'], ['key']],
  ['пароль', ['новый_Пароль'], ['беспароль']],
  ['İsim', ['İsim', 'isim', 'İSİM', 'İsim'.toLowerCase()], ['resim']],
  ['κωδικος', ['ΚΩΔΙΚΟΣ', 'κωδικος'], ['κωδικοι']],
])('the field %s compares by words, in objects and in text', (field, hidden, kept) => {
  const redactor = only({ ...X, fields: [field] });
  for (const name of [...hidden, ...kept]) {
    const value = hidden.includes(name) ? 'X' : 'v';
    expect(both(redactor, { a: { [name]: 'v' } })).toEqual({ a: { [name]: value } });
    expect(redactor.text(`at 1, ${name}=v`)).toBe(`at 1, ${name}=${value}`);
  }
});

test('booleans, null and empty strings stay under a field', () => {
  const event = { a: { password: true }, b: { password: null }, c: { password: '' } };
  expect(both(redactorWith(), event)).toEqual(event);
});

test.each([
  ['a.b', { a: { b: 'X', c: { b: 1 } }, b: 1 }],
  ['a.*.b', { a: { c: { b: 'X' }, b: 1 } }],
  ['a.**.b', { a: { b: 'X', c: [{ d: { b: 'X' } }] }, b: 1 }],
  ['a[*].b', { a: [{ b: 'X' }, { b: 'X', c: 1 }] }],
  ['a[1]', { a: [1, 'X', 1] }],
  ['a.b', { a: [{ b: 'X' }], 'a.b': 'X' }],
])('the path %s selects its places', (path, expected) => {
  expect(both(only({ ...X, paths: [path] }), JSON.parse(JSON.stringify(expected).replaceAll('"X"', '2')))).toEqual(
    expected,
  );
});

test.each([
  ['ref=(\\d+)', 'é😀 ref=12 ref=3', 'é😀 ref=X ref=X'],
  ['(a|b)-(?P<value>\\d+)', 'a-12', 'a-X'],
  ['(CUST|MEM)-\\d+', 'MEM-12', 'X'],
  ['(\\d+)-(\\d+)', '1-2', 'X'],
  ['(?i)caf\\u00e9', '\udc80 CAFÉ', '\udc80 X'],
  ['k[^(?<]+', 'kPq(r', 'X(r'],
  ['\\(?(?<value>[(?<a>]+)', 'P<a>', 'PX'],
  ['k[Y-[:alpha:]', 'kZ k: kb', 'X X kb'],
  ['k[\\d-z]', 'k- kz k7 kb', 'X X X kb'],
  ['k\\p{Emoji}', 'k😀 kk', 'X kk'],
  ['k\\pL{1,500}', 'kéa 1', 'X 1'],
  ['k\\p{Lu}', 'k\ua7cb kÉ ké', 'X X ké'],
  ['\\Qa.b/\\E+', 'a.b// axb/', 'X axb/'],
])('the pattern %s turns %j into %j', (pattern, text, expected) => {
  expect(only({ ...X, pattern }).text(text)).toBe(expected);
});

test('an allow pattern may end inside \\Q', () => {
  expect(only({ ...X, fields: ['k'], allow: { patterns: ['\\Qa.b'] } }).text('k=a.b k=axb')).toBe('k=a.b k=X');
});

test('"near" looks before, after and at the field name', () => {
  const event = {
    a: 'member 1234',
    b: '1234 is the Member',
    memberNo: 1234,
    c: 'remember 1234',
    d: `member${' '.repeat(60)}1234`,
  };
  expect(both(only({ ...X, pattern: '\\d{4}', near: ['member'] }), event)).toEqual({
    ...event,
    a: 'member X',
    b: 'X is the Member',
    memberNo: 'X',
  });
});

test('"drop" takes the key and its comma too', () => {
  const redactor = only({ id: 'x', fields: ['note'], action: 'drop' });
  expect(both(redactor, { note: 1, a_note: 2, b: { note: {} }, c: 3, c_note: [], d_note: 4 })).toEqual({ b: {}, c: 3 });
  expect(redactor.text('a=1 note=b c=2')).toBe('a=1  c=2');
});

test('"hash" writes one word for all spellings of a value, once', () => {
  const redactor = redactorWith({ rules: { rules: [{ id: 'email', action: 'hash' }] } });
  const word = redactor.text(EMAIL);
  expect(word).toMatch(/^[a-z\d]{27}$/);
  expect(redactor.text('email=IDA.FROST%40example.com')).toBe(`email=${word}`);
  expect(redactor.value({ email: word })).toEqual({ email: word });
});

test('overlapping findings are joined, and the strongest action wins', () => {
  expect(only({ id: 'm', pattern: 'abcd', action: 'mask' }, { ...X, pattern: 'cdef' }).text('1abcdef2')).toBe('1X2');
  expect(
    opened(only({ id: 'a', pattern: 'abcd' }, { id: 'b', pattern: 'cdef' }, { ...X, pattern: 'fg' }).text('1abcdefg2')),
  ).toBe('1«abcdeX»2');
});

test('a file extends the default, and a base that comes twice does not undo an override', () => {
  const parent = folder();
  file({ rules: [{ id: 'email', enabled: false }] }, 'a.json', parent);
  file({ rules: [{ ...X, fields: ['note'] }] }, 'b.json', parent);
  const rules = file({ extends: ['./a.json', './b.json'] }, 'top.json', parent);
  expect(redactorWith({ rules }).text(`${EMAIL} ${CARD} note=1`)).toBe(`${EMAIL} ${MASKED} note=X`);
});

test('whole-message leaves what charts need, masks cards first, and opens in one reveal', () => {
  const redactor = redactorWith({ rules: 'whole-message' });
  const readable = { level: 'error', timestamp: '2026-01-05T09:00:00Z', service: 'billing' };
  const event = { ...readable, message: `${EMAIL} paid with ${CARD}`, order: { id: 7, password: 'x' } };
  expect(both(redactor, event)).toEqual({ ...readable, message: '<whole-message>', order: '<whole-message>' });
  for (const line of [JSON.stringify(redactor.value(event)), redactor.text(JSON.stringify(event))]) {
    expect(JSON.parse(revealer.text(line))).toEqual({ ...event, message: `${EMAIL} paid with ${MASKED}` });
  }
  expect(opened(redactor.text(`paid ${CARD}`))).toBe(`«paid ${MASKED}»`);
});
