// Valid rule files that hide less than what they extend, or may not do what their authors hope.
import { splitPath } from '../detect/names/paths.js';
import { isCard } from '../detect/validators/card.js';
import { VALIDATORS } from '../detect/validators/index.js';
import { isCardRule } from './describe.js';
import { exemptionChanges, mayTakeOver, phraseOf, ruleChanges, takeovers, type Change } from './diff.js';
import { inOrder, RuleDocument, type JsonPath, type Problem } from './document.js';
import { finderFor } from './examples.js';
import { handovers, showsMore, showsPart } from './handovers.js';
import { isFromReadable } from './inherit.js';
import { endsWithField } from './name-endings.js';
import { resolveRules } from './resolve.js';
import { isEnabled, type LoadedFile, type LoadedRule, type Origin, type RuleSet } from './rule-set.js';
import { slipsInFile, slipsInRule } from './slips.js';
import { quote } from './suggest.js';

const ITEMS_SHOWN = 6;
const TEST_CARDS = ['4111111111111111', '5555 5555 5555 4444', '4111-1111-1111-1111', '378282246310005'];

const losses = (changes: readonly Change[]): Change[] => changes.filter(({ effect }) => effect === 'less');

const lastFileOf = ({ origins }: LoadedRule): Origin | undefined => origins.findLast(({ isPack }) => !isPack);

/** Warnings end up in build logs, so they are short and quote no exempted value. */
function inBrief(change: Change): string {
  const { items = [], setting, predicate } = change;
  if (setting === 'allow.values') return `${predicate} ${items.length} listed value${items.length === 1 ? '' : 's'}`;
  if (setting === 'contexts') return `${predicate} the names in ${items.length} of its "contexts"`;
  if (items.length <= ITEMS_SHOWN) return phraseOf(change);
  const ending = ` and ${items.length - ITEMS_SHOWN} more${change.ending ?? ''}`;
  return phraseOf({ ...change, items: items.slice(0, ITEMS_SHOWN), ending });
}

function placeOf(origin: Origin, setting: string): JsonPath {
  if (isFromReadable(origin)) return origin.path;
  const key = setting.split('.')[0]!;
  // Containers and contexts are lost by stating "fields".
  const cause = key.startsWith('cont') ? 'fields' : 'add';
  return [...origin.path, [key, cause, 'id'].find((stated) => stated in origin.stated)!];
}

/** What to write instead, where a file replaces a list that it more likely meant to add to. */
function adviceFor({ stated }: Origin, base: Origin, { predicate }: Change, list: string): string {
  if (list.startsWith('allow.') && stated.allow && base.stated.allow)
    return ' "allow" also replaces the inherited exemptions. To keep them, put it inside "add": { }.';
  if (predicate !== 'no longer hides' || !Array.isArray(stated[list as 'fields'])) return '';
  return ` "${list}" replaces the inherited ${list === 'fields' ? 'names' : 'ones'}. To keep them, write "add": { "${list}": […] }.`;
}

function weakening(origin: Origin, base: Origin, change: Change): Problem {
  const list = change.setting === 'card words' ? 'fields' : change.setting;
  const name = base.isPack ? `the ${base.document.name} pack` : base.document.name;
  const verdict =
    base === origin
      ? `is weakened by a pack that comes later in "extends": it ${inBrief(change)}.`
      : `weakens ${name}: it ${inBrief(change)}.${adviceFor(origin, base, change, list)}`;
  return origin.document.warningAt(placeOf(origin, list), `rule ${quote(origin.stated.id)} ${verdict}`);
}

/** Each loss is laid at the file that caused it, unless a later file makes it good. */
function weakeningsOf(final: LoadedRule): Problem[] {
  const warnings: Problem[] = [];
  for (let rule = final; rule.inherited; rule = rule.inherited) {
    const origin = lastFileOf(rule);
    if (!origin) break;
    const caused = losses(ruleChanges(rule.inherited, rule)).map(({ setting }) => setting);
    // A pack that comes later in "extends" overrides a file, too.
    const base = rule.origins.at(-1)!.isPack ? origin : rule.origins[0]!;
    for (const change of losses(ruleChanges(rule.inherited, final)))
      if (caused.includes(change.setting)) warnings.push(weakening(origin, base, change));
  }
  return warnings;
}

/** The rule as it was before files made it show a part of its values, if it was there. */
const beforeShowing = (rule: LoadedRule | undefined): LoadedRule | undefined =>
  rule && lastFileOf(rule) && showsPart(rule) ? beforeShowing(rule.inherited) : rule;

