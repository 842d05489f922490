// What can be said about a value or a key without showing it.
import vocabulary from '../../../rules/vocabulary/fields.json';

/** A field of mixed values has the last kind that it holds. `words` becomes `text` unless the words are few. */
export const KINDS = ['hidden', 'empty', 'booleans', 'numbers', 'times', 'words', 'ids', 'text'] as const;
export type Kind = (typeof KINDS)[number];

const TIME =
  /^(?:\d{4}[-/]\d\d[-/]\d\d(?:[T ][\d:.,]+ ?(?:Z|UTC|[+-][\d:]{2,5})?)?|\d\d:\d\d:\d\d[\d.]*|(?:\w{3},? )?(?:\d\d? \w{3}|\w{3} +\d\d?) [\d: ]+(?:GMT|UTC)?)$/;
/** Seconds, milliseconds, microseconds or nanoseconds, from 2014 to 2033. */
const EPOCH = /^1[4-9]\d{8}(?:\d{3}){0,3}(?:\.\d+)?$/;
const NUMBER = /^-?\d+(?:\.\d+)?(?:e[+-]?\d+)?$/i;
const ID = /^(?=.*\d)[\w.:+/=-]{4,}$/;
const MAX_WORD = 64;

export function kindOf(value: string): Kind {
  if (value === '') return 'empty';
  if (value.length > 4 * MAX_WORD) return 'text';
  if (TIME.test(value) || EPOCH.test(value)) return 'times';
  if (NUMBER.test(value)) return 'numbers';
  if (ID.test(value) && !value.startsWith('/') && /\d\d|\d.*\d.*\d|[_-]\d+$/.test(value)) return 'ids';
  return value.length > MAX_WORD ? 'text' : 'words';
}

const PERSONAL_VALUES = [
  /^(?:::ffff:)?\d{1,3}(?:\.\d{1,3}){3}$|^(?=.*::|(?:.*:){7})[\da-f:]{3,39}$/i,
  /^\p{Lu}\p{Ll}+(?: \p{Lu}[\p{L}'.-]+){1,2}$/u,
  /^[^\s@/]+@[^\s@]+\.\p{L}+$/u,
  /^\+\d[\d ()-]{7,}$|^\(?\d{2,4}\)?[ -]\d{3,4}[ -]\d{3,4}$/,
  /^(?=.*\d)(?=.*[a-z])(?=.*[A-Z])[\w+/=-]{20,}$/,
];

/** An address, a person's name, an email, a phone number or a random secret. */
export const looksPersonal = (value: string): boolean =>
  value.length <= 4 * MAX_WORD && PERSONAL_VALUES.some((shape) => shape.test(value));

/** A word as programs spell their constants, or a number too short to be an account's. */
export const looksPlain = (value: string): boolean =>
  /^(?:[a-z][\w./:-]*|[A-Z][A-Z\d_./-]*|[A-Z]\w*(?:Error|Exception)|v?\d+(?:\.\d+){1,2}|-?\d{1,8}(?:\.\d+)?|)$/.test(
    value,
  );

const ANYWHERE = new Set(vocabulary.anywhere);
const LAST = new Set(vocabulary.last);

export const wordsOf = (path: string): string[] =>
  path
    .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ')
    .toLowerCase()
    .match(/\p{L}+/gu) ?? [];

export function hasPersonalName(path: string): boolean {
  const words = wordsOf(path);
  const isIn = (list: Set<string>, word = ''): boolean =>
    list.has(word) || list.has(word.replace(/s$/, '')) || list.has(word.replace(/es$/, ''));
  return isIn(LAST, words.at(-1)) || words.some((word) => isIn(ANYWHERE, word));
}

/** A name as programmers write one: words, with a number at most as in `sha256`, `line_2` or `x509Subject`. */
const FIELD_NAME = /^(?:[@$_:]|__)?\p{L}[\p{L}\p{M}_.:-]*(?:(?:\d\d?|128|256|384|509|512|8601)[\p{L}_.-]*)?$/u;
/** Capitals that change this often are random, and a host or file ends like this. */
const DATA = /(?:\p{Lu}\p{Ll}?){3}\p{Ll}\p{Lu}\p{Ll}?\p{Lu}|[_-]\d\d$|\.(?:com|org|net|io|pdf|csv|jpg|png)$/u;

/** Whether a key is itself a value, as in a map by id or by email. */
export const isData = (key: string): boolean => key.length > MAX_WORD || !FIELD_NAME.test(key) || DATA.test(key);
