// What follows a name and a separator, and is still no value.
import { matchesAt } from '../../../text/characters.js';
import { isPlaceholder } from '../../redacted.js';
import type { Assignment } from './assignment.js';
import { NEXT_PAIR } from './words.js';

// With SQL's placeholders.
const NO_VALUE = /^(?:null|nil|none|undefined|true|false|\?|\$\d{1,2})$/i;
const COVERED = /\ufdd0+(?![\w\ufdd0])/y;
const ERROR_TEXT =
  /(?:\w*(?:Error|Exception):|E[A-Z]{4,12}[:,]|[Nn]ot? [a-z]{2}|(?:[Ii]nvalid|[Mm]issing|[Rr]equired|[Ee]xpired|[Ff]ailed|[Uu]nexpected|must|cannot|too|is)(?= [a-z]|$))/y;
const FAILED_TO =
  /\b(?:failed|unable|cannot|could not|couldn't|error)(?: to| while)? [a-z]{3,15}(?: [a-z]{1,15}){0,2} $/i;
const SENTENCE = /(?:[A-Za-z][a-z]*|\d{3}) [a-z]+(?![\w=-])/y;

/** Whether a token or marker stands at `offset`, with no word glued to it. */
export const isCoveredAt = (text: string, offset: number): boolean => matchesAt(COVERED, text, offset);

/** `first` is the first word after the separator. */
export function isNoValue({ text, start, lead, separator, rule, isQuotedName }: Assignment, first: string): boolean {
  if (NO_VALUE.test(first) || isPlaceholder(first, rule)) return true;
  if (rule.replacement !== '' && text.startsWith(rule.replacement, start)) return true;
  // In logfmt, `password= user=ida` has an empty value.
  if (separator === '= ') return matchesAt(NEXT_PAIR, text, start);
  if (separator === ' = ') return /^:[a-z_]+$/.test(first);
  // "Missing option --token for this command"
  if (separator === ' ') return /^(?:for|is|was|to|or|and|must|requires)$/.test(first);
  if (!separator.startsWith(':') || isQuotedName) return false;
  // An address after "email:" would be found by its shape, so a plain word there is something else.
  if (rule.hasDetector && /^(?:[a-z-]+:?|\d{1,3})$/i.test(first)) return true;
  // "Failed to refresh token: socket hang up"
  return matchesAt(ERROR_TEXT, text, start) || (FAILED_TO.test(lead) && matchesAt(SENTENCE, text, start));
}
