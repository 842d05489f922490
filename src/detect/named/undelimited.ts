// Values without quotes or brackets. What stands around the name says how far they go.
import { codeAt, endOfMatch, isAlphanumeric, matchesAt, skipBlanks } from '../../text/characters.js';
import type { Span } from '../../text/span.js';
import { isPlaceholder } from '../redacted.js';
import type { Assignment } from './assignment.js';

const MAX_WORDS_IN_LIST = 12;

const NO_VALUE = /^(?:null|nil|none|undefined|true|false)$/i;
const NEXT_PAIR = /[\w.[\]%-]{1,80}=(?!=|\s*$)|--?[a-z]/iy;
const NEXT_IN_LIST = /[,;] ?["':]?[A-Za-z_][\w .-]{0,60}["']? ?[=:]/y;
const NEXT_PARAMETER = /&(?:amp;)?[\w.[\]%-]{1,80}=/y;
const NEXT_FIELD = /[,;|](?:[\s"']|\\["'nr]|$|[\w .-]{1,60}[=:])/y;
const CLOSERS = /[)\]}]{1,20}(?:[\s,;.:"'\\]|$)/y;
const END_OF_FRAGMENT = /"\s*(?:[,}\]]|$)/y;
const JSON_NUMBER = /-?\d[\d.eE+-]*(?=\s*[,}\]])|(?:null|true|false)(?=\s*[,}\]])/y;
const SCHEME =
  /^(?:bearer|basic|digest|token|negotiate|ntlm|oauth|hawk|signature|api-?key|ssws|dpop|bot|key|jwt|sharedkey|aws\S*|\S*hmac\S*)$/i;
