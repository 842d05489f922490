// Values that pass from one rule to another. A mask or plug-in wins over a token, and a later rule over its equal, so a
// rule that only selects more can still show what another one hid. The engine decides, on probes.
import { findInLine } from '../detect/find.js';
import type { Finding } from '../detect/policy.js';
import { VALIDATORS } from '../detect/validators/index.js';
import { BUILT_IN_ACTIONS, compilePolicy } from './compile.js';
import { describeKept, isCardRule, keepsMore } from './describe.js';
import { probesFor } from './probes.js';
import { isEnabled, type LoadedRule, type RuleSet } from './rule-set.js';

export const isPlugIn = ({ action }: LoadedRule): boolean => !BUILT_IN_ACTIONS.includes(action);

/** Part of a value may stay in the clear. */
export const showsPart = (rule: LoadedRule): boolean =>
  isPlugIn(rule) || (rule.action === 'mask' && describeKept(rule.entry) !== 'nothing');

export function showsMore(rule: LoadedRule, other: LoadedRule): boolean {
  if (rule.action === 'mask' && other.action === 'mask') return keepsMore(rule.entry, other.entry);
  // A card's mask goes inside another rule's token.
  return showsPart(rule) && !showsPart(other) && !isCardRule(rule.entry);
}

function finderOf(ruleSet: RuleSet): (line: string) => (readonly [Finding, LoadedRule])[] {
  const search = { policy: compilePolicy(ruleSet, VALIDATORS), maxDepth: Infinity };
  const inForce = ruleSet.rules.filter(isEnabled);
  return (line) =>
    findInLine(line, search).flatMap((finding) => {
      const rule = inForce[finding.rule.order];
      return rule?.entry.id === finding.rule.id ? [[finding, rule] as const] : [];
    });
}

/** For each of `takers`, which are rules of `after`, the rules of `before` that had some of its values. */
export function handovers(
  before: RuleSet,
  after: RuleSet,
  takers: readonly LoadedRule[],
): Map<LoadedRule, Set<LoadedRule>> {
  const givers = new Map(takers.map((rule) => [rule, new Set<LoadedRule>()]));
  if (takers.length === 0) return givers;
  const [old, now, alone] = [finderOf(before), finderOf(after), finderOf({ ...after, rules: takers })];
  for (const { line, isOfName } of probesFor([...before.rules, ...after.rules].filter(isEnabled))) {
    const counts = ([{ isNamed }]: readonly [Finding, LoadedRule]): boolean => !isOfName || Boolean(isNamed);
    if (!alone(line).some(counts)) continue;
    const had = old(line).filter(counts);
    for (const [taken, taker] of now(line))
      for (const [{ start, end }, giver] of had)
        if (start < taken.end && taken.start < end) givers.get(taker)?.add(giver);
  }
  return givers;
}
