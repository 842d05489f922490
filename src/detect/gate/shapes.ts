// The shapes of text that make the gate call a matcher: regular expressions, put together from functions.
import { isAlphanumeric, isLower, isUpper } from '../../text/characters.js';
import { WORDS } from '../vocabulary.js';
import { canBe, fold, NON_ASCII, TWIN } from './alphabet.js';

type CharacterTest = (code: number) => boolean;

/** One character of a shape. */
export interface Step {
  readonly accepts: CharacterTest;
  readonly next: () => Choice;
}

/** A point in a shape: the steps that the next character can take. */
export type Choice = readonly Step[];

/** Given what comes after it, a shape gives its start. */
export type Shape = (next: Choice) => Choice;

export const one =
  (accepts: CharacterTest): Shape =>
  (next) => [{ accepts, next: () => next }];

/** Any number of such characters, or none. */
export const many =
  (accepts: CharacterTest): Shape =>
  (next) => {
    const loop: Choice = [{ accepts, next: () => loop }, ...next];
    return loop;
  };

export const optional =
  (shape: Shape): Shape =>
  (next) =>
    shape(next).concat(next);

export const sequence =
  (...shapes: readonly Shape[]): Shape =>
  (next) =>
    shapes.reduceRight((rest, shape) => shape(rest), next);

export const either =
  (...shapes: readonly Shape[]): Shape =>
  (next) =>
    shapes.flatMap((shape) => shape(next));

export const times = (count: number, shape: Shape): Shape => sequence(...Array<Shape>(count).fill(shape));

export const among =
  (characters: string): CharacterTest =>
  (code) =>
    characters.includes(String.fromCharCode(code));

/** An ASCII character that is no letter or digit. Names are compared without them. */
export const isSign = (code: number): boolean => code < NON_ASCII && !isAlphanumeric(code);

/** A trie of the texts from `depth` on. A branch is built when a text first takes it. */
function spell(texts: readonly string[], depth: number, gap: Shape, next: Choice): Choice {
  const branches = new Map<number, string[]>();
  for (const text of texts) {
    if (text.length === depth) continue;
    const code = text.charCodeAt(depth);
    const folded = isUpper(code) ? code : fold(code);
    if (branches.has(folded)) branches.get(folded)!.push(text);
    else branches.set(folded, [text]);
  }
  const steps = Array.from(branches, ([folded, branch]): Step => {
    let rest: Choice | undefined;
    return { accepts: (code) => canBe(code, folded), next: () => (rest ??= spell(branch, depth + 1, gap, next)) };
  });
  const anyEnds = texts.some((text) => text.length === depth);
  if (anyEnds && steps.length === 0) return next;
  const longer = depth > 0 ? gap(steps) : steps;
  return anyEnds ? longer.concat(next) : longer;
}

/** One of these texts, up to folding. A small letter stands for both cases. The empty text is in every text. */
export const literals =
  (texts: readonly string[]): Shape =>
  (next) =>
    spell(texts, 0, sequence(), next);

/** The same with any signs between the letters. */
export const spelledOut =
  (texts: readonly string[]): Shape =>
  (next) =>
    spell(texts, 0, many(isSign), next);

/** That, where a word starts, so that `apikey` stands for `xAPI_KEY` and `userapikey` too. */
export const words =
  (texts: readonly string[]): Shape =>
  (next) => {
    const start = sequence(optional(literals(WORDS.nameBeginnings)), spelledOut(texts))(next);
    // No word starts between two small letters.
    const notSmall = (step: Step): Step => ({ ...step, accepts: (code) => !isLower(code) && step.accepts(code) });
    return [{ accepts: () => true, next: () => start }, ...start].map(notSmall);
  };

const isInWord = (code: number): boolean => isAlphanumeric(code) || code === 95;

/** One of these texts after a pattern's `\b`. To that, the twin of a letter is no part of a word. */
export const afterBoundary = (texts: readonly string[]): Shape =>
  texts.length === 0
    ? either()
    : either(
        sequence(
          one((code) => !isInWord(code)),
          literals(texts),
        ),
        sequence(
          one(isInWord),
          one((code) => code === TWIN),
        ),
      );
