// Recognises what is already redacted, so that redacting twice changes nothing more.
import { execAt } from '../text/characters.js';
import { mask } from '../text/mask.js';
import { splice } from '../text/span.js';
import { findTokenSpans, WHOLE_FINGERPRINT } from '../tokens/wire.js';
import type { Finding, Policy, Rule, Scan } from './policy.js';

/** Stands in for each character of a token or marker while a text is scanned. U+FDD0 is a noncharacter. */
export const COVER = '\ufdd0';

/** Why a marker can stand where no rule matched. */
export const MARKER_REASONS = ['error', 'unreadable', 'depth-limit', 'string-limit', 'value-limit'] as const;

export const marker = (name: string): string => `[REDACTED:${name}]`;

const PLACEHOLDER = /^(?:\ufdd0*|\*{3,}|[[<](?:redacted|filtered|masked|hidden)(?::[a-z][a-z-]{0,40})?[\]>])$/i;
const RULE_ID = /(?:ENC\[v1|\[REDACTED):([\w.-]+)/y;
const PLAIN_WORDS = /^[a-z]{1,15}(?:[_.-][a-z]{1,15})*$/;

/** What the detectors and patterns alone would hide in a short text. */
export function findByShape(text: string, policy: Policy): Finding[] {
  const findings: Finding[] = [];
  const report = (finding: Finding): boolean =>
    !reasonToKeep(text.slice(finding.start, finding.end), finding.rule, policy) && findings.push(finding) > 0;
  const scan: Scan = { text, policy, place: policy.root, hints: [], isRead: true, report };
  for (const { matcher, offsets } of policy.gate.scan(text) ?? []) matcher.find(scan, offsets);
  return findings;
}

/**
 * Whether a token's rule id is itself something to hide, such as a card number. An id that the policy lacks is no
 * sign of that: logs outlive rules, and pass through services with other rules.
 */
function isSensitiveId(id: string, policy: Policy): boolean {
  if (PLAIN_WORDS.test(id) || policy.rules.some((rule) => rule.id === id)) return false;
  return findByShape(id, policy).length > 0;
}

/** Hides whole tokens and this policy's markers. Text that only resembles them stays open to the rules. */
export function coverRedacted(text: string, policy: Policy): string {
  if (!text.includes('[')) return text;
  const tokens = findTokenSpans(text, ({ rule }) => !isSensitiveId(rule, policy));
  const covered = splice(text, tokens, ({ start, end }) => COVER.repeat(end - start));
  return covered.includes('[REDACTED:')
    ? covered.replace(policy.markers, (found) => COVER.repeat(found.length))
    : covered;
}

/** The rule that a token or marker at an offset names. */
export function ruleIdAt(text: string, offset: number): string | undefined {
  return execAt(RULE_ID, text, offset)?.[1];
}

/** Whether a value, with its tokens covered, is a stand-in that hides nothing. */
export function isPlaceholder(value: string, rule: Rule): boolean {
  return (
    PLACEHOLDER.test(value) || value === rule.replacement || (rule.action === 'hash' && WHOLE_FINGERPRINT.test(value))
  );
}

/** Why a rule leaves alone a value that it selects, if it does. */
export function reasonToKeep(value: string, rule: Rule, policy: Policy): string | undefined {
  if (isPlaceholder(value, rule)) return 'it is already redacted';
  const mayBeMasked = rule.action === 'mask' && (rule.mask.keep !== undefined || value.includes(rule.mask.char));
  if (mayBeMasked && mask(value, rule.mask) === value) return 'it is already masked';
  if (rule === policy.ownKeyRule) return undefined;
  return rule.allows(value) || policy.allows(value) ? 'it is on an allow list' : undefined;
}
