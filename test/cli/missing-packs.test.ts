import { expect, test } from 'vitest';
import { file, logveil } from '../support/index.js';

const scan = (rules, ...flags) =>
  logveil(['scan', '--rules', file(rules, 'rules.json'), file('all is well\n'), ...flags]);

test('a report names the default packs that are not in use, beside its verdict', () => {
  const rules = { extends: ['pci'] };
  expect(scan(rules)).toMatchObject({
    status: 0,
    out: expect.stringMatching(/^Default packs not in use: personal, credentials\n\nNo findings/),
  });
  expect(JSON.parse(scan(rules, '--json').out).missingPacks).toEqual(['personal', 'credentials']);
  const page = scan(rules, '--html', '-').out;
  expect(page).toMatch(/verdict limited.*2 missing default packs \(personal, credentials\)/);
  expect(page).not.toContain('No rule is switched off');
});

test.each([[['whole-message']], [['credentials', 'pci', 'personal']]])('with %j, no pack is missing', (packs) => {
  expect(JSON.parse(scan({ extends: packs }, '--json').out).missingPacks).toEqual([]);
});
