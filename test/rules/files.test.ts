import { mkdirSync, renameSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { spawnSync } from 'node:child_process';
import { describe, expect, onTestFinished, test } from 'vitest';
import { resolveRuleText } from '../../src/rules/resolve.js';
import { envWith, file, folder, KEY, redactorWith } from '../support/index.js';

const CLEAN = '{\n "extends": ["pci"],\n "rules": [{ "id": "x", "pattern": "é€\\\\d", "action": "replace" }]\n}\n';

function problemsOf(content) {
  const path = file(content, 'team.json');
  try {
    redactorWith({ rules: path });
  } catch (error) {
    return error.message.replaceAll(path, 'team.json');
  }
}

const oneRule = (properties) => `{"rules": [\n{"id": "x", ${properties}}\n]}`;

test.each([
  ['a BOM', `\ufeff${CLEAN}`],
  ['UTF-16', Buffer.from(`\ufeff${CLEAN}`, 'utf16le')],
  ['big-endian UTF-16 without a BOM', Buffer.from(CLEAN, 'utf16le').swap16()],
  ['Windows-1252', Buffer.from(CLEAN.replace('€', '\x80'), 'latin1')],
  ['decomposed accents', CLEAN.normalize('NFD')],
  ['CRLF', CLEAN.replaceAll('\n', '\r\n')],
  ['comments', `// ours\n${CLEAN.replace('[{', '[ /* “one” */ {')}`],
  ['trailing commas', CLEAN.replace(' }]', ', },],')],
  ['no-break spaces', CLEAN.replaceAll('\n ', '\n\xa0')],
  ['other letter case and stray spaces', CLEAN.replace('"replace"', '" Replace"').replace('"pci"', '"PCI "')],
])('a file with %s gives the same rules', (_form, content) => {
  expect(redactorWith({ rules: file(content, 'team.json') }).text('é€1 cvv=123')).toBe(
    '[REDACTED:x] cvv=[REDACTED:cvv]',
  );
});

test.each([
  [
    oneRule('"fields": ["a"], "action": "encrpyt"'),
    'team.json:2:40: rule "x": unknown action "encrpyt". Did you mean "encrypt"?',
  ],
  [oneRule('"feilds": ["a"]'), 'team.json:2:13: rule "x": unknown key "feilds". Did you mean "fields"?'],
  [oneRule('"pattern": "a", "validator": "lunh"'), 'unknown validator "lunh". Did you mean "luhn"?'],
  ['{"extends": ["pic"]}', 'team.json:1:14: unknown pack "pic". Did you mean "pci"?'],
  ['{"extends": ["./gone.json"]}', 'gone.json: no such file'],
  ['{"extends": ["./team.json"]}', 'cycle: team.json -> team.json'],
  ['{"rules": [{"id": "emial", "enabled": false}]}', /no inherited rule "emial" to override.*Did you mean "email"/],
  [oneRule('"action": "drop"'), 'this rule selects nothing'],
  [oneRule('"pattern": "a*"'), 'matches the empty string'],
  [oneRule('"pattern": "(?<=a)b"'), /no look-behind.*in a group/],
  [oneRule('"pattern": "a(?!b)"'), 'no look-ahead'],
  [oneRule('"pattern": "(a)\\\\1"'), /no back-references.*instead/],
  [oneRule('"pattern": "a("'), 'the pattern is not valid: missing closing )'],
  [oneRule('"pattern": "/a\\\\d/i"'), 'without slashes'],
  [oneRule('"pattern": "a\\d"'), 'team.json:2:26: a single backslash'],
  [oneRule('"pattern": "\\bID"'), 'reads "\\b" as a backspace'],
  [oneRule('“fields”: [“a”]'), 'team.json:2:13: curly quotes'],
  [oneRule('"fields": ["a"], "fields": ["b"]'), 'team.json:2:30: duplicate key "fields"'],
  [
    '{"rules": [{"id": "email"},\n{"id": "email"}]}',
    'team.json:2:8: rule "email": duplicate id: it is also at team.json:1:19',
  ],
  [oneRule('"fields": "a"'), '"fields" must be a list in [ ]'],
  [oneRule('"fields": ["a"], "enabled": "no"'), 'must be true or false'],
  [oneRule('"fields": ["a*"]'), 'a field is a plain name'],
  [oneRule('"fields": ["a"], "near": ["b"]'), '"near" does nothing without a "pattern"'],
  [oneRule('"fields": ["a"], "replacement": "b"'), '"replacement" does nothing without "action": "replace"'],
  [oneRule('"fields": ["a"] "action": "drop"'), 'team.json:2:29: a comma is missing'],
  ['{"rules": [{"id": "card", "mask": {"suffix": 6}}]}', 'at most its first 8 and last 4'],
  ['{"rules": [{"fields": ["a"]}, null]}', /"id" is missing.\n.*must be an object/],
  [oneRule('"add": {"fields": ["a"]}'), 'there is no inherited rule "x" to add to'],
  ['{"rules": [{"id": "email", "add": {"feilds": []}}]}', 'Did you mean "fields"?'],
  ['{"rules": [{"id": "email", "add": {"contexts": [{"beside": {"fields": [1]}}]}}]}', 'must be text in quotes'],
  ['{"rules": [{"id": "email", "add": {"patterns": [{"pattern": "a("}]}}]}', 'the pattern is not valid'],
  [oneRule('"contexts": [{"except": ["a"]}]'), 'this states no condition'],
  [oneRule('"contexts": [{"names": ["a"], "under": []}]'), '"under" must not be empty'],
  [oneRule('"contexts": [{"names": ["a"], "beside": {"value": "("}}]'), 'the pattern is not valid'],
  [oneRule('"fields": ["a"], "allow": {"shapes": ["crad"]}'), 'unknown shape "crad". Did you mean "card"?'],
  [oneRule('"fields": ["a"], "action": "mask", "mask": {"keep": "domian"}'), 'Did you mean "domain"?'],
  [oneRule('"fields": ["a"], "action": "mask", "mask": {"keep": "domain", "suffix": 2}'), 'do nothing beside "keep"'],
  ['{"readable": ["a*"]}', 'team.json:1:15: a path is names joined by dots'],
  ['{"version": 2}', 'upgrade logveil'],
  ['[]', 'the file must be an object'],
  ['', 'the file is empty'],
  ['PK\x03\x04\0\0\0', 'not a plain text file'],
])('the fault in %j is named', (content, message) => {
  expect(problemsOf(content)).toMatch(message);
});

test.each([
  ['UTF-8 with a stray byte', Buffer.concat([Buffer.from(`${CLEAN}// `), Buffer.of(0xe9)])],
  ['GBK', Buffer.from('{"description": "\xbb\xe1\xd4\xb1"}', 'latin1')],
])('a file in %s is refused, not misread', (_charset, content) => {
  expect(problemsOf(content)).toMatch('Save it as UTF-8');
});

test.each([
  ['its own spelling', KEY],
  ['hex', 'c4'.repeat(32)],
  ['base64 that a path would lose a slash of', `Qm9//${'aZ3k'.repeat(9)}9w=`],
])('a key in %s is not echoed when it is given as the rules', (_form, key) => {
  for (const rules of [key, ` "${key}"`, { extends: [key] }, { [key]: 1 }]) {
    expect(() => redactorWith({ rules })).toThrow(/a key/);
    expect(() => redactorWith({ rules })).not.toThrow(key.slice(12, 30));
  }
});

test('a text is checked without files, and its problems have offsets', () => {
  const text = oneRule('"fields": ["a"], "action": "hide"');
  const [{ offset, length }] = resolveRuleText(text, 'team.json', {
    actions: ['encrypt', 'mask', 'replace'],
    validators: [],
  }).problems;
  expect(text.slice(offset, offset + length)).toBe('"hide"');
});

test('a file over 5 MB is refused', () => {
  expect(problemsOf(' '.repeat(5_000_001))).toMatch('larger than 5 MB');
});

test('all problems are listed at once, in the order of the file', () => {
  const lines = problemsOf(
    '{"rules": [\n{"id": "a", "pattern": "b*"},\n{"id": "c", "fields": [1], "pattern": "a\\d"},\n{"id": "d", "fields": ["e"], "action": "hide"}\n]}',
  ).split('\n');
  expect(lines.map((line) => line.split(':')[1])).toEqual(['2', '3', '3', '4']);
});

describe('watch', () => {
  const hiding = (word, more = {}) =>
    JSON.stringify({ rules: [{ id: 'x', pattern: word, action: 'replace', replacement: 'X', ...more }] });
  const PATIENCE = { timeout: 30_000 };

  function watching(rules) {
    const errors = [];
    const redactor = redactorWith({ rules, watch: true, onError: (error) => errors.push(error.message) });
    onTestFinished(() => redactor.close());
    return { errors, result: () => redactor.text('one two') };
  }

  test('applies a rename on save of an extended file', async () => {
    const parent = folder();
    const base = file(hiding('one'), 'base.json', parent);
    const { result } = watching(file({ extends: ['./base.json'] }, 'top.json', parent));
    renameSync(file(hiding('two'), 'saved', parent), base);
    await expect.poll(result, PATIENCE).toBe('one X');
  });

  test('applies the symlink swap of a ConfigMap', async () => {
    const parent = folder();
    for (const word of ['one', 'two']) {
      mkdirSync(join(parent, word));
      file(hiding(word), 'rules.json', join(parent, word));
      symlinkSync(word, join(parent, `..${word}`));
    }
    symlinkSync('..one/rules.json', join(parent, 'rules.json'));
    const { result } = watching(join(parent, 'rules.json'));
    renameSync(join(parent, '..two'), join(parent, '..one'));
    await expect.poll(result, PATIENCE).toBe('one X');
  });

  test.each([
    ['is broken', '{"rules": [', /closing/],
    ['fails its examples', hiding('two', { examples: { match: ['three'] } }), /should match/],
  ])('keeps the last good rules while the file %s', async (_state, content, message) => {
    const path = file(hiding('one'), 'rules.json');
    const { errors, result } = watching(path);
    writeFileSync(path, content);
    await expect.poll(() => errors.join(), PATIENCE).toMatch(message);
    expect(result()).toBe('X two');
    writeFileSync(path, hiding('two'));
    await expect.poll(result, PATIENCE).toBe('one X');
  });

  test('does not keep the process alive', () => {
    const code = `require('./dist/cjs/index.js').createRedactor({ rules: process.argv[1], watch: true })`;
    expect(
      spawnSync(process.execPath, ['-e', code, file(hiding('one'))], { env: envWith(), timeout: 60_000 }).status,
    ).toBe(0);
  });
});
