import type { Matcher, Policy } from '../detect/policy.js';
import { compilePolicy } from '../rules/compile.js';
import { loadRules, type RuleSet } from '../rules/load.js';
import { Actions } from './actions.js';
import { Engine } from './engine.js';
import { Monitor } from './monitor.js';
import { resolveLimits, type RedactorOptions } from './options.js';
import { guardPlugIns, type PlugIns } from './plug-ins.js';
import { defaultRules } from './redactor.js';
import { LogveilError } from '../errors.js';

export interface DryRun {
  /** Uses no key: it writes markers where tokens would be. */
  readonly engine: Engine;
  readonly ruleSet: RuleSet;
  readonly plugIns: PlugIns;
}

/** For whatever looks at findings and shows them: scans, explanations and test failures. */
export function createDryRun(
  options: RedactorOptions,
  makeGate?: (matchers: readonly Matcher[]) => Policy['gate'],
): DryRun {
  const monitor = new Monitor(options.onError);
  const plugIns = guardPlugIns(options, (message) => monitor.report(new LogveilError('redaction', message)));
  const ruleSet = loadRules(options.rules ?? defaultRules(), plugIns.vocabulary);
  const policy = compilePolicy(ruleSet, plugIns.validators, makeGate);
  const engine = new Engine(
    policy,
    new Actions(policy, undefined, plugIns.actions),
    resolveLimits(options.limits),
    monitor,
  );
  return { engine, ruleSet, plugIns };
}
