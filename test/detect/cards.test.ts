import { expect, test } from 'vitest';
import { CARD, MASKED, redactor, redactorWith, revealer, withCheckDigit } from '../support/index.js';

const ISSUED = [
  ['4', 13],
  ['4', 16],
  ['4', 19],
  ['51', 16],
  ['2221', 16],
  ['2720', 16],
  ['34', 15],
  ['37', 15],
  ['36', 14],
  ['3528', 16],
  ['6011', 16],
  ['62', 19],
  ['2200', 16],
  ['508', 16],
  ['81', 16],
  ['9792', 16],
  ['6759', 13],
];

test.each(ISSUED)('a bare number that starts with %s and has %i digits is masked', (prefix, length) => {
  const number = withCheckDigit(prefix.padEnd(length - 1, '37'));
  expect(redactor.text(`got ${number}.`)).toBe(
    `got ${number.slice(0, 6)}${'*'.repeat(length - 10)}${number.slice(-4)}.`,
  );
});

test.each([
  ['4111.1111.1111.1111', '4111.11**.****.1111'],
  ['4111/1111/1111/1111', '4111/11**/****/1111'],
  ['4111 - 1111 - 1111 - 1111', '4111 - 11** - **** - 1111'],
  ['4111–1111–1111–1111', '4111–11**–****–1111'],
  ['41 11 11 11 11 11 11 11', '41 11 11 ** ** ** 11 11'],
  ['4111%201111%201111%201111', '4111%2011**%20****%201111'],
  ['４１１１１１１１１１１１１１１１', '４１１１１１******１１１１'],
  ['4111\u200b1111\u200b1111\u200b1111', '4111\u200b11**\u200b****\u200b1111'],
  ['1234 4111 1111 1111 1111 12 29', '1234 4111 11** **** 1111 12 29'],
  ['4111 1111 1111 1111 5555 5555 5555 4444', '4111 11** **** 1111 5555 55** **** 4444'],
  ['4111 1111 1111 1111 003', '4111 11** **** ***1 003'],
  [`LIKE '%${CARD}%'`, `LIKE '%${MASKED}%'`],
  [`a\\n${CARD}`, `a\\n${MASKED}`],
  [`order_${CARD}`, `order_${MASKED}`],
  [`${CARD}_receipt.pdf`, `${MASKED}_receipt.pdf`],
  [`paid _${CARD}_`, `paid _${MASKED}_`],
  ['__4012 8888 8888 1881__', '__4012 88** **** 1881__'],
  ['**paid 4111 1111 1111 1111**', '**paid 4111 11** **** 1111**'],
  ['card *4012-8888-8888-1881* no', 'card *4012-88**-****-1881* no'],
  ['Ida,4.111111111111111E+15,paid', 'Ida,4.11111******1111E+15,paid'],
  ['5,55555555555444E+15', '5,55555*****5444E+15'],
  ["{ card: { brand: 'x', number: '4111111111111112' } }", "{ card: { brand: 'x', number: '411111******1112' } }"],
  ['pan: 411111111112', 'pan: ********1112'],
  ['Card No. is 9999 1111 1111 1112', 'Card No. is 9999 11** **** 1112'],
  [`9F02005A08${CARD}5F24`, `9F02005A08${MASKED}5F24`],
  [`%B${CARD}^DOE/JO^3109201987?;${CARD}=3109201987?`, '%[REDACTED:track-data]?;[REDACTED:track-data]?'],
])('%j becomes %j, once', (text, expected) => {
  expect(redactor.text(text)).toBe(expected);
  expect(redactor.text(expected)).toBe(expected);
});

test.each([
  'order 4111111111111112',
  `at ${withCheckDigit('173456789012')}`,
  `ratio 0.${CARD}`,
  `blk_${withCheckDigit('4'.padEnd(18, '3'))}`,
  `job_${CARD}_0020`,
  'Session: 30546174_28407316',
  'id -4120703155905',
  'weight 4.111111111111111E+5',
  `trace 3acc${CARD}e0`,
  'run 41111111-1111-1111-9c3e-b7d01fa2c6e8',
  'run 9c3eb7d0-1fa2-4c6e-8acc-501800000009',
  `block_-${withCheckDigit('4'.padEnd(18, '3'))}`,
])('%j is no card', (text) => {
  expect(redactor.text(text)).toBe(text);
});

test('a card field masks a mistyped number, and leaves the rest of a card object', () => {
  const card = { number: 4111111111111112n, brand: 'visa', created: 1734567890123 };
  expect(redactor.value({ card })).toEqual({ card: { ...card, number: '411111******1112' } });
});

test('"code" is a security code only in a card', () => {
  expect(redactor.value({ card: { code: '737' }, code: '404' })).toEqual({
    card: { code: '[REDACTED:cvv]' },
    code: '404',
  });
});

test('a rule may choose the character, and eight digits for long cards only', () => {
  const custom = redactorWith({ rules: { rules: [{ id: 'card', mask: { char: '+', prefix: 8 } }] } });
  const masked = '41111111++++1111 378282+++++0005';
  expect([custom.text(`${CARD} 378282246310005`), custom.text(masked)]).toEqual([masked, masked]);
});

test('a card comes back whole only if its rule encrypts', () => {
  expect(
    revealer.text(redactorWith({ rules: { rules: [{ id: 'card', action: 'encrypt' }] } }).text(`paid ${CARD}`)),
  ).toBe(`paid ${CARD}`);
});

test.each(['note', 'cardNumber'])('a card is found after a megabyte of numbers in columns, in a %s', (field) => {
  const columns = '4111    '.repeat(120_000);
  expect(redactor.value({ [field]: columns + CARD })[field].replace(columns, '')).toBe(MASKED);
});

test.each(['request cc123456-7890-1234-a0e1-5f3b2c9d8e7f', '00000000-4444-444c-c444-444444444444'])(
  'the UUID in %s holds no card',
  (text) => {
    expect(redactor.text(text)).toBe(text);
  },
);
