// Values without quotes or brackets. What stands around the name says how far they go.
import { endOfLine, endOfMatch, matchesAt, skipBlanks } from '../../../text/characters.js';
import { anyOf, WORDS } from '../../vocabulary.js';
import type { Value } from '../node.js';
import type { Assignment } from './assignment.js';
import { endOfFolded } from './delimited.js';
import { isNoValue, isStandIn } from './prose.js';
import { CLOSERS, endOfNextWord, endOfWord, NEXT_IN_LIST, repeat } from './words.js';

const MAX_WORDS_IN_LIST = 12;

const JSON_NUMBER = /-?\d[\d.eE+-]*(?=\s*[,}\]])|(?:null|true|false)(?=\s*[,}\]])/y;
const SCHEME = new RegExp(String.raw`^(?:${anyOf(WORDS.schemes)}|aws\S*|\S*hmac\S*)$`, 'i');
const COOKIE_HEADER = new RegExp(`${anyOf(WORDS.cookieHeaders)}$`, 'i');
// The parameters of a Digest header, and the cookies after the first.
const PARAMETER = new RegExp(
  [
    String.raw`[,;]? ?[\w.$-]{1,80}=(?:"[^"\n]*"(?=[,;\s]|$)|[^\s,;"'\\]*(?:;[\w-]+(?=[,;]))*)`,
    String.raw`; ?${anyOf(WORDS.cookieFlags)}\b`,
    String.raw`(?<=Expires=\w{3}), [\w :-]{18,22} GMT`,
  ].join('|'),
  'iy',
);
const PROPER_NOUN = /^[A-ZÀ-ÞĀ-ЯЁ][A-Za-zÀ-ӿ'.-]*$|^[A-Z]{1,2}\d[A-Z\d]?$/;
const NEXT_PROPER_NOUN = new RegExp(
  String.raw`(?: ${anyOf(WORDS.nameParticles)})* (?:` +
    [
      String.raw`[A-ZÀ-ÞĀ-ЯЁ](?:'?[A-Z]?[a-zß-ӿ][A-Za-zÀ-ӿ'-]*|\.)`,
      // The second half of a postcode, a name in capitals, and the rest of a date.
      String.raw`\d[A-Z][A-Z\d]`,
      String.raw`(?<=[A-Z]{2} )[A-Z]{3,}`,
      String.raw`(?<=[a-z] )(?:\d\d?, )?(?:19|20)\d\d`,
    ].join('|') +
    String.raw`)(?![\w=:ß-ӿ-])`,
  'y',
);
const REST_OF_COOKIE = /(?: [\w.-]{1,40}){0,3}(?=;)/y;
const OPAQUE_WORD = /(?=[\w+/.:-]{0,40}\d)[\w+/.:-]{8}(?![\w.-]{0,40}=[^=\s])/y;
const REST_OF_ARGUMENT = /(?:[^'\n]|'\\?''){0,1000}/y;
const WORDS_BEFORE_FIELD = /(?:,? [\w#'.\xc0-\ufdcf-]{1,40}){1,12}(?=&[\w.[\]%-]{1,80}=)/y;
const NUMERIC = /^[\d+(][\d()./+-]*$/;
const NEXT_NUMERIC = / \(?\d[\d()./-]*(?![\w:=])/y;

/** A header, a YAML entry or a property has its line to itself. So has a label such as "First name:". */
function ownsLine({ text, lead, separator, nameStart, nameEnd }: Assignment): boolean {
  if (!/(?:^|[\r\n])[ \t]*(?:[-<>] |[A-Za-z]+: )?(?:[A-Z][a-z]+ (?:of )?)?$/.test(lead) || !/[:=]/.test(separator))
    return false;
  return (
    separator !== '=' ||
    ((!lead.endsWith(' ') || lead.endsWith('- ')) && /\.|^[A-Z_]+$/.test(text.slice(nameStart, nameEnd)))
  );
}

/** One way in which a value can be longer than its first word. Gives where it ends, or nothing if it does not apply. */
type Extent = (assignment: Assignment, first: string, firstEnd: number) => number | undefined;

const endOfWords = (assignment: Assignment, end: number, times?: number): number =>
  repeat(end, (from) => endOfNextWord(assignment, from), times);

/** `Bearer abc`, `Digest a="b", c="d"` */
const schemeAndCredentials: Extent = (assignment, first, firstEnd) => {
  const { text, separator } = assignment;
  if (text.charAt(firstEnd) !== ' ') return undefined;
  const credentials = skipBlanks(text, firstEnd);
  const looksLikeOne =
    separator.includes(':') && /^[A-Z][A-Za-z-]+$/.test(first) && matchesAt(OPAQUE_WORD, text, credentials);
  if (!SCHEME.test(first) && !looksLikeOne) return undefined;
  const hasParameters = matchesAt(/\w{1,40}=[^=\s]/y, text, credentials);
  const parametersEnd = hasParameters ? repeat(firstEnd, (end) => endOfMatch(PARAMETER, text, end)) : 0;
  return Math.max(parametersEnd, endOfWord(assignment, credentials));
};

/** `a=1; b=2` */
const cookies: Extent = (assignment, first, firstEnd) => {
  const { text, separator, start, open, nameStart, nameEnd } = assignment;
  if (!COOKIE_HEADER.test(text.slice(nameStart, nameEnd)) || !(first.includes('=') || text.charAt(firstEnd) === ';'))
    return undefined;
  if (!open && separator.includes(':') && ownsLine(assignment)) return endOfLine(text, firstEnd);
  const endOfCookie = (from: number): number => {
    const end = endOfMatch(PARAMETER, text, from);
    return end < 0 ? end : Math.max(end, endOfWord(assignment, skipBlanks(text, from + 1)));
  };
  const next = (end: number): number => {
    const semicolon = endOfMatch(REST_OF_COOKIE, text, end);
    return semicolon < 0 ? -1 : endOfCookie(semicolon);
  };
  return repeat(Math.max(firstEnd, endOfCookie(start)), next);
};

/** `'--password=two words'`, where the shell writes a quote as `'\''`. */
const quotedArgument: Extent = ({ text, lead, nameStart, start }) =>
  lead.endsWith("'") && text.startsWith('--', nameStart) ? endOfMatch(REST_OF_ARGUMENT, text, start) : undefined;

/** `street=12 high street&city=Leeds`, as a form is logged once it has been decoded. */
const fieldOfForm: Extent = ({ text, separator, expectation }, _first, firstEnd) => {
  const end = separator === '=' && !expectation.isFinal ? endOfMatch(WORDS_BEFORE_FIELD, text, firstEnd) : -1;
  return end < 0 ? undefined : end;
};

/** `User(password=two words, age=3)`, `Password=two words;Server=db` */
const itemOfList: Extent = (assignment, _first, firstEnd) => {
  const { text, lead } = assignment;
  const end = endOfWords(assignment, firstEnd, MAX_WORDS_IN_LIST);
  if (matchesAt(/;\w[\w ]{0,40}=/y, text, end) || (lead.endsWith(';') && matchesAt(/;|$/y, text, end))) return end;
  const isInList = /(?:[;([{]|, )["':]?(?:\w+ )?$/.test(lead);
  return isInList && (matchesAt(NEXT_IN_LIST, text, end) || matchesAt(CLOSERS, text, end)) ? end : undefined;
};

/** `+1 202 555 0143`, or a house number with its street. */
const groupedNumber: Extent = (assignment, first, firstEnd) => {
  if (!NUMERIC.test(first)) return undefined;
  // A long number is whole, and what cannot be brought back takes no neighbours along.
  if (/\d{7}/.test(first) || assignment.expectation.isFinal) return firstEnd;
  const end = repeat(firstEnd, (from) => endOfMatch(NEXT_NUMERIC, assignment.text, from), 8);
  return endOfProperNouns(assignment.text, end);
};

const restOfLine: Extent = (assignment, first, firstEnd) => {
  const { text, separator } = assignment;
  if (!ownsLine(assignment) || /@.+\./.test(first.slice(0, 320))) return undefined;
  const end = endOfWords(assignment, firstEnd);
  // `PGPASSWORD=abc psql -h db` is a command, not a property.
  return separator === '=' && matchesAt(/ +\S/y, text, end) ? firstEnd : end;
};

/** Names of people and places go on for as long as their words are capitalised. */
const endOfProperNouns = (text: string, end: number): number =>
  repeat(end, (from) => endOfMatch(NEXT_PROPER_NOUN, text, from), 4);

const properNouns: Extent = ({ text }, first, firstEnd) =>
  PROPER_NOUN.test(first) ? endOfProperNouns(text, firstEnd) : undefined;

/** The first that applies decides. */
const EXTENTS = [
  quotedArgument,
  schemeAndCredentials,
  cookies,
  fieldOfForm,
  itemOfList,
  groupedNumber,
  restOfLine,
  properNouns,
];

function endOfValue(assignment: Assignment, first: string, firstEnd: number): number {
  for (const extent of EXTENTS) {
    const end = extent(assignment, first, firstEnd);
    if (end !== undefined) return assignment.expectation.isFinal ? end : endOfFolded(assignment, end);
  }
  return firstEnd;
}

export function readBare(assignment: Assignment): Value | undefined {
  const { text, start, isQuotedName, nameStart, expectation } = assignment;
  const literalEnd = isQuotedName ? endOfMatch(JSON_NUMBER, text, start) : -1;
  const firstEnd = literalEnd >= 0 ? literalEnd : endOfWord(assignment, start);
  const first = text.slice(start, firstEnd);
  if (expectation.isHiddenAt(start)) {
    // A value that was hidden ended there, unless more of it is plain to see.
    const end =
      cookies(assignment, first, firstEnd) ?? (/^\ufdd0+[^\ufdd0A-Za-z\d]*[A-Za-z\d]/.test(first) ? firstEnd : start);
    return { start, end };
  }
  if (isNoValue(assignment, first)) return undefined;
  const end = literalEnd >= 0 ? literalEnd : endOfValue(assignment, first, firstEnd);
  if (end > firstEnd && SCHEME.test(first) && isStandIn(text.slice(firstEnd + 1, end))) return undefined;
  return isQuotedName ? { start, end } : { start, end, nameStart };
}
