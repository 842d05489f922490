// Valid rule files that may not do what their authors hope.
import { splitPath } from '../detect/names/paths.js';
import { isCard } from '../detect/validators/card.js';
import { isEnabled, type LoadedRule, type RuleSet } from './rule-set.js';
import { PACKS } from './packs.js';
import { shapeOf } from './pattern-shape.js';
import type { RuleEntry } from './rule-file.js';
import { quote } from './suggest.js';

function whereStated({ origins }: LoadedRule): string {
  const { document, path } = origins.at(-1)!;
  return document.locate([...path, 'id']);
}

/** The selectors of `base` that `entry` no longer has. */
function lostSelectors(base: RuleEntry, entry: RuleEntry): string[] {
  const lost = (key: 'fields' | 'paths' | 'patterns' | 'pattern' | 'detector'): boolean => {
    const kept = new Set([entry[key] ?? []].flat().map((item) => JSON.stringify(item)));
    return [base[key] ?? []].flat().some((item) => !kept.has(JSON.stringify(item)));
  };
  return (['fields', 'paths', 'patterns', 'pattern', 'detector'] as const).filter(lost);
}

function weakening(base: RuleEntry, rule: LoadedRule): string | undefined {
  const { entry, action } = rule;
  if (!isEnabled(rule)) return 'it is switched off';
  if (![base.action, 'replace', 'drop'].includes(action))
    return `its action is ${quote(action)} instead of ${quote(base.action!)}`;
  if ((entry.mask?.prefix ?? 0) > 6) return 'it shows more than the first six digits';
  const narrowed = [
    ...lostSelectors(base, entry),
    ...(['allow', 'near', 'validator'] as const).filter((key) => entry[key] !== base[key]),
  ];
  return narrowed.length > 0 ? `its ${quote(narrowed[0]!)} setting hides less` : undefined;
}

export function warningsFor({ rules, allow }: RuleSet, name: string): string[] {
  const warnings: string[] = [];
  const pci = PACKS.get('pci')!.rules!;
  for (const base of pci) {
    const rule = rules.find(({ entry }) => entry.id === base.id);
    const how = rule ? weakening(base, rule) : 'it is missing. Add "pci" or "default" to "extends"';
    if (how)
      warnings.push(
        `${rule ? whereStated(rule) : name}: warning: rule ${quote(base.id)} weakens the pci pack: ${how}.`,
      );
  }
  const coversPayments = (path: string): boolean =>
    /^\*+$|card|pan$|pay|cv[vc]|pin$|^message$|body/.test(splitPath(path).at(-1)!);
  if (allow.values.some(isCard) || allow.patterns.length > 0 || allow.paths.some(coversPayments)) {
    warnings.push(
      `${name}: warning: "allow" applies to every rule, so this one weakens the pci pack. Move it into the rule that needs it.`,
    );
  }

  for (const rule of rules.filter(isEnabled)) {
    const { entry, origins } = rule;
    const warn = (text: string): number =>
      warnings.push(`${whereStated(rule)}: warning: rule ${quote(entry.id)}: ${text}`);
    if (lostSelectors(origins[0]!.stated, entry).includes('fields') && !pci.some(({ id }) => id === entry.id)) {
      warn('"fields" replaces the inherited names. To add names, write a rule with a new id.');
    }
    // A group at the very start is more often a slip than a choice, since nothing labels it.
    if (/^(?:\(\?i\)|\\b|\^)*\([^?].*\)./.test(entry.pattern ?? '') && shapeOf(entry.pattern!).group > 0) {
      warn('only the part in ( ) is hidden. To hide the whole match, write (?: ) instead.');
    }
  }
  return warnings;
}
