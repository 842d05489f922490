import fc from 'fast-check';
import { expect, test } from 'vitest';
import { RuleDraft } from '../../src/workbench/rule-draft.js';

const draftOf = (text) => new RuleDraft({ name: 'rules.json', text, bases: [] });
const off = (id) => ({ kind: 'switch', id, isOn: false });
const on = (id) => ({ kind: 'switch', id, isOn: true });
const action = (id, name, keep) => ({ kind: 'action', id, action: name, keep });
const add = (id, list, item) => ({ kind: 'add', id, list, item });
const pack = (name, isOn) => ({ kind: 'pack', pack: name, isOn });
const rules = (...entries) => `{\n  "rules": [\n    ${entries.join('\n    ')}\n  ]\n}`;

test.each([
  [
    'adds to an inherited rule',
    '{\n  "rules": []\n}',
    add('password', 'fields', 'losung'),
    rules('{ "id": "password", "add": { "fields": ["losung"] } }'),
  ],
  [
    "adds to the file's own rule",
    rules('{ "id": "a", "fields": ["x"] }'),
    add('a', 'fields', 'y'),
    rules('{ "id": "a", "fields": ["x", "y"] }'),
  ],
  [
    'leaves a comment on its line',
    rules('{ "id": "a", "fields": ["x"] } // why'),
    off('phone'),
    rules('{ "id": "a", "fields": ["x"] }, // why', '{ "id": "phone", "enabled": false }'),
  ],
  [
    'removes an entry that says nothing',
    rules('// why', '{ "id": "phone", "enabled": false }, // when', '{ "id": "a", "fields": ["x"] }'),
    on('phone'),
    rules('// why', ' // when', '{ "id": "a", "fields": ["x"] }').replace('\n     //', '\n //'),
  ],
  [
    'removes the settings of another action',
    rules('{ "id": "a", "fields": ["x"], "action": "mask", "mask": { "suffix": 2 } }'),
    action('a', 'drop'),
    rules('{ "id": "a", "fields": ["x"], "action": "drop" }'),
  ],
  [
    'keeps the default beside a pack',
    '{ "version": 1 }',
    pack('network', true),
    '{ "version": 1, "extends": ["default", "network"] }',
  ],
])('an edit %s', (_, before, edit, after) => {
  expect(draftOf(before).edited([edit]).file.text).toBe(after);
});

const FILES = [
  '{\n\xa0\xa0"rules":\xa0[{"id":"phone",\xa0"enabled":\xa0false\xa0,\xa0"action":\xa0"drop"}\xa0]\n}',
  '{}',
  '// one\n{ // two\n}\n// three',
  '{"extends":"default",/* one */"rules":[{"id":"own","fields":["x",],/* two */},],}',
  `{\n\t"extends": [ // one\n\t\t"default" // two\n\t],\n\t"rules": [\n\t\t{ // three\n\t\t\t"id": "email", // four\n\t\t\t"action": "mask", /* five */\n\t\t\t"mask": { // six\n "suffix": 2 }, // seven\n\t\t\t"enabled": false }, // eight\n\t\t{ "id": "own", "fields": ["a//b"] } // nine\n\t]\n}`,
];
const ids = fc.constantFrom('email', 'phone', 'own');
const edits = fc.oneof(
  ids.map(on),
  ids.map(off),
  fc
    .tuple(ids, fc.constantFrom(['encrypt'], ['mask'], ['mask', 'domain'], ['drop']))
    .map(([id, how]) => action(id, ...how)),
  fc
    .tuple(ids, fc.constantFrom('fields', 'allow.fields', 'allow.values'))
    .map(([id, list]) => add(id, list, 'say "x"')),
);

test('any edits leave a valid file that has all its comments and does what was asked', () => {
  const commentsOf = (text) => text.match(/(?<=\/[/*] )[a-z]+/g);
  fc.assert(
    fc.property(fc.constantFrom(...FILES), fc.array(edits, { maxLength: 8 }), (text, steps) => {
      let draft = draftOf(text);
      for (const edit of steps.filter(({ id }) => draft.rule(id))) {
        draft = draft.edited([edit]);
        expect(commentsOf(draft.file.text)).toEqual(commentsOf(text));
        const { entry, action } = draft.rule(edit.id);
        if (edit.kind === 'switch') expect(entry.enabled ?? true).toBe(edit.isOn);
        if (edit.kind === 'action') expect([action, entry.mask.keep]).toEqual([edit.action, edit.keep]);
        if (edit.kind === 'add') expect(edit.list.split('.').reduce((at, key) => at[key], entry)).toContain(edit.item);
      }
    }),
    { numRuns: 150 },
  );
});

test.each([
  [
    ['default', 'network'],
    [
      { id: 'ipv4', action: 'drop' },
      { id: 'mac', add: { fields: ['hw'] } },
    ],
    ['default'],
    [],
  ],
  [
    ['default', 'network'],
    [
      { id: 'mac', enabled: false },
      { id: 'ipv4', fields: ['ip'] },
    ],
    ['default'],
    ['ipv4'],
  ],
  [
    ['whole-message'],
    [
      { id: 'whole-message', action: 'drop' },
      { id: 'email', action: 'drop' },
    ],
    ['default'],
    ['email'],
  ],
  [['base.json', 'network'], [{ id: 'ipv4', action: 'drop' }], ['base.json'], ['ipv4']],
])('switching off the last of %j with %j leaves %j and the entries %j', (bases, entries, left, ids) => {
  const text = JSON.stringify({ extends: bases, rules: entries });
  const base = { name: 'base.json', text: '{ "extends": ["default", "network"] }' };
  const draft = new RuleDraft({ name: 'rules.json', text, bases: [base] }).edited([pack(bases.at(-1), false)]);
  expect(draft.ruleSet).toBeDefined();
  expect(JSON.parse(draft.file.text)).toEqual({ extends: left, rules: entries.filter(({ id }) => ids.includes(id)) });
});
