// Made-up inputs for the property tests.
import { inspect } from 'node:util';
import fc from 'fast-check';
import { CARD, EMAIL, SECRET } from './index.js';

export const check = (...parts) =>
  fc.assert(fc.property(...parts), { seed: Number(process.env.SEED ?? 7), numRuns: Number(process.env.RUNS ?? 1500) });
export const joined = (pieces, maxLength = 14) =>
  fc.array(fc.constantFrom(...pieces), { maxLength, size: 'max' }).map((parts) => parts.join(''));

export const PUNCTUATION = [
  ...' =:,;&"\'\\{}[]<>()/.-_@%\n',
  ': ',
  '\\"',
  '%20',
  '\\u0040',
  '\x1b[0m',
  'é',
  '\udc80',
  '１',
];
const REVERSIBLE = [
  'password',
  'api_key',
  'Cookie',
  'email',
  'Bearer ',
  EMAIL,
  'x://a:',
  '+44 20 7946 0958',
  'name',
  'value',
  'word',
  '7',
  'null',
  'ENC[v1:',
];
const IRREVERSIBLE = [
  'cvv',
  'card',
  'ssn ',
  '536228741',
  CARD,
  '4111 ',
  '1111 ',
  '1111',
  'GB82WEST12345698765432',
  '[REDACTED:pin]',
];
export const anyText = joined([...PUNCTUATION, ...REVERSIBLE, ...IRREVERSIBLE]);
export const reversibleText = joined([...PUNCTUATION, ...REVERSIBLE]);

export const jsonOf = (text) =>
  fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      text,
      fc.constantFrom(12, -1.5, true, null),
      tie('object'),
      fc.array(tie('value'), { maxLength: 3 }),
      tie('object').map((inner) => JSON.stringify(inner)),
    ),
    object: fc.dictionary(fc.oneof(text, fc.constantFrom('password', 'name', 'value', 'note')), tie('value'), {
      maxKeys: 3,
    }),
  })).object;

const PLANTINGS = [
  `password=${SECRET}`,
  `{"apiKey":"${SECRET}"}`,
  `{'secret': '${SECRET}'}`,
  `<token>${SECRET}</token>`,
  `Cookie: a=1; b=${SECRET}`,
  `run --password ${SECRET}`,
  `db://app:${SECRET}@host/x`,
  `to ${EMAIL}`,
  `paid ${CARD}`,
];
const WRAPPERS = [
  (text) => JSON.stringify({ note: text, n: 1 }),
  (text) => `got ${JSON.stringify(text)} twice`,
  (text) => `/next?to=${encodeURIComponent(text)}&page=2`,
  (text) => `<note>${text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('"', '&quot;')}</note>`,
  (text) => `\x1b[32m${text}\x1b[39m`,
  (text) => inspect({ note: text }),
  (text) => `first line\n${text}\nlast line`,
];
export const planted = fc
  .tuple(fc.constantFrom(...PLANTINGS), fc.array(fc.constantFrom(...WRAPPERS), { maxLength: 4 }))
  .map(([text, wrappers]) => wrappers.reduce((inner, wrap) => wrap(inner), text));
