// Card numbers. One random number in ten passes Luhn, so a number needs either a card word before it,
// or an issuer's prefix and length and surroundings that do not make it part of something else.
import { codeAt, execAt, isAlphanumeric, isDigit, isLetter, matchesAt } from '../../text/characters.js';
import type { Span } from '../../text/span.js';
import { FieldIndex } from '../names/fields.js';
import type { Matcher, Rule, Scan } from '../policy.js';
import { digitsOf, hasIssuer, passesLuhn } from '../validators/card.js';
import { cardTrigger } from './card-trigger.js';
import { endOfRun, isUsualLayout, readingsFrom, rowsAround, type Group, type Reading } from './digit-groups.js';

const LOOK_BACK = 64;
const FILLERS = ['number', 'num', 'no', 'nr', 'is', 'was', 'value'];
const MAX_FILLERS = 3;
const FILLER_BEFORE = new RegExp(`(?<=(${FILLERS.join('|')}))`, 'iy');
// The card word "cc" is also the end of many a hash, and the start of some UUIDs.
const HEX_WORD = /(?:^|[^a-z\d])[\da-f]{3,}$/i;
const REST_OF_UUID = /\d{6}(?:-[\da-f]{4}){3}-[\da-f]{12}/iy;
const UUID_LENGTH = 36;
const LONE_UUID = /(?<!\d[ ._/+\t-]{0,3})[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}(?![ ._/+\t-]{0,3}\d|e)/iy;
const UUID_AFTER_8_4_4 = /-[\da-f]{4}-[\da-f]{12}/iy;
const EXPONENT_FORM = /(?<=(?<![\d.])(\d[.,]\d{11,18}))e\+?(1[2-8])(?!\d)/iy;
// Markdown's asterisks are fewer, and no digits follow them.
const MASK_START = /^\*\*(?:(?:[ ._/+-]{0,3}\*)+[ ._/+-]{0,3}\d|(?:[ ._/+-]{0,3}\*){2})/;
// Markdown's underscores.
const AFTER_EMPHASIS = /(?<=(?<![\w-])_{1,3})/y;
const BEFORE_EMPHASIS = /_{1,3}(?!\w)/y;
const IBAN_START = /(?:^|[^A-Za-z\d])[A-Z]{2}\d\d(?:[ -][A-Z\d]{4}){0,5}[ -]$/;

/** Asterisks are a masked number, which has used up the card word. */
const isGap = (code: number): boolean => code < 128 && code !== 42 && !isAlphanumeric(code);

/** Whether a card word stands just before `offset`, perhaps with "number" or "is" in between. */
function followsCardWord(text: string, offset: number, words: FieldIndex): boolean {
  const limit = Math.max(0, offset - LOOK_BACK);
  for (let fillers = 0; fillers <= MAX_FILLERS; fillers++) {
    while (offset > limit && isGap(codeAt(text, offset - 1))) offset--;
    if (offset === 0 || isDigit(codeAt(text, offset - 2))) break;
    if (words.has(text, offset))
      return !HEX_WORD.test(text.slice(Math.max(0, offset - 8), offset)) && !matchesAt(REST_OF_UUID, text, offset);
    const filler = execAt(FILLER_BEFORE, text, offset)?.[1];
    if (!filler) break;
    offset -= filler.length;
  }
  return false;
}

