import { codeAt, isAlphanumeric, isDigit, isLetter } from '../../text/characters.js';
import type { Span } from '../../text/span.js';
import type { Matcher, Rule } from '../policy.js';
import { literals, one, sequence } from '../gate/shapes.js';
import { IBAN_LENGTHS, isIban } from '../validators/iban.js';

const HEXADECIMAL = /^[a-f]{2}[\d-]*[a-f][\da-f-]*$/;

/** Reads as many characters as the country's IBANs have, so that capitals after one are left alone. */
function endOfIban(text: string, start: number, length: number): number {
  let offset = start;
  for (let count = 0; count < length; count++, offset++) {
    if (count >= 4 && offset < text.length && ' -+.'.includes(text.charAt(offset))) offset++;
    if (!isAlphanumeric(codeAt(text, offset))) return -1;
  }
  return isAlphanumeric(codeAt(text, offset)) ? -1 : offset;
}

/** What may be an IBAN, if its country and check digits end at `hit`. */
function candidateAt(text: string, hit: number): Span | undefined {
  const start = hit - 4;
  if (isAlphanumeric(codeAt(text, start - 1)) || !isLetter(codeAt(text, start + 1))) return undefined;
  if (!isDigit(codeAt(text, start + 2)) || !isDigit(codeAt(text, start + 3))) return undefined;
  const length = IBAN_LENGTHS.get(text.slice(start, start + 2).toUpperCase());
  const end = length ? endOfIban(text, start, length) : -1;
  // One in 97 hashes and UUIDs that start with "de89" or the like would pass the checksum.
  return end < 0 || HEXADECIMAL.test(text.slice(start, end)) ? undefined : { start, end };
}

export function ibanDetector(rule: Rule): Matcher {
  return {
    rule,
    trigger: sequence(
      one((code) => !isAlphanumeric(code)),
      literals([...IBAN_LENGTHS.keys()].map((country) => country.toLowerCase())),
      literals(['00']),
    ),
    confirm: (text, hits) => hits.some((hit) => candidateAt(text, hit)),
    find(scan, hits) {
      for (const hit of hits) {
        const span = candidateAt(scan.text, hit);
        if (!span) continue;
        if (isIban(scan.text.slice(span.start, span.end))) scan.report({ rule, ...span });
        else scan.miss?.(rule, span, 'the checksum failed');
      }
    },
  };
}
