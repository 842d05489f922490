// logveil's own keys are removed for good, whatever the rules say.
import { literals } from '../detect/gate/shapes.js';
import { builtInRule, type Finding, type Matcher, type Policy } from '../detect/policy.js';
import { findByShape } from '../detect/redacted.js';
import { settle } from '../detect/settle.js';
import type { Keyring } from '../tokens/keyring.js';

/** Finds the keys in use, in the spellings that have no prefix, wherever the rules look. */
export const keysInUse = (keyring: Keyring): Matcher => ({
  rule: builtInRule('logveil-key'),
  trigger: literals(keyring.keyStarts().map((start) => start.toLowerCase())),
  find(scan) {
    for (const span of keyring.findKeys(scan.text)) scan.report({ rule: scan.policy.ownKeyRule, ...span });
  },
});

/** The keys in a text that the rules leave alone. */
export function ownKeysIn(text: string, policy: Policy): Finding[] {
  const { gate, ownKeyRule } = policy;
  if (!gate.scan(text)?.some(({ matcher }) => matcher.rule?.id === ownKeyRule.id)) return [];
  return settle(findByShape(text, policy).filter(({ rule }) => rule === ownKeyRule));
}
