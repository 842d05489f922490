// The last step from a place to a rule: the value itself.
import { UNLISTED, type Finding, type Policy, type Rule } from '../policy.js';
import type { Search } from '../find-in-text.js';
import { coverRedacted, findByShape, reasonToKeep } from '../redacted.js';
import type { Place } from './place.js';
import { RANKS } from './selectors.js';

/** To an allow list, any object or list is this. */
const ANY_OBJECT = '{}';

const MASKED_NUMBER = /^\d[\d -]{3,10}[^\w\s]{2}[^\w]{0,14}\d{4}$/;

/** Whether a rule knows all of a value by its shape. */
function isKnownByShape(text: string, place: Place, policy: Policy): boolean {
  const isWhole = ({ rule, start, end }: Finding): boolean =>
    end - start === text.length && !place.context.exempt?.has(rule);
  return MASKED_NUMBER.test(text) || findByShape(text, policy).some(isWhole);
}

/** The rule that hides a value, which comes with its tokens covered. Without a value, it is about an object. */
export function selectRule(
  value: string | undefined,
  place: Place,
  policy: Policy,
  onMiss?: (rule: Rule, reason: string) => void,
): Rule | undefined {
  for (const { rule, isWhole, fits, rank } of place.selectors) {
    if (value === undefined ? !isWhole : fits?.(value) === false) continue;
    const reason = reasonToKeep(value ?? ANY_OBJECT, rule, policy);
    if (reason) {
      onMiss?.(rule, reason);
      // What one rule allows, another may still want.
      if (rule.allows(value ?? ANY_OBJECT)) continue;
      return undefined;
    }
    const givesWay = rank === RANKS.context && rule.action === 'encrypt' && value !== undefined;
    if (!givesWay || !isKnownByShape(value, place, policy)) return rule;
  }
  return undefined;
}

/** The rule that selects a whole value, unless the value needs no hiding. */
export function ruleForValue(value: string, place: Place, { policy, onMiss }: Search): Rule | undefined {
  if (!place.mayHide) return undefined;
  return selectRule(
    coverRedacted(value, policy),
    place,
    policy,
    onMiss && ((rule, reason) => onMiss(rule.id, value, reason)),
  );
}

/** The same for an object or a list. */
export const ruleForObject = (place: Place, { policy }: Search): Rule | undefined =>
  selectRule(undefined, place, policy);

/** True and false give away no name's secret, but a field that nobody has listed may be `pregnant`. */
export const ruleForBoolean = ({ selectors }: Place): Rule | undefined =>
  selectors.find(({ rule, rank }) => rank === RANKS.anywhere && rule.id === UNLISTED)?.rule;
