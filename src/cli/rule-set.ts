// The rules that a command works with, as its user needs to hear of them.
import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { createDryRun, type DryRun } from '../redact/dry-run.js';
import { isEnabled, type RuleSet } from '../rules/rule-set.js';
import type { RuleFlags } from './flags.js';
import { ruleOptions } from './rule-options.js';
import { tell } from './terminal.js';

export const STARTER_NAME = 'logveil.rules.json';

/** No file is picked up unasked, but whoever has just written one would expect it to be. */
export function mentionUnusedRules({ rules }: RuleFlags): void {
  if (rules === undefined && !process.env.LOGVEIL_RULES && existsSync(STARTER_NAME))
    tell(
      `${STARTER_NAME} is here but was not used, so the default rules apply. To use it, add: --rules ${STARTER_NAME}`,
    );
}

export async function dryRunFor(flags: RuleFlags, makeGate?: Parameters<typeof createDryRun>[1]): Promise<DryRun> {
  mentionUnusedRules(flags);
  return createDryRun(await ruleOptions(flags), makeGate);
}

/** Of the rules in force and not of their files, so that layout, comments and examples do not change it. */
export function checksumOf({ rules, allow }: RuleSet): string {
  const inForce = rules
    .filter(isEnabled)
    .map(({ entry, action }) => ({ ...entry, action, examples: undefined, description: undefined }));
  const sorted = (_key: string, value: unknown): unknown =>
    typeof value === 'object' && value !== null && !Array.isArray(value)
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
      : value;
  return `sha256:${createHash('sha256')
    .update(JSON.stringify([inForce, allow], sorted))
    .digest('hex')}`;
}
