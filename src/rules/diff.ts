// What one set of rules hides more and less than another. Where that cannot be known, as with an edited pattern, it is both.
import {
  bySetting,
  chosen,
  describeAction,
  describeKept,
  exemptionsOf,
  isCardRule,
  keepsMore,
  nameKey,
  phrasesFor,
  quoted,
  selectorsOf,
  type Item,
} from './describe.js';
import { handovers, isPlugIn, showsMore, showsPart } from './handovers.js';
import { isBuiltIn } from './inherit.js';
import { longerName } from './name-endings.js';
import { mayShareValues, overtaken, type Pair } from './order.js';
import type { AllowList, PatternEntry, RuleEntry } from './rule-file.js';
import { isEnabled, type LoadedRule, type RuleSet } from './rule-set.js';
import { quote } from './suggest.js';

export type Effect = 'more' | 'less' | 'other';

export interface Change {
  readonly effect: Effect;
  readonly setting: string;
  /** What the rule does now. It goes on with the items, if there are any. */
  readonly predicate: string;
  readonly items?: readonly Item[];
  /** What follows the items. */
  readonly ending?: string;
}

export interface Difference {
  /** Missing for the allow list of a whole file. */
  readonly rule?: string;
  readonly effect: Effect;
  /** A sentence that names the rule. */
  readonly text: string;
}

const RULES_NAMED = 3;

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

/** `entries` are the rules that the exemptions apply to. */
export function exemptionChanges(
  before: AllowList | undefined,
  after: AllowList | undefined,
  entries: readonly RuleEntry[],
): Change[] {
  const [old, now] = [exemptionsOf(before), exemptionsOf(after)];
  const withReach = (change: Change): Change => {
    if (change.setting !== 'allow.fields') return change;
    const items = change.items!;
    const example = longerName(
      after!.fields!.find((name) => nameKey(name) === items[0]!.key)!,
      entries,
    );
    const ending = `, and every name that ends in ${items.length > 1 ? 'one of them' : 'it'}, such as ${quoted(example)}`;
    return { ...change, ending };
  };
  return [
    ...changesFor('less', 'leaves alone', beyond(now, old)).map(withReach),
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
    if (describeKept(old) !== describeKept(now))
      note(keepsMore(now, old) ? 'less' : 'more', 'mask', `shows ${describeKept(now)} instead of ${describeKept(old)}`);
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
      ...exemptionChanges(old.entry.allow, now.entry.allow, [now.entry]),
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

/** Whether a rule may newly show what others hid. If it only shows more of what it selected before, that says enough. */
export function mayTakeOver(old: LoadedRule | undefined, now: LoadedRule): boolean {
  if (!isEnabled(now) || !showsPart(now)) return false;
  return ruleChanges(old, now).some(({ effect, setting }) =>
    setting === 'action' ? effect !== 'less' : effect === 'more',
  );
}

function named(rules: readonly LoadedRule[]): string {
  const ids = rules.map(({ entry }) => quote(entry.id));
  const shown = ids.length > RULES_NAMED + 1 ? [...ids.slice(0, RULES_NAMED), `${ids.length - RULES_NAMED} more`] : ids;
  return `rule${ids.length > 1 ? 's' : ''} ${new Intl.ListFormat('en-GB').format(shown)}`;
}

/** What is lost when `rule` takes values from `givers`. */
export function takeovers(rule: LoadedRule, givers: readonly LoadedRule[]): Change[] {
  const losers = givers.filter((giver) => showsMore(rule, giver));
  if (losers.length === 0) return [];
  const deed = isPlugIn(rule) ? 'hands a plug-in' : `shows ${describeKept(rule.entry)} of`;
  const verb = losers.every(({ action }) => action === 'encrypt') ? 'encrypt' : 'hide';
  const predicate = `${deed} values that ${named(losers)} ${verb}${losers.length > 1 ? '' : 's'}`;
  return [{ effect: 'less', setting: 'action', predicate }];
}

function orderChanges(rule: LoadedRule, rivals: readonly Pair[], givers: readonly LoadedRule[]): Change[] {
  return rivals.flatMap(([old, now]) => {
    const isProven = givers.includes(old!);
    const effect = showsMore(rule, now!) ? 'less' : showsMore(now!, rule) ? 'more' : 'other';
    if (!isProven && (effect === 'other' || !mayShareValues(rule.entry, now!.entry))) return [];
    const shown =
      effect === 'other' ? '' : `, and shows ${describeKept(rule.entry)} instead of ${describeKept(now!.entry)}`;
    const predicate = `now comes after ${named([now!])} in the order, so it wins ${isProven ? 'where' : 'if'} both select a value${shown}`;
    return { effect, setting: 'order', predicate };
  });
}

/** Rules with one id, where a file's own rule goes with its like and not with a built-in namesake. */
function pairsOf(before: RuleSet, after: RuleSet): Pair[] {
  const idOf = ({ entry }: LoadedRule): string => entry.id;
  const ids = [before, after].map(({ rules }) => rules.map(idOf));
  const shared = new Set(ids.flatMap((all) => all.filter((id, index) => all.indexOf(id) !== index)));
  const keyOf = (rule: LoadedRule): string => `${idOf(rule)} ${shared.has(idOf(rule)) && isBuiltIn(rule.origins[0]!)}`;
  const [old, now] = [before, after].map(({ rules }) => new Map(rules.map((rule) => [keyOf(rule), rule])));
  return [...new Set([...old!.keys(), ...now!.keys()])].map((key) => [old!.get(key), now!.get(key)]);
}

export const phraseOf = ({ predicate, items, ending = '' }: Change): string =>
  items ? `${predicate} ${phrasesFor(items).join('; ')}${ending}` : predicate;

export function diffRules(before: RuleSet, after: RuleSet): Difference[] {
  const pairs = pairsOf(before, after);
  const rivalsOf = overtaken(pairs, before, after);
  const takers = pairs.flatMap(([old, now]) => (now && (rivalsOf.has(now) || mayTakeOver(old, now)) ? now : []));
  const giversOf = handovers(before, after, takers);
  const ofRules = pairs.flatMap(([old, now]) => {
    const rule = (now ?? old)!.entry.id;
    const changes = ruleChanges(old, now);
    if (now) {
      const [rivals, givers] = [rivalsOf.get(now) ?? [], [...(giversOf.get(now) ?? [])]];
      const others = givers.filter((giver) => giver !== old && !rivals.some(([rival]) => rival === giver));
      changes.push(...takeovers(now, others), ...orderChanges(now, rivals, givers));
    }
    return changes.map((change) => ({ rule, effect: change.effect, text: `Rule ${quote(rule)} ${phraseOf(change)}.` }));
  });
  const ofFile = exemptionChanges(
    before.allow,
    after.allow,
    after.rules.map(({ entry }) => entry),
  );
  return [...ofFile.map((change) => ({ effect: change.effect, text: `Every rule ${phraseOf(change)}.` })), ...ofRules];
}