/** What a number is part of, if it does not stand alone. */
function partOf(text: string, { start, end, digits, sizes }: Reading): string | undefined {
  const before = start > 0 ? text.charAt(start - 1) : '';
  const after = end < text.length ? text.charAt(end) : '';
  const further = codeAt(text, start - 2);
  if (isLetter(codeAt(text, start - 1)) || isLetter(codeAt(text, end))) return 'an identifier';
  // At the commonest lengths, a number that is joined to a word is more often a card in the name of a lock or a file.
  const isCommonLength = digits.length === 15 || digits.length === 16;
  const isJoinedToWords = (before !== '_' || isLetter(further)) && (after !== '_' || isLetter(codeAt(text, end + 1)));
  const isEmphasised =
    before === '_' && matchesAt(AFTER_EMPHASIS, text, start) && matchesAt(BEFORE_EMPHASIS, text, end);
  if ((before === '_' || after === '_') && !isEmphasised && !(isCommonLength && sizes.length === 1 && isJoinedToWords))
    return 'an identifier';
  if (sizes.length === 2 && text.charAt(start + sizes[0]!) === '_') return 'a pair of numbers';
  if (
    before === '-' &&
    (further === 95 || (!isCommonLength && sizes.length === 1 && further !== 45 && !isAlphanumeric(further)))
  ) {
    return 'a negative number';
  }
  // German mobile numbers have thirteen digits and start with a 4, as old Visa cards do.
  if (before === '+' && digits.length <= 15 && !isAlphanumeric(further)) return 'a phone number';
  // A database or a spreadsheet may have added ".0" to a card number.
  if (sizes.length === 1 && ((before === '.' && isDigit(further)) || matchesAt(/\.0*[1-9]/y, text, end)))
    return 'a decimal';
  if (before === '-' && digits.length === 12 && sizes.length === 1) return 'a UUID';
  if (sizes.length === 1) return undefined;
  const lead = text.slice(Math.max(0, start - 40), start);
  if (sizes[0] === 8 && matchesAt(UUID_AFTER_8_4_4, text, start + 18)) return 'a UUID';
  if (before === '-' && /[\da-f]{8}-(?:[\da-f]{4}-){0,3}$/i.test(lead)) {
    if (/[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}/i.test(text.slice(Math.max(0, start - 24), end + 24)))
      return 'a UUID';
  }
  return IBAN_START.test(lead) ? 'an IBAN' : undefined;
}

function objectionTo(text: string, reading: Reading): string | undefined {
  const whole = partOf(text, reading);
  if (whole) return `it is part of ${whole}, and no card word is near`;
  if (!hasIssuer(reading.digits)) return 'no issuer uses this prefix at this length, and no card word is near';
  return passesLuhn(reading.digits) ? undefined : 'the checksum failed, and no card word is near';
}

/** The readings come longest first, and the longest valid one wins. */
function chooseLabelled(readings: readonly Reading[]): Reading | undefined {
  if (readings.length < 2) return readings[0];
  const usual = readings.filter(({ sizes }) => isUsualLayout(sizes));
  return (
    usual.find(({ digits }) => passesLuhn(digits) && digits.length > 12) ??
    usual.find(({ digits }) => digits.length === 16) ??
    readings[0]
  );
}

function chooseBare(scan: Scan, rule: Rule, readings: readonly Reading[], groups: number): Reading | undefined {
  let missed = false;
  return readings.find((reading) => {
    // The checksum is the cheapest test, though not the best reason to give.
    if (!scan.miss && !passesLuhn(reading.digits)) return false;
    // Numbers in a row are common in logs, so an unusual grouping counts only if it takes the whole row.
    const isWholeRow = reading.sizes.length === groups && reading.isEvenlySeparated;
    if (!isWholeRow && !isUsualLayout(reading.sizes)) return false;
    const objection = objectionTo(scan.text, reading);
    if (objection && !missed) scan.miss?.(rule, reading, objection);
    missed = true;
    return !objection;
  });
}

/** Leaves out the digits that a mask has kept, so that they cannot join their neighbours in a new number. */
function withoutMaskedEnds(text: string, groups: Group[], maskChar: string): Group[] {
  const { start } = groups[0]!;
  const { end } = groups[groups.length - 1]!;
  const maskCode = maskChar.charCodeAt(0);
  if (codeAt(text, start - 1) !== maskCode && codeAt(text, start - 2) !== maskCode && codeAt(text, end) !== maskCode)
    return groups;
  const before = text.slice(Math.max(0, start - 7), start).replaceAll(maskChar, '*');
  if (
    /\*\*[ .-]?\*[ .-]?\*[ .-]?$/.test(before) &&
    groups[0]!.end - start <= 4 &&
    /\d/.test(text.slice(Math.max(0, start - 16), start))
  ) {
    groups = groups.slice(1);
  }
  const startsMask = MASK_START.test(text.slice(end, end + 24).replaceAll(maskChar, '*'));
  return startsMask && groups.length > 0 && end - groups.at(-1)!.start <= 8 ? groups.slice(0, -1) : groups;
}

