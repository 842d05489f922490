import { codeAt, isAlphanumeric, isDigit, isLetter } from '../../text/characters.js';
import type { Matcher, Rule } from '../policy.js';
import { IBAN_LENGTHS, isIban } from '../validators/iban.js';

/** Reads as many characters as the country's IBANs have, so that capitals after one are left alone. */
function endOfIban(text: string, start: number, length: number): number {
  let offset = start;
  for (let count = 0; count < length; count++, offset++) {
    if (count >= 4 && ' -+.'.includes(text.charAt(offset))) offset++;
    if (!isAlphanumeric(codeAt(text, offset))) return -1;
  }
  return isAlphanumeric(codeAt(text, offset)) ? -1 : offset;
}

export function ibanDetector(rule: Rule): Matcher {
  return {
    rule,
    triggers: [...IBAN_LENGTHS.keys()].map((country) => ({ literal: `${country}00` })),
    confirm: (text, hit) => !isAlphanumeric(codeAt(text, hit - 5)),
    find(scan, hits) {
      const { text } = scan;
      for (const hit of hits) {
        const start = hit - 4;
        if (isAlphanumeric(codeAt(text, start - 1)) || !isLetter(codeAt(text, start + 1))) continue;
        if (!isDigit(codeAt(text, start + 2)) || !isDigit(codeAt(text, start + 3))) continue;
        const length = IBAN_LENGTHS.get(text.slice(start, start + 2).toUpperCase());
        const end = length ? endOfIban(text, start, length) : -1;
        if (end < 0) continue;
        const written = text.slice(start, end);
        // One in 97 hashes and UUIDs that start with "de89" or the like would pass the checksum.
        if (/^[a-f][\da-f-]*$/.test(written) && /[a-f]/.test(written.slice(2))) continue;
        if (isIban(written)) scan.report({ rule, start, end });
        else scan.miss?.(rule, { start, end }, 'the checksum failed');
      }
    },
  };
}
