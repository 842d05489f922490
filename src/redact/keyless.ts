// An engine that writes markers where tokens would be. It reads no file and needs none of Node's modules.
import type { Matcher, Policy } from '../detect/policy.js';
import { LogveilError } from '../errors.js';
import { compilePolicy } from '../rules/compile.js';
import type { RuleSet } from '../rules/rule-set.js';
import { Actions } from './actions.js';
import { Engine } from './engine.js';
import { Monitor } from './monitor.js';
import { resolveLimits, type RedactorOptions } from './options.js';
import { guardPlugIns, type PlugIns } from './plug-ins.js';

export interface DryRun {
  readonly engine: Engine;
  readonly ruleSet: RuleSet;
  readonly plugIns: PlugIns;
}

/** `rules` is a rule set, or a function that loads one, given the names of the plug-ins. */
export function dryRunOf(
  rules: RuleSet | ((vocabulary: PlugIns['vocabulary']) => RuleSet),
  options: RedactorOptions = {},
  makeGate?: (matchers: readonly Matcher[]) => Policy['gate'],
): DryRun {
  const monitor = new Monitor(options.onError);
  const plugIns = guardPlugIns(options, (message) => monitor.report(new LogveilError('redaction', message)));
  const ruleSet = typeof rules === 'function' ? rules(plugIns.vocabulary) : rules;
  const policy = compilePolicy(ruleSet, plugIns.validators, makeGate);
  const engine = new Engine(policy, new Actions(plugIns.actions), resolveLimits(options.limits), monitor);
  return { engine, ruleSet, plugIns };
}
