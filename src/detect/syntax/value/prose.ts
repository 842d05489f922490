// What follows a name and a separator, and is still no value.
import { matchesAt } from '../../../text/characters.js';
import { anyOf, WORDS } from '../../vocabulary.js';
import type { Assignment } from './assignment.js';
import { NEXT_PAIR } from './words.js';

const NOTHING = new RegExp(`^${anyOf(WORDS.nothing)}$`, 'i');
// What a printer writes for what it leaves out: [Array], [Function: run], [Circular *1].
const ELISION = new RegExp(String.raw`\[${anyOf(WORDS.elisions)}(?:[ :/][\w *()]{1,60})?\](?! ?[{\w])`, 'y');
/** A template's variable, SQL's placeholder, or what another redactor has left. */
const STAND_IN =
  /^(?:\$\{[\w.:-]+\}|\{\{[\w.]+\}\}|\?|\$\d{1,2}|\ufdd0+|\*{3,}|[[<](?:redacted|filtered|masked|hidden)[\]>])$/i;
const TYPE = new RegExp(String.raw`${anyOf(WORDS.types)}(?:\[\])?(?:[;,)]| [}|=])`, 'y');
const LINK_WORD = new RegExp(`^${anyOf(WORDS.linkWords)}$`);
const ERROR_WORD = anyOf(WORDS.errorWords);
const ERROR_CODE =
  /\w*(?:Error|Exception):|(?:[a-z]{4,12} )?E[A-Z]{4,12}(?:[:,]|(?<=CONN\w+|UNREACH|TIMEDOUT|NOENT|ACCES|NOTFOUND|PIPE)\b)/y;
const ERROR_TEXT = new RegExp(String.raw`(?:${ERROR_WORD}|no)(?= [a-z]|$|[,;.](?!\S))`, 'iy');
const AFTER_FAILURE = new RegExp(String.raw`\b${anyOf(WORDS.failureWords)}(?: [a-z]{1,15}){0,4} $`, 'i');
const QUOTES_VALUE = new RegExp(String.raw`[A-Za-z]+ ${anyOf(WORDS.beforeRejectedValue)} ["'[\ufdd0]`, 'y');
const ERROR_SUBJECT = new RegExp(`${anyOf(WORDS.errorSubjects)} [a-z\`]`, 'y');
const SENTENCE = /(?:[A-Za-z][a-z]*|\d{3}) [a-z]+(?![\w=-])/y;
const SENTENCE_ABOUT_ERROR = new RegExp(String.raw`^(?=.* )(?:.* )?${ERROR_WORD}\b|^${ERROR_WORD}$`, 'i');
const ENDS_IN_VALUE = new RegExp(String.raw`\b${anyOf(WORDS.beforeRejectedValue)}:? (?:["'\x60].*["'\x60]|\d{3,})\.?$`);
const IN_RESOURCE_NAME = /\b[au]rn:\S*$/;

export const isNothing = (value: string): boolean => NOTHING.test(value);
export const isElisionAt = (text: string, offset: number): boolean => matchesAt(ELISION, text, offset);
export const isStandIn = (value: string): boolean => STAND_IN.test(value);

/** Whether a whole value reads as the reason for an error. */
export const isErrorText = (value: string): boolean => SENTENCE_ABOUT_ERROR.test(value.slice(0, 200));

/** A reason may end in the rejected value, which it does not name: `but received "739"`. */
export const isBareReason = (value: string): boolean => isErrorText(value) && !ENDS_IN_VALUE.test(value.slice(-400));

/** After a colon come types, variables and reasons as well as values. */
function isNoValueAfterColon(
  { text, start, lead, nameStart, nameEnd, expectation }: Assignment,
  first: string,
): boolean {
  const name = text.slice(nameStart, nameEnd);
  // GraphQL declares `$email: String!` and then passes `email: $email`.
  if (lead.endsWith('$') || matchesAt(TYPE, text, start) || IN_RESOURCE_NAME.test(lead)) return true;
  if (
    /^\$[A-Za-z_]+$/.test(first) &&
    (first === `$${name}` || text.slice(Math.max(0, start - 2000), start).includes(`${first}:`))
  )
    return true;
  // An address after "email:" would be found by its shape, so a plain word there is something else.
  if (expectation.hasShape && /^(?:[a-z-]+:?|\d{1,3})$/i.test(first)) return true;
  // "phone: Path `phone` is required", "Failed to refresh token: socket hang up"
  if (matchesAt(ERROR_SUBJECT, text, start)) return true;
  return (
    matchesAt(ERROR_CODE, text, start) ||
    matchesAt(ERROR_TEXT, text, start) ||
    (AFTER_FAILURE.test(lead) && matchesAt(SENTENCE, text, start))
  );
}

/** `first` is the first word after the separator. */
export function isNoValue(assignment: Assignment, first: string): boolean {
  const { text, start, separator, isQuotedName } = assignment;
  // What only starts with a marker or a token is a value like any other.
  if (isNothing(first) || (isStandIn(first) && !first.startsWith('\ufdd0'))) return true;
  // Joi's `-- missing --`.
  if (first === '--') return true;
  // In logfmt, `password= user=ida` has an empty value.
  if (separator === '= ') return matchesAt(NEXT_PAIR, text, start);
  if (separator === ' = ') return /^:[a-z_]+$/.test(first);
  // "Missing option --token for this command"
  if (separator === ' ') return LINK_WORD.test(first);
  if (matchesAt(QUOTES_VALUE, text, start)) return true;
  return separator.startsWith(':') && !isQuotedName && isNoValueAfterColon(assignment, first);
}
