// A quick look at SQL. Most statements in a log have placeholders and no parameters, so there is nothing in them to read.
import { execAt, matchesAt } from '../../text/characters.js';
import { anyOf, WORDS } from '../vocabulary.js';
import { STATEMENT_START } from './sql-statement.js';

const MAX_QUICK_LOOK = 2000;

/** In the text itself, or as a member beside it in JSON. */
const PARAMETERS_LABEL = new RegExp(String.raw`${anyOf(WORDS.parameters)}\\?["']? ?[:=]`, 'i');

const VALUE = new RegExp(
  [
    // A string, a list of parameters, or whatever follows the statement.
    String.raw`['[{\n\ufdd0]|\$[a-z]{0,20}\$|; ?[^\s"]|; "|;"[^,}]`,
    // A number, unless it is compared with a column, whose own name then calls the readers.
    String.raw`\d(?<![\w$@:?]\d|[\w"\x60] ?[=<>] ?\d|(?:limit|offset) \d)`,
    // MySQL's strings in double quotes.
    String.raw`\b(?:values?|in|unnest|call \S+)\s*\((?:(?!\) ?[a-z]{2})[^"])*(?<=[(,]\s*\\?)"`,
    String.raw`(?:like|between|regexp|glob|similar to|distinct from|\) select|\) = \()\s*\\?"|collate|exec`,
  ].join('|'),
  'gi',
);

/** False says that no statement in a text has a value that only the reader of SQL could name. */
export function mayHoldValues(text: string): boolean {
  const start = execAt(STATEMENT_START, text, 0)?.index;
  if (start === undefined) return false;
  return text.length > MAX_QUICK_LOOK || PARAMETERS_LABEL.test(text) || matchesAt(VALUE, text, start);
}

const BEFORE_PLACEHOLDER = /["`]? ?(?:=|<>|!=) ?(?:\$\d{1,3}|\?)(?=[,;)]?(?: |$|"[,}]))/y;
const IN_COLUMN_LIST = /["`][,);](?<=(?:\binsert into \S{1,80} ?\(|\) returning )[\w"`, ]{1,600}[,);])/iy;

/** Whether the name that ends at `end` is a column with no value beside it. `mayHoldValues` answers for those. */
export function isBareColumn(text: string, end: number): boolean {
  if (text.length > MAX_QUICK_LOOK) return false;
  if (matchesAt(IN_COLUMN_LIST, text, end)) return true;
  return matchesAt(BEFORE_PLACEHOLDER, text, end) && (execAt(STATEMENT_START, text, 0)?.index ?? end) < end;
}
