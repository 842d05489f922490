// logveil's own keys are removed for good, whatever the rules say.
import type { Hits } from '../detect/gate/gate.js';
import { literals } from '../detect/gate/shapes.js';
import { builtInRule, type Finding, type Matcher, type Policy } from '../detect/policy.js';
import { findByShape } from '../detect/redacted.js';
import { settle } from '../detect/settle.js';
import type { Keyring } from '../tokens/keyring.js';

/**
 * A gate that also stops at the keys in use, in the spellings that have no prefix. As part of the gate, it sees every
 * text that the rules see, through the same encodings.
 */
export function guardingKeys(gate: Policy['gate'], keyring: Keyring): Policy['gate'] {
  const matcher: Matcher = {
    rule: builtInRule('logveil-key'),
    trigger: literals([]),
    find(scan) {
      for (const span of keyring.findKeys(scan.text)) scan.report({ rule: scan.policy.ownKeyRule, ...span });
    },
  };
  const hit: Hits = { matcher, offsets: [] };
  return {
    scan(text) {
      const hits = gate.scan(text);
      return keyring.findKeys(text).length === 0 ? hits : [...(hits ?? []), hit];
    },
  };
}

/** The keys in a text that the rules leave alone. */
export function ownKeysIn(text: string, policy: Policy): Finding[] {
  const { gate, ownKeyRule } = policy;
  if (!gate.scan(text)?.some(({ matcher }) => matcher.rule?.id === ownKeyRule.id)) return [];
  return settle(findByShape(text, policy).filter(({ rule }) => rule === ownKeyRule));
}
