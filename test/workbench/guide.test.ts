import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { waysToHide } from '../../src/workbench/hide.js';
import { RuleDraft } from '../../src/workbench/rule-draft.js';
import { labelled, redactorWith } from '../support/index.js';

const guide = readFileSync('docs/compliance-guide.md', 'utf8');

test('the guide shows the rule that "hide this" writes', () => {
  const draft = new RuleDraft({ name: 'rules.json', text: '{}', bases: [] });
  const [way] = waysToHide({ text: 'MBR-204817 MBR-377052', isTable: false }, { start: 0, end: 10 }, draft);
  expect(JSON.parse(/```json\n([^`]*)/.exec(guide)[1]).rules).toEqual([way.rule]);
});

test("the guide's entries answer its requests", () => {
  const rules = [...guide.matchAll(/\| `(\{.*\})`/g)].map(([, entry]) => JSON.parse(entry));
  const redactor = redactorWith({ rules: { extends: ['default', 'network'], rules } });
  const line = 'kennwort=a1b2c3 password=d4e5f6 /?cartToken=c7f3a9e1b2&token=9d8e7f6a5b ida@example.com 203.0.113.42';
  expect(labelled(redactor.text(line))).toBe(
    'kennwort=<password> password=<password> /?cartToken=c7f3a9e1b2&token=<secret> ***@example.com 203.0.113.**',
  );
});
