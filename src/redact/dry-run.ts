import type { Matcher, Policy } from '../detect/policy.js';
import { loadRules } from '../rules/load.js';
import { dryRunOf, type DryRun } from './keyless.js';
import type { RedactorOptions } from './options.js';
import { defaultRules } from './redactor.js';

export type { DryRun };

/** For whatever looks at findings and shows them: scans, explanations and test failures. */
export function createDryRun(
  options: RedactorOptions,
  makeGate?: (matchers: readonly Matcher[]) => Policy['gate'],
): DryRun {
  return dryRunOf((vocabulary) => loadRules(options.rules ?? defaultRules(), vocabulary), options, makeGate);
}
