// The checks of national identity numbers. Each takes the number in capitals, without separators.
import { passesLuhn } from './card.js';
import { mod97 } from './iban.js';

const weightedSum = (id: string, weights: readonly number[]): number =>
  weights.reduce((sum, weight, index) => sum + weight * Number(id[index]), 0);

const descending = (from: number, count: number): number[] => Array.from({ length: count }, (_, index) => from - index);

// Verhoeff's check works in the dihedral group of order 10, after a permutation that is applied once more at each place.
const VERHOEFF_PERMUTATION = [1, 5, 7, 6, 2, 8, 3, 0, 9, 4];

function passesVerhoeff(id: string): boolean {
  let product = 0;
  [...id].reverse().forEach((character, place) => {
    let digit = Number(character);
    for (let turn = 0; turn < place % 8; turn++) digit = VERHOEFF_PERMUTATION[digit]!;
    const rotation = (product < 5 ? product + digit : product - digit + 10) % 5;
    product = rotation + (product < 5 === digit < 5 ? 0 : 5);
  });
  return product === 0;
}

function isCpf(id: string): boolean {
  const isRight = (place: number): boolean =>
    ((weightedSum(id, descending(place + 1, place)) * 10) % 11) % 10 === Number(id[place]);
  return /^\d{11}$/.test(id) && !/^(.)\1+$/.test(id) && isRight(9) && isRight(10);
}

// What the characters at odd places of a codice fiscale count for: A or 0 first, then B or 1, and so on.
const ITALIAN_ODD_VALUES = [
  1, 0, 5, 7, 9, 13, 15, 17, 19, 21, 2, 4, 18, 20, 11, 3, 6, 8, 12, 14, 16, 10, 22, 25, 24, 23,
];

function isCodiceFiscale(id: string): boolean {
  const values = [...id].map((character) => (character <= '9' ? Number(character) : character.charCodeAt(0) - 65));
  const sum = values
    .slice(0, 15)
    .reduce((total, value, index) => total + (index % 2 ? value : ITALIAN_ODD_VALUES[value]!), 0);
  return id.length === 16 && String.fromCharCode(65 + (sum % 26)) === id[15];
}

function isSpanishId(id: string): boolean {
  const number = id.slice(0, -1).replace(/^[XYZ]/, (letter) => String('XYZ'.indexOf(letter)));
  return /^\d{8}$/.test(number) && 'TRWAGMYFPDXBNJZSQVHLCKE'[Number(number) % 23] === id[8];
}

function isFrenchNir(id: string): boolean {
  // Corsica's departments 2A and 2B count as 19 and 18.
  const number = id.replace('2A', '19').replace('2B', '18');
  return /^\d{15}$/.test(number) && 97 - mod97(number.slice(0, 13)) === Number(number.slice(13));
}

// ISO 7064, MOD 11-2.
const isChineseId = (id: string): boolean =>
  id.length === 18 &&
  [...id].reduce((sum, character) => (sum * 2 + (character === 'X' ? 10 : Number(character))) % 11, 0) === 1;

export const NATIONAL_IDS: Readonly<Record<string, (id: string) => boolean>> = {
  'us-ssn': (id) => /^(?!000|666|9)\d{3}(?!00)\d\d(?!0000)\d{4}$/.test(id),
  'uk-nino': (id) => /^(?!BG|GB|KN|NK|NT|TN|ZZ)[^DFIQUV\d][^DFIOQUV\d]\d{6}[A-D]$/.test(id),
  'uk-nhs': (id) => id.length === 10 && weightedSum(id, descending(10, 10)) % 11 === 0,
  'ca-sin': (id) => id.length === 9 && passesLuhn(id),
  'in-aadhaar': (id) => /^[2-9]\d{11}$/.test(id) && passesVerhoeff(id),
  'br-cpf': isCpf,
  'cn-resident-id': isChineseId,
  'es-dni': isSpanishId,
  'fr-nir': isFrenchNir,
  'it-codice-fiscale': isCodiceFiscale,
  'nl-bsn': (id) => id.length === 9 && Number(id) > 0 && weightedSum(id, [...descending(9, 8), -1]) % 11 === 0,
  'au-tfn': (id) => id.length === 9 && Number(id) > 0 && weightedSum(id, [1, 4, 3, 7, 5, 8, 6, 9, 10]) % 11 === 0,
};
