import { loadLuhn } from '../../deferred.js';

/** The prefixes that each network issues, and the lengths that it uses with them. */
const ISSUERS: readonly (readonly [network: string, prefix: RegExp, lengths: readonly number[]])[] = [
  ['Visa', /^4/, [13, 16, 18, 19]],
  ['Mastercard', /^(?:5[1-5]|222[1-9]|22[3-9]|2[3-6]|27[01]|2720)/, [16]],
  ['American Express', /^3[47]/, [15]],
  ['Diners Club', /^(?:30[0-5]|3095|3[689])/, [14, 15, 16, 17, 18, 19]],
  ['JCB', /^(?:35|3088|3096|3112|3158|3337)/, [16, 17, 18, 19]],
  ['JCB, older cards', /^2131/, [15]],
  ['Maestro', /^(?:5018|5020|5038|5893|6304|6759|676[1-3])/, [12, 13, 14, 15]],
  ['Discover, UnionPay, RuPay, Maestro, Elo, Verve', /^(?:5[06-8]|6)/, [16, 17, 18, 19]],
  ['Mir, BORICA', /^220[0-5]/, [16, 17, 18, 19]],
  ['UnionPay, RuPay', /^8[12]/, [16, 17, 18, 19]],
  ['Troy, Humo, Napas, UzCard', /^(?:9792|9860|9704|8600)/, [16]],
];

/** For the gate: every prefix above starts with a digit from the first text of a pair, then one from the second. */
export const ISSUER_STARTS = [
  ['345689', '0123456789'],
  ['2', '1234567'],
] as const;

export const hasIssuer = (digits: string): boolean =>
  ISSUERS.some(([, prefix, lengths]) => lengths.includes(digits.length) && prefix.test(digits));

/** The package skips spaces but not dashes, so it gets digits only. */
export const passesLuhn = (digits: string): boolean => loadLuhn().validate(digits);

export const digitsOf = (value: string): string => value.replace(/\D/g, '');

export function isCard(value: string): boolean {
  const digits = digitsOf(value);
  return hasIssuer(digits) && passesLuhn(digits);
}
