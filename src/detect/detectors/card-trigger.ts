// The text in which the card detector could find something. Timestamps and counters mostly have another shape.
import { isAlphanumeric, isDigit, isLetter } from '../../text/characters.js';
import {
  among,
  either,
  isSign,
  literals,
  many,
  one,
  optional,
  sequence,
  times,
  words,
  type Shape,
} from '../gate/shapes.js';
import { ISSUER_STARTS } from '../validators/card.js';
import { isRunSeparator, MAX_GAP, MIN_DIGITS, USUAL_LAYOUTS } from './digit-groups.js';

const DIGIT = one(isDigit);
const SEPARATOR = one(isRunSeparator);
const SEPARATORS = many(isRunSeparator);
const NOTHING = sequence();

/** `count` digits that start as an issuer's do, with `gap` between each two. */
const issued = (count: number, gap: Shape): Shape =>
  sequence(
    either(...ISSUER_STARTS.map(([first, second]) => sequence(one(among(first)), gap, one(among(second))))),
    times(count - 2, sequence(gap, DIGIT)),
  );

function inLayout([first, ...rest]: readonly number[]): Shape {
  return sequence(issued(first!, NOTHING), ...rest.map((size) => sequence(SEPARATOR, SEPARATORS, times(size, DIGIT))));
}

const isDash = among('-');
const isUnderscore = among('_');
const DASH = one(isDash);

/** Of two layouts where one starts as the other, the shorter is enough to call the detector. */
const SHORTEST_LAYOUTS = [[MIN_DIGITS], ...USUAL_LAYOUTS].filter(
  (layout, _, all) => !all.some((other) => other !== layout && startsAs(layout, other)),
);

function startsAs(layout: readonly number[], start: readonly number[]): boolean {
  return start.every((size, index) => (index < start.length - 1 ? layout[index] === size : layout[index]! >= size));
}

/** A number as cards are printed, unless it carries on an identifier, as in `blk_-4111…`. */
function usual(): Shape {
  const boundary = one((code) => !isAlphanumeric(code) && !isUnderscore(code) && !isDash(code));
  const notUnderscore = one((code) => !isUnderscore(code));
  return sequence(
    either(sequence(boundary, many(isUnderscore)), sequence(notUnderscore, DASH)),
    either(...SHORTEST_LAYOUTS.map(inLayout)),
  );
}

/** As in `order_4111…`. */
const afterWord = (): Shape =>
  sequence(
    one(isLetter),
    one(isUnderscore),
    issued(15, NOTHING),
    optional(DIGIT),
    one((code) => !isDigit(code)),
  );

/** The first digits of `4.111…E+15`. */
const exponentForm = (): Shape =>
  sequence(
    one((code) => !isDigit(code)),
    DIGIT,
    one(among('.,')),
    times(11, DIGIT),
  );

/** A whole row in any grouping. A row starts after other text, or after a gap too wide to be in one. */
function wholeRow(): Shape {
  const otherText = one((code) => !isDigit(code) && !isRunSeparator(code));
  const lead = sequence(either(otherText, times(MAX_GAP - 1, SEPARATOR)), SEPARATORS);
  const separatorBut = (these: string): Shape => one((code) => isRunSeparator(code) && !among(these)(code));
  return sequence(
    either(
      one((code) => !isAlphanumeric(code) && !isRunSeparator(code)),
      sequence(
        one((code) => !isAlphanumeric(code) && !isDash(code)),
        one(isUnderscore),
      ),
      sequence(otherText, DASH),
      sequence(lead, separatorBut('_-')),
      sequence(lead, separatorBut('_'), DASH),
    ),
    issued(MIN_DIGITS, times(MAX_GAP, optional(one(among(' +-'))))),
  );
}

/** The row that follows the last digits of a masked number. */
function afterMask(maskChar: string): Shape {
  const masked = sequence(literals([maskChar.toLowerCase()]), optional(SEPARATOR));
  return sequence(times(2, masked), DIGIT, many(isDigit), SEPARATOR, SEPARATORS, DIGIT);
}

/** Any twelve digits after a card word. Or the end of a JSON key with one, which vouches for all below it. */
function labelled(cardWords: readonly string[], fillers: readonly string[]): Shape {
  const isFiller = among(fillers.join('') + fillers.join('').toUpperCase());
  const link = many((code) => isSign(code) || isFiller(code));
  const number = sequence(DIGIT, times(MIN_DIGITS - 1, sequence(SEPARATORS, DIGIT)));
  const counter = sequence(optional(one(among('_-'))), DIGIT);
  const restOfKey = many((code) => isSign(code) || isFiller(code) || isDigit(code));
  return sequence(
    words(cardWords),
    either(sequence(optional(counter), link, number), sequence(restOfKey, one(among('"')))),
  );
}

export const cardTrigger = (cardWords: readonly string[], fillers: readonly string[], maskChar: string): Shape =>
  either(usual(), wholeRow(), afterWord(), exponentForm(), afterMask(maskChar), labelled(cardWords, fillers));