/** A spreadsheet writes a long number as 4.111111111111111E+15, and may drop the last digit, which Luhn gives back. */
function inExponentForm(text: string, end: number): Span | undefined {
  const match = (codeAt(text, end) | 32) === 101 && execAt(EXPONENT_FORM, text, end);
  if (!match) return undefined;
  const [, mantissa = '', exponent] = match;
  const written = digitsOf(mantissa);
  const digits = written.padEnd(Number(exponent) + 1, '0');
  if (digits.length !== Number(exponent) + 1 || !hasIssuer(digits)) return undefined;
  const isCard = passesLuhn(digits) || (written.length === 15 && digits.length === 16);
  return isCard ? { start: end - mantissa.length, end } : undefined;
}

const isInUuidAlphabet = (code: number): boolean =>
  isDigit(code) || code === 45 || ((code | 32) >= 97 && (code | 32) <= 102);

/** Where the UUID starts that a hit lies in, unless other digits could join it. */
function startOfLoneUuid(text: string, hit: number): number | undefined {
  let start = hit - 1;
  while (hit - start <= UUID_LENGTH && isInUuidAlphabet(codeAt(text, start - 1))) start--;
  return codeAt(text, start + 8) === 45 && matchesAt(LONE_UUID, text, start) ? start : undefined;
}

export function cardDetector(rule: Rule, fields: readonly string[]): Matcher {
  const words = FieldIndex.of(fields);

  const isLabelled = (text: string, offset: number): boolean => followsCardWord(text, offset, words);

  /** One request id in three hundred has twelve digits in a row. */
  function isInUuid(text: string, hit: number): boolean {
    const start = startOfLoneUuid(text, hit);
    return start !== undefined && !isLabelled(text, start);
  }

  const matcher: Matcher = {
    trigger: cardTrigger(words.names, FILLERS, rule.mask.char),
    labels: { names: fields, sign: /\d(?:[ ._/+\t-]{0,3}\d){11}/ },
    confirm: (text, hits) => hits.some((hit) => !isInUuid(text, hit)),
    isHintedBy: (name) => isLabelled(name, name.length),
    find(scan, hits) {
      const { text } = scan;
      const isInCardField = scan.hints.includes(matcher);
      let done = 0;
      // In a card field, numbers count that the gate has no hit for.
      for (let hit of isInCardField ? Array.from(text.matchAll(/\d+/g), ({ index }) => index + 1) : hits) {
        // A hit may be the character after a number.
        if (!isDigit(codeAt(text, hit - 1))) hit--;
        // A run is read once, however many hits it has.
        if (hit <= done || !isDigit(codeAt(text, hit - 1))) continue;
        done = endOfRun(text, hit);
        if (!isInCardField && isInUuid(text, hit)) continue;
        const mantissa = inExponentForm(text, done);
        if (mantissa) scan.report({ rule, ...mantissa });
        for (const row of rowsAround(text, hit)) {
          const groups = withoutMaskedEnds(text, row, rule.mask.char);
          let labelled = groups[0] === row[0];
          const isInsideWord = isLetter(codeAt(text, row[0]!.start - 1)) && isLetter(codeAt(text, row[0]!.end));
          labelled &&= !isInsideWord && (isInCardField || isLabelled(text, row[0]!.start));
          for (let index = 0; index < groups.length; labelled = false) {
            const readings = readingsFrom(text, groups, index);
            const card = labelled ? chooseLabelled(readings) : chooseBare(scan, rule, readings, groups.length);
            if (card) scan.report({ rule, start: card.start, end: card.end });
            index += card?.sizes.length ?? 1;
          }
        }
      }
    },
  };
  return matcher;
}
