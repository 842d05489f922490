import { digitsOf, isCard, passesLuhn } from './card.js';
import { isIban } from './iban.js';
import { NATIONAL_IDS } from './national-ids.js';

/** Says whether text that a pattern matched is really a value of the rule's kind. */
export type Validator = (value: string) => boolean;

const compact = (value: string): string => value.replace(/[^A-Za-z\d]/g, '').toUpperCase();

export const VALIDATORS: Readonly<Record<string, Validator>> = {
  luhn: (value) => passesLuhn(digitsOf(value)),
  card: isCard,
  iban: isIban,
  // A short signed number, a latitude, or a time zone before a year, is no phone number.
  phone: (value) => !/^\+(?:\d{1,9}|\d+\.\d{5,9}|\d{4,}\.\d+|1[0-4][03]0 \d{4})$/.test(value),
  mac: (value) => compact(value).length === 12,
  ipv4: (value) => /^\d+(?:\.\d+){3}$/.test(value) && value.split('.').every((part) => Number(part) < 256),
  // Without a digit it is more likely C++ or Rust, as in `dead::beef`.
  ipv6: (value) => URL.canParse(`http://[${value}]`) && /\d/.test(value),
  ...Object.fromEntries(
    Object.entries(NATIONAL_IDS).map(([name, check]) => [name, (value: string) => check(compact(value))]),
  ),
};
