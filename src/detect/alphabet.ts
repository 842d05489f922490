// The characters that the gate tells apart, and where each has its place in the gate's table.
import { isDigit, isUpper } from '../text/characters.js';

/** Stands for every character past ASCII, and for DEL, whose code it takes. */
export const NON_ASCII = 127;

/** A text is read as if a line feed stood at either end, so that a shape can ask what is around a word. */
export const EDGE = 10;

/** RE2's case-insensitive matching treats the Kelvin sign and the long s as k and s. */
export const narrow = (code: number): number =>
  code < NON_ASCII ? code : code === 0x212a ? 107 : code === 0x17f ? 115 : NON_ASCII;

/** The same, with one letter case and one digit. */
export const fold = (code: number): number => (isUpper(code) ? code + 32 : isDigit(code) ? 48 : narrow(code));

// The gate's time goes on waiting for memory. So digits share columns, and the commonest columns come first.
const DIGITS = ['0', '17', '2', '345689'];
const COMMON = ' -.:/abcdefghiklmnoprstuvwy_ABCDEFGHIKLMNOPRSTUVWY=[](),\n"x';
const ALL = Array.from({ length: NON_ASCII + 1 }, (_, code) => String.fromCharCode(code)).join('');

/** The characters of each column. A shape that takes one of them takes them all. */
export const COLUMNS: readonly (readonly number[])[] = [...DIGITS, ...new Set(COMMON + ALL.replace(/\d/g, ''))].map(
  (characters) => Array.from(characters, (character) => character.charCodeAt(0)),
);
