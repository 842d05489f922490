// What `remember` takes from a value: a walk that writes nothing, and keeps what the rules select.
import type { KnownValues } from '../detect/known/known-values.js';
import { isScalar, partsOf } from '../detect/known/parts.js';
import type { NamedValue } from '../detect/known/repeats.js';
import { builtInRule, type Policy, type Rule } from '../detect/policy.js';
import { LogveilError } from '../errors.js';
import { didYouMean } from '../rules/suggest.js';
import { decodeUtf8 } from '../text/bytes.js';
import { Actions } from './actions.js';
import { Engine } from './engine.js';
import { Monitor } from './monitor.js';
import { MEMORY_LIMITS } from './scopes.js';
import { Notes } from './values/notes.js';
import { Walk } from './values/walk.js';

/** For a value whose rule does not exist, which must be hidden all the same. */
const FALLBACK_RULE: Rule = { ...builtInRule('secret'), action: 'encrypt', strength: 0 };

function ruleNamed(id: unknown, { rules }: Policy, tell: (message: string) => void): Rule {
  const rule = rules.find((candidate) => candidate.id === id);
  if (rule) return rule;
  // The name is not quoted: with the arguments swapped, it is the value.
  const hint = didYouMean(
    typeof id === 'string' ? id : '',
    rules.map((candidate) => candidate.id),
  );
  tell(`was given a rule that is not in force, so the value counts as "secret". ${hint ?? 'Give the id of a rule.'}`);
  return FALLBACK_RULE;
}

const twins = new WeakMap<Engine, Engine>();

/** The same rules, with no keys, no plug-in actions and nobody to count or listen. */
function silentTwinOf(engine: Engine): Engine {
  let twin = twins.get(engine);
  if (!twin) {
    const { policy, limits, actions } = engine;
    const plugIns = policy.rules
      .filter((rule) => actions.isPlugIn(rule))
      .map(({ action }) => [action, () => ''] as const);
    twins.set(engine, (twin = new Engine(policy, new Actions(new Map(plugIns)), limits, new Monitor(() => {}))));
  }
  return twin;
}

function selectedIn(
  value: unknown,
  rule: Rule | undefined,
  engine: Engine,
  tell: (message: string) => void,
): readonly NamedValue[] {
  if (rule && isScalar(value)) return [{ value: String(value), rule, isInText: false }];
  if (rule && Buffer.isBuffer(value)) return selectedIn(decodeUtf8(value), rule, engine, tell);
  const silent = silentTwinOf(engine);
  const { policy, monitor } = silent;
  const before = monitor.markers;
  const notes = new Notes(silent, 'all');
  new Walk(silent, notes).visit(value, rule ? policy.root.selectedBy(rule) : policy.root);
  if (monitor.markers > before)
    tell('could not read all of a value, because a getter threw or it is past a limit. That part is not remembered.');
  return notes.named;
}

/** Never throws. `into` is asked for the set only if there is something to add. */
export function remember(value: unknown, ruleId: unknown, engine: Engine, into: () => KnownValues): void {
  const tell = (message: string): void => engine.monitor.report(new LogveilError('redaction', `remember() ${message}`));
  const given = ruleId === undefined ? undefined : ruleNamed(ruleId, engine.policy, tell);
  let fits = true;
  for (const { value: text, rule } of selectedIn(value, given, engine, tell))
    for (const part of partsOf(text)) fits = into().add(part, rule) && fits;
  if (fits) return;
  const { values, characters } = MEMORY_LIMITS;
  tell(
    `has reached its limit of ${values} values or ${characters} characters, so further values are hidden only by the rules. ` +
      "Remember a request's values inside scope().",
  );
}
