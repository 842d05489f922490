// What one set of rules hides more and less than another. Where that cannot be known, as with an edited pattern, it is both.
import { startsName } from '../detect/names/fields.js';
import { BUILT_IN_ACTIONS } from './compile.js';
import {
  bySetting,
  chosen,
  describeAction,
  describeKept,
  exemptionsOf,
  isCardRule,
  keptBy,
  nameKey,
  phrasesFor,
  selectorsOf,
  type Item,
} from './describe.js';
import { isBuiltIn } from './inherit.js';
import type { AllowList, PatternEntry } from './rule-file.js';
import { isEnabled, type LoadedRule, type RuleSet } from './rule-set.js';
import { quote } from './suggest.js';

export type Effect = 'more' | 'less' | 'other';

export interface Change {
  readonly effect: Effect;
  readonly setting: string;
  /** What the rule does now. It goes on with the items, if there are any. */
  readonly predicate: string;
  readonly items?: readonly Item[];
}

export interface Difference {
  /** Missing for the allow list of a whole file. */
  readonly rule?: string;
  readonly effect: Effect;
  /** A sentence that names the rule. */
  readonly text: string;
}

function isAsWide(wide: PatternEntry, narrow: PatternEntry): boolean {
  const [words, fewer] = [wide, narrow].map(({ near = [] }) => near.map(nameKey)) as [string[], string[]];
  return (
    (!wide.validator || chosen(wide.validator) === chosen(narrow.validator)) &&
    (!wide.standalone || Boolean(narrow.standalone)) &&
    (words.length === 0 || (fewer.length > 0 && fewer.every((word) => words.includes(word))))
  );
}

function covers(wide: Item, narrow: Item): boolean {
  if (wide.setting !== narrow.setting) return wide.setting === 'fields' && narrow.setting === 'containers';
  return !wide.narrowing || isAsWide(wide.narrowing, narrow.narrowing!);
}

/** The items that none of the others stands in for. */
function beyond(items: readonly Item[], others: readonly Item[]): Item[] {
  const byKey = new Map<string, Item[]>();
  for (const other of others) byKey.set(other.key, [...(byKey.get(other.key) ?? []), other]);
  return items.filter((item) => !byKey.get(item.key)?.some((other) => covers(other, item)));
}

const changesFor = (effect: Effect, predicate: string, all: readonly Item[]): Change[] =>
  bySetting(all).map((items) => ({ effect, setting: items[0]!.setting, predicate, items }));

export function exemptionChanges(before: AllowList | undefined, after: AllowList | undefined): Change[] {
  const [old, now] = [exemptionsOf(before), exemptionsOf(after)];
  return [
    ...changesFor('less', 'leaves alone', beyond(now, old)),
    ...changesFor('more', 'no longer leaves alone', beyond(old, now)),
  ];
}

function selectorChanges(before: LoadedRule, after: LoadedRule): Change[] {
  const [old, now] = [selectorsOf(before.entry), selectorsOf(after.entry)];
  const lost = beyond(old, now);
  const narrowed = now.filter(
    (item) => item.narrowing && lost.some((wide) => wide.key === item.key && covers(wide, item)),
  );
  return [
    ...changesFor(
      'less',
      'no longer hides',
      lost.filter((item) => !narrowed.some(({ key }) => key === item.key)),
    ),
    ...changesFor('less', 'narrows a pattern to', narrowed),
    ...changesFor('more', 'also hides', beyond(now, old)),
  ];
}

/** How much of a value the log gives away, to any reader or to one with the key. */
function exposureOf({ entry, action }: LoadedRule): number {
  if (action === 'replace' || action === 'drop') return 0;
  // A card may keep its ends, but must not be recoverable. Other values are safer in a token than half in the clear.
  const order = isCardRule(entry) ? ['mask', 'hash', 'encrypt'] : ['hash', 'encrypt', 'mask'];
  if (action === 'mask' && describeKept(entry) === 'nothing') return 0;
  return order.indexOf(action) + 1 || order.length + 1;
}

function actionChanges(before: LoadedRule, after: LoadedRule): Change[] {
  const changes: Change[] = [];
  const note = (effect: Effect, setting: string, predicate: string): number =>
    changes.push({ effect, setting, predicate });
  const [old, now] = [before.entry, after.entry];
  if (before.action !== after.action) {
    const rise = exposureOf(after) - exposureOf(before);
    const shown = after.action === 'mask' ? `, and shows ${describeKept(now)}` : '';
    const predicate = `has the action ${quote(after.action)} instead of ${quote(before.action)}${shown}`;
    note(rise > 0 ? 'less' : rise < 0 ? 'more' : 'other', 'action', predicate);
  } else if (after.action === 'mask') {
    const [was, is] = [keptBy(old), keptBy(now)];
    const showsMore = is.prefix > was.prefix || is.suffix > was.suffix || (is.keep ?? was.keep) !== was.keep;
    if (describeKept(old) !== describeKept(now))
      note(showsMore ? 'less' : 'more', 'mask', `shows ${describeKept(now)} instead of ${describeKept(old)}`);
    if ((old.mask?.char ?? '*') !== (now.mask?.char ?? '*')) note('other', 'mask', 'masks with another character');
  } else if (after.action === 'replace' && old.replacement !== now.replacement) {
    note('other', 'replacement', 'writes another replacement');
  }
  if (after.action === 'encrypt' && Boolean(old.searchable) !== Boolean(now.searchable))
    note(
      'other',
      'searchable',
      now.searchable ? 'is searchable: equal values can be matched' : 'is not searchable any more',
    );
  if (chosen(old.normalize ?? 'exact') !== chosen(now.normalize ?? 'exact'))
    note('other', 'normalize', 'normalizes values in another way, which changes their fingerprints');
  return changes;
}

