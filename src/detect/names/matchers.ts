// Finds the values that a rule's `fields` name inside text, whatever the syntax.
import { codeAt, isDigit } from '../../text/characters.js';
import type { FieldIndex } from './fields.js';
import { isReversible, type Matcher, type Rule } from '../policy.js';
import { among, either, isSign, many, one, sequence, words } from '../gate/shapes.js';
import { AFTER_NAME, canFollowName, valueAfterName } from '../syntax/pair.js';
import { QuoteTracker } from '../syntax/value/quotes.js';

const QUOTE = 34;

/** A hit is one character past the name and any counter, as in `password_2=`. */
const NAME_END = sequence(
  many((code) => isDigit(code) || code === 45 || code === 95),
  one(among(AFTER_NAME)),
);

/** A JSON key may have any signs in and after its name. The hit gets the JSON read by its structure. */
const KEY_END = sequence(
  many((code) => isDigit(code) || isSign(code)),
  one((code) => code === QUOTE),
);

export function namedValueMatcher(fields: FieldIndex): Matcher {
  const ruleEndingAt = (text: string, nameEnd: number): Rule | undefined =>
    canFollowName(text, nameEnd) ? fields.ruleFor(text, nameEnd) : undefined;

  return {
    trigger: sequence(words(fields.names), either(NAME_END, KEY_END)),
    confirm: (text, hits) => hits.some((hit) => codeAt(text, hit - 1) === QUOTE || ruleEndingAt(text, hit - 1)),
    find(scan, hits) {
      const { text } = scan;
      let quotes: QuoteTracker | undefined;
      // A value is read once. Inside one that will be encrypted, only irreversible rules still matter.
      let encryptedUntil = 0;
      let removedUntil = 0;
      let keptUntil: Map<Rule, number> | undefined;
      for (const hit of hits) {
        const nameEnd = hit - 1;
        const rule = nameEnd > removedUntil ? ruleEndingAt(text, nameEnd) : undefined;
        if (!rule || (isReversible(rule) && nameEnd <= encryptedUntil) || nameEnd <= (keptUntil?.get(rule) ?? 0))
          continue;
        const value = valueAfterName(text, nameEnd, rule, (quotes ??= new QuoteTracker(text)));
        if (!value) continue;
        const isHidden = scan.report({ rule, start: value.start, end: value.end, nameEnd, isNamed: true });
        if (!isHidden) (keptUntil ??= new Map()).set(rule, value.end);
        else if (isReversible(rule)) encryptedUntil = value.end;
        else removedUntil = value.end;
      }
    },
  };
}
