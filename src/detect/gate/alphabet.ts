// The characters that the gate tells apart, and where each has its place in the gate's table.
import { isDigit, isUpper } from '../../text/characters.js';

/** Stands for every character past ASCII, but for the twins. */
export const NON_ASCII = 128;

/** Stands for İ, the Kelvin sign and the long s, which are i, k and s to a comparison that ignores case. */
export const TWIN = 129;
const LETTER_OF_TWIN = new Map([
  [0x130, 105],
  [0x212a, 107],
  [0x17f, 115],
]);
const TAKES_TWINS = new Set([...LETTER_OF_TWIN.values(), NON_ASCII]);

/** A text is read as if a line feed stood at either end, so that a shape can ask what is around a word. */
export const EDGE = 10;

/** A character of a text, as the gate sees it. */
export const narrow = (code: number): number => (code < NON_ASCII ? code : LETTER_OF_TWIN.has(code) ? TWIN : NON_ASCII);

/** A character of a literal, with one letter case and one digit. */
export const fold = (code: number): number =>
  isUpper(code) ? code + 32 : isDigit(code) ? 48 : code < NON_ASCII ? code : (LETTER_OF_TWIN.get(code) ?? NON_ASCII);

export const canBe = (narrowed: number, folded: number): boolean =>
  narrowed === TWIN ? TAKES_TWINS.has(folded) : fold(narrowed) === folded;

// The gate's time goes on waiting for memory. So digits share columns, and the commonest columns come first.
const DIGITS = ['0', '17', '2', '345689'];
const COMMON = ' -.:/abcdefghiklmnoprstuvwy_ABCDEFGHIKLMNOPRSTUVWY=[](),\n"x';
const ALL = Array.from({ length: TWIN + 1 }, (_, code) => String.fromCharCode(code)).join('');

/** The characters of each column. A shape that takes one of them takes them all. */
export const COLUMNS: readonly (readonly number[])[] = [...DIGITS, ...new Set(COMMON + ALL.replace(/\d/g, ''))].map(
  (characters) => Array.from(characters, (character) => character.charCodeAt(0)),
);
