// In each log, « » marks what the user selects.
import { expect, test } from 'vitest';
import { runExamples } from '../../src/rules/examples.js';
import { warningsFor } from '../../src/rules/warnings.js';
import { waysToHide } from '../../src/workbench/hide.js';
import { waysToLeave } from '../../src/workbench/leave.js';
import { batchesOf } from '../../src/workbench/marks.js';
import { RuleDraft } from '../../src/workbench/rule-draft.js';
import { holderOf } from '../../src/workbench/spans.js';
import { whyFound } from '../../src/workbench/why.js';
import { CARD, EMAIL, SECRET } from '../support/index.js';

const draft = new RuleDraft({ name: 'rules.json', text: '{}', bases: [] });
const marksOf = (log, { engine }) => [...batchesOf(log, engine)].flatMap(({ marks }) => marks);

function read(marked) {
  const selection = { start: marked.indexOf('«'), end: marked.indexOf('»') - 1 };
  const text = marked.replace(/[«»]/g, '');
  return {
    log: { text, isTable: text.startsWith('id,') },
    selection,
    value: text.slice(selection.start, selection.end),
  };
}

test.each([
  ['{"locker":{"doorCode":"«7741»"},"n":1}', ['name doorCode']],
  ['{\n  "Locker Number": «7741»,\n  "n": 1\n}', ['name Locker Number']],
  ['GET /a?page=2&x_door=«north»&b=1', ['name x_door']],
  ['<a><Spitzname>«Idchen»</Spitzname></a>', ['name Spitzname']],
  ['{"größe":"«XL»"}', ['name größe']],
  ["INSERT INTO t (id, nick, kind) VALUES (1, '«Idchen»', 'x')", ['name nick']],
  ['id,door code,kind\n1,«7741»,x\n2,9921,y', ['name door code']],
  ['[«MBR-204817»] and [MBR-377052]', ['layout MBR-999999', 'layout AAA-999999']],
  ['[«FROST-1984»] once', ['layout AAAAA-9999']],
  ['{"«MBR-204817»":{"n":1}}', ['layout AAA-999999']],
  ['[«3f2b8c1e-0d4a»]', ['layout x9x9x9x9-x9x9']],
  ['parcel signed by «Ida Frost» today', ['words signed by Xxxx Xxxx']],
  ['Ida «Frost» signed', []],
  ['«Frost» is here', []],
  ['(signed by «ida»: done)', ['words signed by xxxx']],
  ['«ida.example.com»:443', []],
  ['db.example.com:«5432»', []],
  ['["Ida","«Frost»"]', []],
  ['["«Ida»","Frost"]', []],
  ['run --door-code «7741» --fast', ['name door-code']],
  ['{"message":"«MBR-204817» asked for a renewal"}', ['layout AAA-999999', 'wide name message']],
  ['«42» items', []],
  ['a «-» b', []],
])('the value in %j can be hidden by %j, which never take it in', (marked, expected) => {
  const { log, selection, value } = read(marked);
  const ways = waysToHide(log, selection, draft);
  expect(ways.map(({ kind, subject }) => `${kind} ${subject}`)).toEqual(expected);
  for (const { rule, kind } of ways) {
    const edited = draft.edited([{ kind: 'create', rule }]);
    expect(edited.file.text.toLowerCase()).not.toContain(value.toLowerCase());
    expect(warningsFor(edited.ruleSet)).toEqual([]);
    expect(runExamples(edited.ruleSet, {}, 'own')).toMatchObject({ count: 1, failures: [] });
    expect(holderOf(marksOf(log, edited), selection)).toMatchObject({
      ...(kind === 'wide name' ? {} : selection),
      rule: rule.id,
    });
  }
});

test.each(['{«"doorCode"»:"7741"}', 'a «doorCode=»7741', 'got «doorCode»: 7741', 'id,«doorCode»\n1,7741'])(
  '%j selects a name',
  (marked) => {
    const { log, selection } = read(marked);
    expect(waysToHide(log, selection, draft)).toMatchObject([{ rule: { id: 'door-code', fields: ['doorCode'] } }]);
  },
);

test.each([
  ['/a?cartToken=«c7f3a9e1b2»', ['name cartToken', 'value c7f3a9e1b2']],
  [`from «${EMAIL}»`, [`value ${EMAIL}`]],
  ['/a?to=«ida%40example.com»', ['value ida@example.com']],
  [`test card «${CARD}»`, [`value ${CARD}`]],
  [`id,password\n1,«${SECRET}»`, ['name password', `value ${SECRET}`]],
])('the finding in %j can be left by %j', (marked, expected) => {
  const { log, selection } = read(marked);
  const ways = waysToLeave(log, holderOf(marksOf(log, draft), selection), draft);
  expect(ways.map(({ kind, subject }) => `${kind} ${subject}`)).toEqual(expected);
  for (const { edits } of ways) expect(marksOf(log, draft.edited(edits))).toEqual([]);
});

test.each([
  ['/a?cartToken=«c7f3a9e1b2»', /the name "token"/],
  [`to «${EMAIL}»`, /email addresses/],
  ['applicant «536-22-8741»', /matches of "\\d\{3\}-/],
  [`{"password":"${SECRET}","note":"tried «${SECRET}» twice"}`, /repeats of what/],
])('the finding in %j is put down to %s', (marked, expected) => {
  const { log, selection } = read(marked);
  expect(whyFound(log, holderOf(marksOf(log, draft), selection), draft)).toMatch(expected);
});

test('each finding is highlighted in the result where its replacement stands', () => {
  const line = `{"a":${CARD},"b":"to ${EMAIL}","password":{"c":1}}\n`;
  const batches = [...batchesOf({ text: line.repeat(1000), isTable: false }, draft.engine)];
  const result = batches.map((batch) => batch.result).join('');
  const shown = batches.flatMap(({ marks }) => marks).map((mark) => result.slice(mark.result.start, mark.result.end));
  expect(shown).toEqual(Array(1000).fill(['"411111******1111"', '[REDACTED:email]', '"[REDACTED:password]"']).flat());
});

test.each([
  ['{}', 'from «203.0.113.42» ok', 'pack network'],
  ['{}', 'client=«2001:db8::7»', 'pack network'],
  ['{}', 'claim «AB 12 34 56 C»', 'pack national-ids'],
  ['{"extends":["pci"]}', `to «${EMAIL}»`, 'pack personal'],
  ['{"rules":[{"id":"email","enabled":false}]}', `to «${EMAIL}»`, 'rule email'],
  ['{"extends":["network"],"rules":[{"id":"ipv4","enabled":false}]}', '«203.0.113.42»', 'rule ipv4'],
])('under %s, the first way to hide %j is the %s', (text, marked, expected) => {
  const { log, selection } = read(marked);
  const start = new RuleDraft({ name: 'rules.json', text, bases: [] });
  const [{ kind, subject, edit }] = waysToHide(log, selection, start);
  expect(`${kind} ${subject}`).toBe(expected);
  expect(holderOf(marksOf(log, start.edited([edit])), selection)).toMatchObject(selection);
});
