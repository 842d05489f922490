import { expect, test } from 'vitest';
import { hasIssuer, ISSUER_STARTS } from '../../src/detect/validators/card.js';
import { VALIDATORS } from '../../src/detect/validators/index.js';

// Published samples, with the position of a character that the checksum covers.
test.each([
  ['luhn', '7992-7398-713', 0],
  ['card', '5555 5555 5555 4444', 6],
  ['iban', 'NO93 8601 1117 947', 6],
  ['uk-nhs', '943 476 5919', 1],
  ['ca-sin', '046 454 286', 1],
  ['in-aadhaar', '9999 4105 7058', 6],
  ['br-cpf', '529.982.247-25', 1],
  ['cn-resident-id', '11010519491231002X', 3],
  ['es-dni', 'X1234567L', 2],
  ['fr-nir', '2 55 08 14 168 025 38', 2],
  ['it-codice-fiscale', 'RSSMRA85T10A562S', 6],
  ['nl-bsn', '111222333', 1],
  ['au-tfn', '123 456 782', 1],
])('%s accepts %s, and no other digit at one place', (name, value, place) => {
  const accepted = [...'0123456789'].filter((digit) =>
    VALIDATORS[name](value.slice(0, place) + digit + value.slice(place + 1)),
  );
  expect(accepted).toEqual([value[place]]);
});

test.each([
  ['us-ssn', '536-22-8741', ['000-22-8741', '666-22-8741', '936-22-8741', '536-00-8741', '536-22-0000']],
  ['uk-nino', 'AB123456C', ['GB123456C', 'DA123456C', 'AB123456E']],
  ['ipv4', '203.0.113.9', ['203.0.113.256', '1.2.3.4.5']],
  ['ipv6', '2001:db8::7', ['1::2::3', 'dead::beef']],
])('%s accepts %s and refuses what is never issued', (name, value, others) => {
  expect([value, ...others].filter(VALIDATORS[name])).toEqual([value]);
});

test('the gate knows how every issued card number starts', () => {
  const prefixes = Array.from({ length: 10_000 }, (_, prefix) => String(prefix).padStart(4, '0'));
  const issued = prefixes.filter((prefix) =>
    [12, 13, 14, 15, 16, 17, 18, 19].some((length) => hasIssuer(prefix.padEnd(length, '0'))),
  );
  const isKnown = (prefix) =>
    ISSUER_STARTS.some(([first, second]) => first.includes(prefix[0]) && second.includes(prefix[1]));
  expect(issued).toContain('2221');
  expect(issued.filter((prefix) => !isKnown(prefix))).toEqual([]);
});
