// Finds the values that a rule's `fields` name inside text, whatever the syntax.
import { codeAt, endOfMatch, isDigit, isJoiner } from '../../text/characters.js';
import type { FieldIndex } from '../fields.js';
import { isReversible, type Matcher, type Rule } from '../policy.js';
import { canFollowName, valueAfterName } from './binding.js';
import { QuoteTracker } from './quotes.js';

const COUNTER = /(?:[_-]?\d{1,4}){1,2}/y;

/** Where the name that the gate hit ends, with any counter after it. -1 if no value can follow. */
function endOfName(text: string, hit: number): number {
  if (isJoiner(codeAt(text, hit - 1))) return -1;
  const hasCounter = isDigit(codeAt(text, hit)) || isDigit(codeAt(text, hit + 1));
  const end = hasCounter ? Math.max(hit, endOfMatch(COUNTER, text, hit)) : hit;
  return canFollowName(text, end) ? end : -1;
}

export function namedValueMatcher(fields: FieldIndex): Matcher {
  return {
    triggers: fields.triggers,
    confirm(text, hit) {
      const nameEnd = endOfName(text, hit);
      return nameEnd >= 0 && fields.ruleFor(text, nameEnd) !== undefined;
    },
    find(scan, hits) {
      const { text } = scan;
      let quotes: QuoteTracker | undefined;
      let lastNameEnd = 0;
      // A value is read once. Inside one that will be encrypted, only irreversible rules still matter.
      let encryptedUntil = 0;
      let removedUntil = 0;
      let keptUntil: Map<Rule, number> | undefined;
      for (const hit of hits) {
        const nameEnd = endOfName(text, hit);
        if (nameEnd <= lastNameEnd || nameEnd <= removedUntil) continue;
        lastNameEnd = nameEnd;
        const rule = fields.ruleFor(text, nameEnd);
        if (!rule || (isReversible(rule) && nameEnd <= encryptedUntil) || nameEnd <= (keptUntil?.get(rule) ?? 0))
          continue;
        const value = valueAfterName(text, nameEnd, rule, (quotes ??= new QuoteTracker(text)));
        if (!value) continue;
        const isHidden = scan.report({ rule, start: value.start, end: value.end, nameEnd });
        if (!isHidden) (keptUntil ??= new Map()).set(rule, value.end);
        else if (isReversible(rule)) encryptedUntil = value.end;
        else removedUntil = value.end;
      }
    },
  };
}
