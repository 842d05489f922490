import { expect, test } from 'vitest';
import { isTableName } from '../../src/logs/log-reader.js';
import { CARD, labelled, MASKED, redactorWith, revealer } from '../support/index.js';
import { expectHidden, passagesOf, rewriter, scrub } from './support.js';

const table = true;

test.each(
  Object.entries({
    commas: 'id,First Name,password,plan\n1,«Ida»,"«fir, elm»",team\n2,,«oak»,free\n',
    'tabs and a lone quote': 'id\tsize\tpassword\n1\t"5\t«fir»\n2\t6\t«elm»\n',
    'semicolons and decimal commas': 'password;total\n«fir»;1,50\n«elm»;2,50\n',
    'a byte order mark and quoted names': '\ufeff"password","plan"\n"«fir»","team"\n',
    'line breaks and quotes in cells': 'note,password,plan\n"one\ntwo, ""2""","«fir\n\n""elm""»",team\nx,«oak»,free\n',
    'a line break in a name': 'id,"Last\nName"\n1,«Frost»\n',
    'a remark after a name': 'id,last_name (metadata),Total (EUR)\n1,«Frost»,12\n',
    'a remark in full-width brackets': 'id,last_name（metadata）\n1,«Frost»\n',
    'one column': 'password\n«fir»\n«"e\nlm"»\n',
    'a title': 'Accounts, spring\nid,password\n1,«fir»\n',
    'a title that names something': 'Password list, by email\n\nid,password,plan\n1,«fir»,team\n',
    'padded titles and empty rows': 'Accounts,,\nExported,2026-03-02,\n,,\nid,password,plan\n,,\n\n1,«fir»,team\n',
    "Excel's hint": 'sep=;\nid;password\n1;«fir»\n',
    'words after an empty row': 'firstName,lastName\n\n«Ida»,«Frost»\n',
    'values that look like names': 'user,action\nida,password\nbo,login\n',
    'names and values': 'name,value\npassword,«fir»\nzone,west\n',
    'no header': '1,«ida@example.com»,team\n2,«bo@example.com»,free\n',
    'short rows': 'id,password,plan,note\n1,«fir»\n2,«elm»\n3\n',
    'a comma that was not quoted': 'note,password,plan\na,«b»,«fir»,team\n',
    'a quote that never closes': 'note,password\n"a,«fir»\nb,«elm»\n"c",«oak»\n',
    'spaces after commas': 'id, password, plan\n1, "«fir, elm»", team\n',
    'escaped quotes': 'note,password\n"a \\"b\\", c",«fir»\n',
    'JSON in a cell': 'id,body\n1,"{""password"":""«fir»"",""size"":2}"\n',
    'joined files': 'id,password\n1,«fir»\n\ufeffid,password\n2,«elm»\n',
    'a second table': 'id,password\n1,«fir»\n\nlastName,id,plan\n«Frost»,1,team\n',
    'a value that another cell repeats': 'password,note\n«Fir-Cone-9»,typed «Fir-Cone-9» twice\n',
    'no value': 'id,password\n1,NULL\n2,\\N\n3,""\n',
    'JSON lines': '{"id":1,"password":"«fir»"}\n',
  }),
)('a table with %s', (_name, marked) => expectHidden(marked, { table }));

test('cards are masked and security codes removed, also in a cell that is encrypted', () => {
  const scrubbed = scrub(`card,cvv,password\n${CARD},123,x ${CARD}\n`, { table });
  expect(revealer.text(scrubbed)).toBe(`card,cvv,password\n${MASKED},[REDACTED:cvv],x ${MASKED}\n`);
});

test('paths name columns', () => {
  const rules = redactorWith({ rules: { rules: [{ id: 'note', paths: ['patient.note'] }] } });
  expect(labelled(scrub('patient.note,note\na,b\n', { table, rules }))).toBe('patient.note,note\n<note>,b\n');
});

test('rows are written as they come once the header is clear', () => {
  const log = rewriter({ table });
  expect(labelled(log.write('id,password,plan\n1,fir,team\n'))).toBe('id,password,plan\n1,<password>,team\n');
  expect(labelled(log.write('2,elm,free\n'))).toBe('2,<password>,free\n');
});

test('a row over several lines says that it goes on', () => {
  const passages = passagesOf('id,note\n1,"a\nb"\n2,c\n', { table });
  expect(passages.filter(({ continues }) => continues).map(({ line }) => line)).toEqual([2]);
});

test('a table is known by its name', () => {
  const names = ['a.csv', 'A.TSV', 'a.csv.gz', 'a.csv.1', 'a.csv-20260302.gz'];
  expect([...names, 'a.log', 'csv', 'a.csv.log'].filter(isTableName)).toEqual(names);
});
