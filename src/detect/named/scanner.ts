// Finds the values that a rule's `fields` name inside text, whatever the syntax.
import { codeAt, endOfMatch, isAlphanumeric, isJoiner, isLetter } from '../../text/characters.js';
import type { FieldIndex } from '../fields.js';
import { isReversible, type Matcher, type Rule } from '../policy.js';
import { canFollowName, valueAfterName } from './binding.js';
import { QuoteTracker } from './quotes.js';

const COUNTER = /(?:[_-]?\d{1,4}){1,2}/y;

export function namedValueMatcher(fields: FieldIndex): Matcher {
  return {
    triggers: fields.triggers,
    confirm: (text, hit) => !isLetter(codeAt(text, hit)),
    find(scan, hits) {
      const { text } = scan;
      let quotes: QuoteTracker | undefined;
      let lastNameEnd = 0;
      // A value is read once. Inside one that will be encrypted, only irreversible rules still matter.
      let encryptedUntil = 0;
      let removedUntil = 0;
      let keptUntil: Map<Rule, number> | undefined;
      for (const hit of hits) {
        if (isJoiner(codeAt(text, hit - 1))) continue;
        const nameEnd = codeAt(text, hit) > 95 ? hit : Math.max(hit, endOfMatch(COUNTER, text, hit));
        if (nameEnd <= lastNameEnd || nameEnd <= removedUntil) continue;
        if (isAlphanumeric(codeAt(text, nameEnd)) || !canFollowName(text, nameEnd)) continue;
        lastNameEnd = nameEnd;
        const rule = fields.ruleFor(text, nameEnd);
        if (!rule || (isReversible(rule) && nameEnd <= encryptedUntil) || nameEnd <= (keptUntil?.get(rule) ?? 0))
          continue;
        const value = valueAfterName(text, nameEnd, rule, (quotes ??= new QuoteTracker(text)));
        if (!value) continue;
        if (!scan.report({ rule, start: value.start, end: value.end, nameEnd }))
          (keptUntil ??= new Map()).set(rule, value.end);
        else if (isReversible(rule)) encryptedUntil = value.end;
        else removedUntil = value.end;
      }
    },
  };
}
