import { expect, test } from 'vitest';
import { CARD, EMAIL, labelled, MASKED, redactorWith, revealer, SECRET, TOKEN } from '../support/index.js';
import { expectHidden, findingsIn, rewriter, scrub } from './support.js';

const TIME = '2026-03-02T10:00:00.123456789Z';
const bytes = (text) => [...Buffer.from(text)];

/** Each writes one stored line, and reads the app's text from it. */
const WRAPPERS = {
  Docker: {
    write: (text, isPartial, stream = 'stdout') =>
      JSON.stringify({ log: isPartial ? text : `${text}\n`, stream, time: TIME }).replaceAll('<', '\\u003c'),
    read: (line) => JSON.parse(line).log,
  },
  CRI: {
    write: (text, isPartial, stream = 'stdout') => `${TIME} ${stream} ${isPartial ? 'P' : 'F'} ${text}`,
    read: (line) => line.slice(40) + (line[38] === 'P' ? '' : '\n'),
  },
  journald: {
    write: (MESSAGE, isPartial, _STREAM_ID = 'stdout') =>
      JSON.stringify({ _STREAM_ID, MESSAGE, _LINE_BREAK: isPartial ? 'line-max' : undefined }),
    read: (line) => JSON.parse(line).MESSAGE + (line.includes('line-max') ? '' : '\n'),
  },
};
const each = test.each(Object.entries(WRAPPERS));

/** The stored lines after scrubbing. Nothing is left to find in them, and they can be revealed. */
function scrubbed(lines, { isLossy = false, ...options } = {}) {
  const text = lines.join('\n');
  const result = scrub(text, options);
  expect(findingsIn(result, options)).toEqual([]);
  if (!isLossy) expect(revealer.text(result)).toBe(text);
  expect(result.split('\n')).toHaveLength(lines.length);
  return result.split('\n');
}
const appText = (lines, read) => labelled(lines.map(read).join(''));

each("%s: rules see the app's own line", (_name, { write, read }) => {
  const rules = redactorWith({ rules: { rules: [{ id: 'note', paths: ['user.note'] }] } });
  const lines = ['{"user":{"note":{"a":"b\\n"}},"note":1}', 'password: two "odd" words'].map((text) => write(text));
  expect(appText(scrubbed(lines, { rules }), read)).toBe('{"user":{"note":"<note>"},"note":1}\npassword: <password>\n');
});

each('%s: a line is read as one wherever it was split', (_name, { write, read }) => {
  const line = `{"card":"${CARD}","pan":${CARD},"cvv":"123","password":"f\\"ir","secret":{"a":["elm"]},"n":1}`;
  for (let cut = 1; cut < line.length; cut++) {
    const lines = [write(line.slice(0, cut), true), write('other', false, 'stderr'), write(line.slice(cut))];
    const [first, other, last] = scrubbed(lines, { isLossy: true });
    expect(other).toBe(lines[1]);
    const event = JSON.parse(appText([first, last], read));
    expect(event).toMatchObject({ card: MASKED, pan: MASKED, cvv: '[REDACTED:cvv]', n: 1 });
    expect(event.password).toMatch(/^(<password>)+$/);
    expect(JSON.stringify(event.secret)).not.toMatch(/e?lm|el/);
  }
});

