// The characters that the gate tells apart, and where each has its place in the gate's table.
import { isDigit, isUpper } from '../../text/characters.js';
import { DISGUISED } from '../../text/encodings.js';

/** Characters past ASCII fall into 32 classes from here on, each with its other cases. */
export const NON_ASCII = 128;
const CLASSES = 32;

/** Stands for every character that a layer of decoding would change. A no-break space is one. */
const DISGUISE = 0xa0;

/** Stands for İ, the Kelvin sign and the long s, which are i, k and s to a comparison that ignores case. */
export const TWIN = 0xa1;
const LETTER_OF_TWIN = new Map([
  [0x130, 105],
  [0x212a, 107],
  [0x17f, 115],
]);
const TAKES_TWINS = new Set(LETTER_OF_TWIN.values());

/** Stands for what covers tokens and findings. It is in no word. */
const COVERED = 0xa2;

/** In `NARROWED`, a character that `narrow` has not met. No move takes it. */
const UNMET = 0xa3;

/** A text is read as if a line feed stood at either end, so that a shape can ask what is around a word. */
export const EDGE = 10;

function classOf(code: number): number {
  if (code < NON_ASCII + CLASSES) return code;
  const character = String.fromCharCode(code);
  if (DISGUISED.test(character)) return DISGUISE;
  // A pattern sees a lone surrogate as U+FFFD, and the two cases of a letter may differ in either half of a pair.
  if ((code >= 0xd800 && code <= 0xdfff) || code === 0xfffd) return NON_ASCII;
  const upper = character.toUpperCase();
  const lower = (upper.length === 1 ? upper : character).toLowerCase().charCodeAt(0);
  return NON_ASCII + ((lower ^ (lower >> 5)) % CLASSES);
}

export const NARROWED = new Uint8Array(0x10000).fill(UNMET);
for (let code = 0; code < NON_ASCII; code++) NARROWED[code] = code;
for (const twin of LETTER_OF_TWIN.keys()) NARROWED[twin] = TWIN;
NARROWED[0xfdd0] = COVERED;

/** A character of a text, as the gate sees it. */
export const narrow = (code: number): number =>
  NARROWED[code] === UNMET ? (NARROWED[code] = classOf(code)) : NARROWED[code]!;

/** A character of a literal, with one letter case. `0` stands for any digit and `1` for any but zero. */
export function fold(code: number): number {
  if (code >= NON_ASCII) return LETTER_OF_TWIN.get(code) ?? classOf(code);
  return isUpper(code) ? code + 32 : isDigit(code) ? Math.min(code, 49) : code;
}

/** A capital is what a literal that minds case keeps. It stands for itself alone. */
export function canBe(narrowed: number, folded: number): boolean {
  if (folded === 48) return isDigit(narrowed);
  if (isUpper(folded)) return narrowed === folded;
  if (narrowed === TWIN) return TAKES_TWINS.has(folded);
  // Half of a pair may be a byte that was not UTF-8.
  return narrowed < NON_ASCII
    ? fold(narrowed) === folded
    : narrowed === folded || (narrowed === DISGUISE && folded === NON_ASCII);
}

// The gate's time goes on waiting for memory. So digits share columns, and the commonest columns come first.
const DIGITS = ['0', '17', '2', '345689'];
const COMMON = ' -.:/abcdefghiklmnoprstuvwy_ABCDEFGHIKLMNOPRSTUVWY=[](),\n"x';
const ALL = Array.from({ length: UNMET + 1 }, (_, code) => String.fromCharCode(code)).join('');

/** The characters of each column. A shape that takes one of them takes them all. */
export const COLUMNS: readonly (readonly number[])[] = [...DIGITS, ...new Set(COMMON + ALL.replace(/\d/g, ''))].map(
  (characters) => Array.from(characters, (character) => character.charCodeAt(0)),
);