/** What a file's masks and plug-ins take from the rules of packs and other files. */
function takeoversIn({ document }: LoadedFile, ruleSet: RuleSet): Problem[] {
  const { rules } = ruleSet;
  const takers = rules.filter(
    (rule) => lastFileOf(rule)?.document === document && mayTakeOver(beforeShowing(rule), rule),
  );
  const others = rules
    .filter(({ origins }) => origins[0]!.document !== document)
    .flatMap((rule) => (takers.includes(rule) ? (beforeShowing(rule) ?? []) : rule));
  return [...handovers({ ...ruleSet, rules: others }, ruleSet, takers)].flatMap(([rule, givers]) => {
    const losers = [...givers].filter((giver) => giver.origins[0] !== rule.origins[0] && showsMore(rule, giver));
    const bases = new Map(losers.map(({ origins }) => [origins[0]!.document, origins[0]!]));
    return [...bases.values()].flatMap((base) => {
      const ofBase = losers.filter(({ origins }) => origins[0]!.document === base.document);
      return takeovers(rule, ofBase).map((change) => weakening(lastFileOf(rule)!, base, change));
    });
  });
}

function exemptionsForAll({ document, content, inherits }: LoadedFile, { rules }: RuleSet): Problem[] {
  const { values = [], patterns = [], shapes = [], fields = [], paths = [] } = content.allow ?? {};
  const isPayment = (path: string): boolean =>
    /^\*+$|card|pan$|pay|cv[vc]|pin$|^message$|body/.test(splitPath(path).at(-1) ?? '');
  const reachesCards: Readonly<Record<string, boolean>> = {
    values: values.some(isCard),
    patterns: patterns.length > 0,
    shapes: shapes.length > 0,
    fields: fields.some(isPayment),
    paths: paths.some(isPayment),
  };
  const entries = rules.map(({ entry }) => entry);
  return (inherits ? exemptionChanges(undefined, content.allow, entries) : []).map((change) => {
    const list = change.setting.replace('allow.', '');
    const verdict = reachesCards[list]
      ? 'this one weakens the pci pack. Move it into the rule that needs it'
      : 'this file hides less than what it extends';
    return document.warningAt(['allow', list], `"allow" applies to every rule and ${inBrief(change)}, so ${verdict}.`);
  });
}

/** A file that leaves the pci pack out is measured against it all the same. */
function gapsInPci({ rules, files }: RuleSet, pci: readonly LoadedRule[]): Problem[] {
  const top = files.at(-1)?.document ?? new RuleDocument(rules[0]?.origins[0]!.document.name ?? 'rules', []);
  return pci.flatMap((base) => {
    const namesakes = rules.filter(({ entry }) => entry.id === base.entry.id);
    if (namesakes.some(({ origins }) => origins.some(({ isPack }) => isPack))) return [];
    const [own] = namesakes;
    if (own)
      return losses(ruleChanges(base, own)).map((change) => weakening(own.origins.at(-1)!, base.origins[0]!, change));
    const advice = 'Add "pci" or "default" to "extends"';
    return top.warningAt(['extends'], `rule ${quote(base.entry.id)} weakens the pci pack: it is missing. ${advice}.`);
  });
}

function fingerprintsCards(rule: LoadedRule, cardWords: readonly string[]): boolean {
  const { entry, action } = rule;
  if (action !== 'hash' && !(action === 'encrypt' && entry.searchable)) return false;
  const isCardPath = (path: string): boolean => cardWords.some((word) => endsWithField(path, word));
  if (isCardRule(entry) || [...(entry.paths ?? []), ...(entry.fields ?? [])].some(isCardPath)) return true;
  const find = finderFor({ ...rule, entry: { ...entry, paths: [] } }, VALIDATORS);
  return TEST_CARDS.some((card) =>
    [card, { card: { number: card } }, { pan: card }].some((sample) => find(sample).length > 0),
  );
}

export function warningsFor(ruleSet: RuleSet): Problem[] {
  const { rules, files } = ruleSet;
  const pci = resolveRules('pci', { actions: ['mask', 'replace', 'encrypt'], validators: [] }).ruleSet!.rules;
  const cardWords = pci.find(({ entry }) => isCardRule(entry))?.entry.fields ?? [];
  const warnings = [
    ...gapsInPci(ruleSet, pci),
    ...files.flatMap((file) => [
      ...exemptionsForAll(file, ruleSet),
      ...slipsInFile(file),
      ...takeoversIn(file, ruleSet),
    ]),
  ];
  for (const rule of rules) {
    const origin = lastFileOf(rule);
    if (!origin) continue;
    warnings.push(...weakeningsOf(rule));
    if (!isEnabled(rule)) continue;
    warnings.push(...slipsInRule(rule));
    if (fingerprintsCards(rule, cardWords)) {
      const risk =
        'Whoever holds the fingerprint key can recover one from it and its masked form in a second (PCI DSS 3.5.1)';
      const message = `rule ${quote(rule.entry.id)} writes fingerprints of card numbers. ${risk}. Use the mask alone.`;
      warnings.push(
        origin.document.warningAt(placeOf(origin, rule.action === 'hash' ? 'action' : 'searchable'), message),
      );
    }
  }
  return inOrder(warnings);
}