each('%s: both halves of a value come back', (_name, { write }) => {
  const lines = [write('{"password":"a\\"fi', true), write('r\\\\', true), write('9\\n"}')];
  expect(scrubbed(lines).join()).not.toMatch(/a\\+"fi/);
});

each('%s: a document is read whole, with lines of another stream in it', (_name, { write, read }) => {
  const lines = JSON.stringify({ secret: ['fir', 7], n: 1 }, null, 2)
    .split('\n')
    .map((text) => write(text));
  const result = scrubbed(lines.toSpliced(2, 0, write('other', false, 'stderr'))).toSpliced(2, 1);
  expect(JSON.parse(appText(result, read))).toEqual({
    secret: [expect.stringMatching(/^<.*>$/), expect.stringMatching(/^<.*>$/)],
    n: 1,
  });
});

each("%s: a private key's short last row is hidden", (_name, { write, read }) => {
  const key = ['-----BEGIN PRIVATE KEY-----', 'QUJD'.repeat(16), 'QUJDQUJD', '-----END PRIVATE KEY-----', 'next'];
  expect(appText(scrubbed(key.map((text) => write(text))), read)).toBe(
    `${key[0]}\n<private-key>\n<private-key>\n${key[3]}\nnext\n`,
  );
});

each('%s: a part that nothing completes does not hold the log for ever', (_name, { write }) => {
  const others = `${write('other', false, 'stderr')}\n`.repeat(300);
  expect(
    rewriter()
      .write(`${write(`password=${SECRET}`, true)}\n${others}`)
      .endsWith(others),
  ).toBe(true);
});

test.each([`${TIME} `, 'shop-web-1  | ', `web_1 | ${TIME} `])(
  'a document behind %j on each line is read whole',
  (prefix) => {
    const lines = ['- name: API_SECRET', '  value: fir-9'].map((text) => prefix + text);
    expect(scrubbed(lines)[1]).toContain(`${prefix}  value: ENC[`);
  },
);

test("a wrapper's other members are searched", () => {
  const lines = [
    JSON.stringify({ _CMDLINE: `run --password=${SECRET}`, MESSAGE: `to ${EMAIL}`, USER_EMAIL: EMAIL }),
    JSON.stringify({ log: 'a\n', stream: 'stdout', attrs: { password: SECRET }, time: TIME }),
  ];
  expect(scrubbed(lines).join()).not.toMatch(/Plover|frost/);
});

test("a path through the wrapper's member holds too", () => {
  const rules = redactorWith({ rules: { rules: [{ id: 'note', paths: ['log.note'] }] } });
  const { write, read } = WRAPPERS.Docker;
  expect(appText(scrubbed([write('{"note":"a"}')], { rules }), read)).toBe('{"note":"<note>"}\n');
});

test("journald's bytes are masked in place, or become one token", () => {
  const line = (text) => JSON.stringify({ MESSAGE: bytes(`\x1b[32mé\x1b[39m ${text}`), _PID: '7' });
  expect(scrub(line('started'))).toBe(line('started'));
  expect(scrub(line(`${CARD} cvv=123`))).toBe(line(`${MASKED} cvv=[REDACTED:cvv]`));
  const [result] = scrubbed([line(`zoë@example.com ${CARD}`)], { isLossy: true });
  expect(labelled(result)).toBe('{"MESSAGE":"<email>","_PID":"7"}');
  expect(revealer.text(result)).toBe(line(`zoë@example.com ${MASKED}`));
});

const NANOSECONDS = '2026-03-04T10:00:0#.123456789Z';
const MARGINS = ['Mar  2 10:00:0# web shop[71]: ', '0|shop  | ', '[10:00:0#] INFO ', `${NANOSECONDS} app[web.1]: `];

test.each(MARGINS)('a document behind the margin %j is read whole', (margin) => {
  const stored = (lines) => lines.map((text, index) => margin.replace('#', index) + text);
  const lines = (first, second) =>
    stored(['got {', '  "password": [', `    "${first}",`, `    "${second}"`, '  ]', '}', 'idle']).toSpliced(
      3,
      0,
      'other',
    );
  expect(scrubbed(lines('fir', 'elm')).map(labelled)).toEqual(lines('<password>', '<password>'));
});

test.each(MARGINS)('YAML and XML are followed behind the margin %j', (margin) => {
  for (const marked of [
    ['env:', '  - name: DB_PASSWORD', '    value: «fir-9»', 'idle'],
    ['apiKeys:', '- «fir-9»', 'passwords:', '- «elm-8»', 'idle'],
    ['<login>', '  <password>', '    «fir-9»', '  </password>', '</login>', 'idle'],
  ])
    expectHidden(marked.map((text, index) => `${margin.replace('#', index)}${text}\n`).join(''));
});

each('%s: a margin inside the wrapper is followed', (_name, { write }) => {
  const lines = (value) => ['{', '  "apiKeys": [', `    "${value}"`, '  ]', '}'].map((text) => write(`INFO ${text}`));
  expect(scrubbed(lines('fir')).map((line) => line.replace(TOKEN, 'hidden'))).toEqual(lines('hidden'));
});

test("a time in nanoseconds may be the app's own, before the first line only", () => {
  const first = `${NANOSECONDS.replace('#', 0)} INFO`;
  expectHidden(`${first} {\n  "value": "«fir-9»",\n  "name": "DB_PASSWORD"\n}\n`);
  expectHidden(`${first} sent <password>\n  «fir-9»\n</password>\n`);
});

test.each([
  ['token: refreshing:', 'token:   fir-9'],
  ['INFO DB_PASSWORD = <unset>', 'INFO DB_PASSWORD =   fir-9'],
  ['Authorization: Bearer <none>', 'Authorization: Bearer   fir-9'],
  ['card number: -', 'card number:   4111111111111112'],
  ['password: {', 'password:   fir-9'],
])('a margin does not part a name from its value: %s', (first, second) => {
  expect(labelled(scrub(`${first}\n${second}\n`)).split('\n')[1]).toBe(labelled(scrub(second)));
});

test.each([
  [
    'with documents of their own',
    '0|api | config:\n0|api |   x: 1\n1|web | {\n1|web |   "apiKeys": [\n0|api |   y: 2\n1|web |     "«fir»"\n1|web |   ]\n1|web | }\n',
  ],
  [
    'that differ in a number',
    'a[1]: {\na[1]:   "apiKeys": [\na[2]:     at run (a.js:1:2)\na[2]: idle\na[1]:     "«fir»"\na[1]:   ]\na[1]: }\n',
  ],
  [
    'past midnight',
    'May  9 23:59:59 a: {\nMay  9 23:59:59 a:   "apiKeys": [\nMay 10 00:00:00 a:     "«fir»"\nMay 10 00:00:00 a:   ]\nMay 10 00:00:00 a: }\n',
  ],
])('writers behind margins are told apart: %s', (_name, marked) => expectHidden(marked));

test('a margin is searched too', () => {
  expect(scrub(`${EMAIL}: {\n${EMAIL}:   "a": 1\n${EMAIL}: }\n`)).not.toContain('frost');
});

each('%s: base64 with a card and a password stays encrypted when it is split', (_name, { write }) => {
  const body = Buffer.from(`{"password":"${SECRET}","card":"${CARD}"}`).toString('base64');
  const lines = [write(`body ${body.slice(0, 40)}`, true), write(body.slice(40))];
  expect(scrubbed(lines, { isLossy: true }).join()).not.toContain(body.slice(0, 30));
});

test('a member that is dropped from a selected object leaves it JSON', () => {
  const { write, read } = WRAPPERS.CRI;
  const rules = redactorWith({ rules: { rules: [{ id: 'gone', fields: ['gone'], action: 'drop' }] } });
  const lines = JSON.stringify({ secret: { a: 1, gone: 77, cvv: 123 } }, null, 1).split('\n');
  const result = scrubbed(
    lines.map((text) => write(text)),
    { rules, isLossy: true },
  );
  expect(JSON.parse(revealer.text(result.map(read).join('')))).toEqual({
    secret: { a: 1, '': '', cvv: '[REDACTED:cvv]' },
  });
});