// The parameters of a Digest header, and the cookies after the first.
const PARAMETERS =
  /(?:[,;]? ?[\w.$-]{1,80}=(?:"[^"\n]*"(?=[,;\s]|$)|[^\s,;"'\\]*(?:;[\w-]+(?=[,;]))*)|; ?(?:HttpOnly|Secure|Partitioned)\b|(?<=Expires=\w{3}), [\w :-]{18,22} GMT)/iy;
const PROPER_NOUN = /^[A-ZÀ-ÞĀ-ЯЁ][a-zß-ӿ'-]+$/;
const NEXT_PROPER_NOUN = / [A-ZÀ-ÞĀ-ЯЁ][a-zß-ӿ'-]+(?![\w=:ß-ӿ])/y;
const NUMERIC = /^[\d+(][\d()./+-]*$/;
const NEXT_NUMERIC = / \(?\d[\d()./-]*(?![\w:=])/y;

function endOfWord({ text, open, lead }: Assignment, offset: number): number {
  const inQuery = /[?&]$/.test(lead);
  for (let depth = 0; offset < text.length; offset++) {
    const character = text.charAt(offset);
    if (character <= ' ') break;
    if (character === '\\') {
      const next = text.charAt(offset + 1);
      if (next === '"' || (open && "'nrt".includes(next))) break;
      if (next > ' ') offset++;
    } else if (character === '"') {
      if (open.includes('"') || matchesAt(END_OF_FRAGMENT, text, offset)) break;
    } else if (character === "'") {
      if (open.includes("'") && !isAlphanumeric(codeAt(text, offset + 1))) break;
    } else if (character === '&') {
      if (inQuery || matchesAt(NEXT_PARAMETER, text, offset)) break;
    } else if ('([{'.includes(character)) {
      depth++;
    } else if (')]}'.includes(character)) {
      if (depth-- <= 0 && matchesAt(CLOSERS, text, offset)) break;
    } else if (text.startsWith('</', offset) || matchesAt(NEXT_FIELD, text, offset)) {
      break;
    }
  }
  return offset;
}

/** The end of the word after the one that ends at `end`, unless a new pair starts there. */
function endOfNextWord(assignment: Assignment, end: number): number {
  const { text } = assignment;
  if (matchesAt(NEXT_IN_LIST, text, end)) return -1;
  const start = skipBlanks(text, /[,;|]/.test(text.charAt(end)) ? end + 1 : end);
  if (start === end || matchesAt(NEXT_PAIR, text, start)) return -1;
  const next = endOfWord(assignment, start);
  return next > start ? next : -1;
}

function repeat(end: number, next: (end: number) => number, times = Infinity): number {
  for (let further; times-- > 0 && (further = next(end)) > end;) end = further;
  return end;
}

/** A header, a YAML entry or a property has its line to itself. */
function ownsLine({ text, lead, separator, nameStart, nameEnd }: Assignment): boolean {
  if (
    !/(?:^|[\r\n])[ \t]*(?:[-<>] )?(?:[A-Za-z]+ (?=$))?$/.test(lead) ||
    /^\S+ $/.test(lead) !== /^[A-Z][a-z]+ $/.test(lead)
  ) {
    return separator === 'line';
  }
  if (separator !== '=') return /[:=]/.test(separator) || separator === 'line';
  return !lead.endsWith(' ') && /\.|^[A-Z_]+$/.test(text.slice(nameStart, nameEnd));
}

function endOfValue(assignment: Assignment, firstEnd: number): number {
  const { text, start, lead, separator } = assignment;
  const first = text.slice(start, firstEnd);
  const parameters = (from: number): number => repeat(from, (end) => endOfMatch(PARAMETERS, text, end));
  const words = (times?: number): number => repeat(firstEnd, (end) => endOfNextWord(assignment, end), times);

  if (SCHEME.test(first) && text.charAt(firstEnd) === ' ') {
    const credentials = skipBlanks(text, firstEnd);
    const hasParameters = matchesAt(/\w{1,40}=[^=\s]/y, text, credentials);
    return Math.max(hasParameters ? parameters(firstEnd) : 0, endOfWord(assignment, credentials));
  }
  if (/^[\w.$-]+=[^=]/.test(first) && (separator.includes(':') || text.startsWith('; ', firstEnd))) {
    const nextCookie = (end: number): number =>
      /[;,]/.test(text.charAt(end)) && endOfMatch(PARAMETERS, text, end) >= 0
        ? endOfWord(assignment, endOfMatch(PARAMETERS, text, end))
        : -1;
    return repeat(Math.max(firstEnd, endOfMatch(PARAMETERS, text, start)), nextCookie);
  }
  if (/(?:[;([{]|, )["':]?(?:\w+ )?$/.test(lead)) {
    const end = words(MAX_WORDS_IN_LIST);
    if (
      matchesAt(NEXT_IN_LIST, text, end) ||
      matchesAt(CLOSERS, text, end) ||
      (lead.endsWith(';') && matchesAt(/;|$/y, text, end))
    )
      return end;
  }
  if (NUMERIC.test(first) && (first.length > 2 || !ownsLine(assignment) || matchesAt(NEXT_NUMERIC, text, firstEnd))) {
    const end = repeat(firstEnd, (from) => endOfMatch(NEXT_NUMERIC, text, from), 8);
    // A house number is followed by a street.
    if (!ownsLine(assignment) || !matchesAt(/ [A-Z][a-z]/y, text, end)) return end;
  }
  if (ownsLine(assignment) && !/@.+\./.test(first.slice(0, 320))) return words();
  // Names of people and places go on for as long as their words are capitalised.
  const nextName = (end: number): number => endOfMatch(NEXT_PROPER_NOUN, text, end);
  return PROPER_NOUN.test(first) ? repeat(firstEnd, nextName, 4) : firstEnd;
}

export function readUndelimited(assignment: Assignment): Span | undefined {
  const { text, start, separator, rule, isQuotedName, nameStart } = assignment;
  // In logfmt, `password= user=ida` has an empty value.
  if (separator === '= ' && matchesAt(NEXT_PAIR, text, start)) return undefined;
  if (text.startsWith(rule.replacement, start) && rule.replacement !== '') return undefined;
  const literalEnd = isQuotedName ? endOfMatch(JSON_NUMBER, text, start) : -1;
  const firstEnd = literalEnd >= 0 ? literalEnd : endOfWord(assignment, start);
  const first = text.slice(start, firstEnd);
  if (NO_VALUE.test(first) || isPlaceholder(first, rule)) return undefined;
  // "cannot send email: connection refused" is prose, and a real address there would still be found by its shape.
  if (rule.hasDetector && separator === ': ' && /[a-z] $/.test(assignment.lead) && /^[a-z-]+$/i.test(first))
    return undefined;
  const end = literalEnd >= 0 ? literalEnd : endOfValue(assignment, firstEnd);
  const afterScheme = SCHEME.test(first) && end > firstEnd && text.slice(firstEnd + 1, end);
  if (afterScheme && isPlaceholder(afterScheme, rule)) return undefined;
  // A name that is left without its value would take the next word for one.
  return { start: rule.action === 'drop' && !isQuotedName ? nameStart : start, end };
}