export function ruleChanges(before: LoadedRule | undefined, after: LoadedRule | undefined): Change[] {
  const [old, now] = [before, after].map((rule) => (rule && isEnabled(rule) ? rule : undefined));
  if (old && now)
    return [
      ...selectorChanges(old, now),
      ...exemptionChanges(old.entry.allow, now.entry.allow),
      ...actionChanges(old, now),
    ];
  if (old) return [{ effect: 'less', setting: 'enabled', predicate: after ? 'is switched off' : 'is missing' }];
  if (!now) return [];
  const exempt = phrasesFor(exemptionsOf(now.entry.allow)).join('; ');
  const news = `is ${before ? 'switched on' : 'new'} (${describeAction(now)}${exempt && `; leaves alone ${exempt}`})`;
  // A pack's description says more than its many names and patterns would.
  const description = now.origins.every(isBuiltIn) && now.entry.description?.replace(/\.$/, '');
  const what = description
    ? { predicate: `${news}. ${description}` }
    : { predicate: `${news} and hides`, items: selectorsOf(now.entry) };
  return [{ effect: 'more', setting: 'enabled', ...what }];
}

/** Whether a field of this name is one that `field` selects. */
export function endsWithField(name: string, field: string): boolean {
  const [whole, end] = [nameKey(name), nameKey(field)];
  return (
    whole.endsWith(end) &&
    Array.from(name, (_, at) => at).some((at) => startsName(name, at) && nameKey(name.slice(at)) === end)
  );
}

/** A mask or plug-in wins over a token, so a rule that only selects more can still show what another one hid. */
export function takeovers(rule: LoadedRule, others: readonly LoadedRule[]): Change[] {
  const { entry, action } = rule;
  const isPlugIn = !BUILT_IN_ACTIONS.includes(action);
  if (!isEnabled(rule) || isCardRule(entry) || !(isPlugIn || (action === 'mask' && exposureOf(rule) > 0))) return [];
  const namesOf = ({ fields = [], containers = [] }: typeof entry): string[] => [...fields, ...containers];
  const sharesName = (other: typeof entry): boolean =>
    namesOf(entry).some((own) => namesOf(other).some((name) => endsWithField(own, name) || endsWithField(name, own)));
  return others
    .filter((other) => isEnabled(other) && other.action === 'encrypt' && other.entry.id !== entry.id)
    .filter(
      ({ entry: other }) => (entry.detector && chosen(other.detector) === chosen(entry.detector)) || sharesName(other),
    )
    .map((other) => {
      const deed = isPlugIn ? 'hands a plug-in' : `shows ${describeKept(entry)} of`;
      return {
        effect: 'less',
        setting: 'action',
        predicate: `${deed} values that rule ${quote(other.entry.id)} encrypts`,
      };
    });
}

/** Rules with one id, where a file's own rule goes with its like and not with a built-in namesake. */
function pairsOf(before: RuleSet, after: RuleSet): [LoadedRule | undefined, LoadedRule | undefined][] {
  const idOf = ({ entry }: LoadedRule): string => entry.id;
  const ids = [before, after].map(({ rules }) => rules.map(idOf));
  const shared = new Set(ids.flatMap((all) => all.filter((id, index) => all.indexOf(id) !== index)));
  const keyOf = (rule: LoadedRule): string => `${idOf(rule)} ${shared.has(idOf(rule)) && isBuiltIn(rule.origins[0]!)}`;
  const [old, now] = [before, after].map(({ rules }) => new Map(rules.map((rule) => [keyOf(rule), rule])));
  return [...new Set([...old!.keys(), ...now!.keys()])].map((key) => [old!.get(key), now!.get(key)]);
}

export const phraseOf = ({ predicate, items }: Change): string =>
  items ? `${predicate} ${phrasesFor(items).join('; ')}` : predicate;

export function diffRules(before: RuleSet, after: RuleSet): Difference[] {
  const ofRules = pairsOf(before, after).flatMap(([old, now]) => {
    const rule = (now ?? old)!.entry.id;
    const known = old ? takeovers(old, before.rules).map(phraseOf) : [];
    const taken = now ? takeovers(now, before.rules).filter((change) => !known.includes(phraseOf(change))) : [];
    return [...ruleChanges(old, now), ...taken].map((change) => ({
      rule,
      effect: change.effect,
      text: `Rule ${quote(rule)} ${phraseOf(change)}.`,
    }));
  });
  const ofFile = exemptionChanges(before.allow, after.allow);
  return [...ofFile.map((change) => ({ effect: change.effect, text: `Every rule ${phraseOf(change)}.` })), ...ofRules];
}
