// The pack or rule that is switched off and would hide a selection. It knows more such values than a layout would.
import { PACKS } from '../rules/packs.js';
import type { RuleEntry } from '../rules/rule-file.js';
import { isEnabled } from '../rules/rule-set.js';
import type { Edit } from './edits.js';
import type { Excerpt } from './excerpt.js';
import type { RuleDraft } from './rule-draft.js';

export interface WayToSwitchOn {
  readonly kind: 'pack' | 'rule';
  /** The pack's name, or the rule's id. */
  readonly subject: string;
  /** Of the rule that finds the selection. */
  readonly description: string;
  readonly edit: Edit;
}

/** Such a rule would hide the selection, but knows nothing of it. */
const takesAll = ({ paths = [] }: RuleEntry): boolean => paths.some((path) => /^\*+$/.test(path));

export function waysToSwitchOn(excerpt: Excerpt, draft: RuleDraft): WayToSwitchOn[] {
  const { rules } = draft.ruleSet!;
  const used = new Set(rules.flatMap(({ origins }) => origins.map(({ document }) => document.name)));
  const packs = [...PACKS].filter(([name, pack]) => !used.has(name) && pack.rules?.some(takesAll) === false);
  const off = rules.filter((rule) => !isEnabled(rule) && !takesAll(rule.entry));
  const ofPack = (pack: string): Edit => ({ kind: 'pack', pack, isOn: true });
  const ofRule = (id: string): Edit => ({ kind: 'switch', id, isOn: true });

  // One trial with all of them, since each costs a compiled policy.
  const all = draft.edited([...packs.map(([name]) => ofPack(name)), ...off.map(({ entry }) => ofRule(entry.id))]);
  const id = excerpt.markUnder(all)?.rule;
  if (id === undefined) return [];
  const pack = packs.find(([, { rules = [] }]) => rules.some((rule) => rule.id === id))?.[0];
  const edit = pack ? ofPack(pack) : ofRule(id);
  if (!excerpt.markUnder(draft.edited([edit]))) return [];
  return [
    { kind: pack ? 'pack' : 'rule', subject: pack ?? id, description: all.rule(id)?.entry.description ?? '', edit },
  ];
}
