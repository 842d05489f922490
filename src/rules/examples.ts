import { findInLine } from '../detect/find.js';
import type { Finding } from '../detect/policy.js';
import type { Validator } from '../detect/validators/index.js';
import { compilePolicy } from './compile.js';
import type { Problem } from './document.js';
import { SELECTORS } from './inherit.js';
import type { Example } from './rule-file.js';
import { isEnabled, type LoadedRule, type Origin, type RuleSet } from './rule-set.js';

const SELECTION = [...SELECTORS, 'validator', 'near', 'standalone', 'allow', 'add'];
const NO_ALLOW_LIST = { values: [], patterns: [], paths: [] };

export interface ExampleResults {
  readonly count: number;
  /** Each says where the example is, and never what it holds. */
  readonly failures: readonly string[];
  /** The same, with their offsets. */
  readonly problems: readonly Problem[];
}

/** Examples stop applying once a later file changes what their rule selects. */
function originOfExamples({ origins }: LoadedRule): Origin | undefined {
  const last = origins.findLast(({ stated }) => stated.examples || SELECTION.some((key) => key in stated));
  return last?.stated.examples ? last : undefined;
}

/** What one rule finds by itself. */
export function finderFor(
  rule: LoadedRule,
  validators: Readonly<Record<string, Validator>>,
  allow: RuleSet['allow'] = NO_ALLOW_LIST,
): (example: Example, onMiss?: (reason: string) => void) => readonly Finding[] {
  const policy = compilePolicy({ rules: [rule], allow, files: [] }, validators);
  return (example, onMiss) =>
    findInLine(typeof example === 'string' ? example : JSON.stringify(example), {
      policy,
      maxDepth: Infinity,
      onMiss: (_rule, _value, reason) => onMiss?.(reason),
    });
}

/** Runs each rule alone on its examples, so that no other rule can pass them for it. */
export function runExamples(
  ruleSet: RuleSet,
  validators: Readonly<Record<string, Validator>>,
  scope: 'all' | 'own',
): ExampleResults {
  let count = 0;
  const problems: Problem[] = [];
  for (const rule of ruleSet.rules.filter(isEnabled)) {
    const origin = originOfExamples(rule);
    if (!origin || (origin.isPack && scope === 'own')) continue;
    const find = finderFor(rule, validators, origin.isPack ? NO_ALLOW_LIST : ruleSet.allow);
    for (const kind of ['match', 'ignore'] as const) {
      origin.stated.examples![kind]?.forEach((example, index) => {
        count++;
        let hint = '';
        const found = find(example, (reason) => (hint = `: ${reason}`));
        if (found.length > 0 === (kind === 'match')) return;
        const fault = kind === 'match' ? `should match, but does not${hint}` : 'should be ignored, but matches';
        problems.push(origin.document.problemAt([...origin.path, 'examples', kind, index], `this example ${fault}.`));
      });
    }
  }
  return { count, problems, failures: problems.map(({ text }) => text) };
}
