// What the rules leave out, so that "no findings" cannot be read for more than it says.
import type { DryRun } from '../../redact/dry-run.js';
import { exemptionsOf, phrasesFor, type Item } from '../../rules/describe.js';
import { runExamples } from '../../rules/examples.js';
import { PACKS } from '../../rules/packs.js';
import type { AllowList } from '../../rules/rule-file.js';
import { isEnabled, originOf, sourceOf, type LoadedRule } from '../../rules/rule-set.js';
import { warningsFor } from '../../rules/warnings.js';
import type { Caveats, Exemption } from './report.js';

interface Source extends Pick<Exemption, 'from' | 'builtIn'> {
  readonly lists: readonly (AllowList | undefined)[];
}

/** Lays each exemption in force at the first source that states it. */
function attribute(allow: AllowList | undefined, sources: readonly Source[], rule?: string): Exemption[] {
  const keyOf = ({ setting, key }: Item): string => `${setting} ${key}`;
  const open = new Map(exemptionsOf(allow).map((item) => [keyOf(item), item]));
  return sources.flatMap(({ lists, from, builtIn }) => {
    const items = lists.flatMap((list) => exemptionsOf(list)).filter((item) => open.delete(keyOf(item)));
    return phrasesFor(items).map((leavesAlone) => ({ rule, leavesAlone, from, builtIn }));
  });
}

function exemptionsIn({ entry, origins }: LoadedRule): Exemption[] {
  const sources = origins.map((origin) => {
    const { stated, isPack } = origin;
    return { lists: [stated.allow, stated.add?.allow], from: sourceOf(origin), builtIn: isPack };
  });
  return attribute(entry.allow, sources, entry.id);
}

function missingPacks(rules: readonly LoadedRule[]): string[] {
  const used = rules.flatMap(({ origins }) =>
    origins.filter(({ isPack }) => isPack).map(({ document }) => document.name),
  );
  return [PACKS.get('default')!.extends!].flat().filter((pack) => !used.includes(pack));
}

export function caveatsOf({ ruleSet, plugIns }: DryRun): Caveats {
  const { rules, files, allow } = ruleSet;
  const sources = files.map(({ document, content }) => ({
    lists: [content.allow],
    from: document.name,
    builtIn: false,
  }));
  return {
    exemptions: [
      ...attribute(allow, [...sources, { lists: [allow], from: 'the packs', builtIn: true }]),
      ...rules.filter(isEnabled).flatMap(exemptionsIn),
    ],
    disabledRules: rules
      .filter((rule) => !isEnabled(rule))
      .map((rule) => ({ id: rule.entry.id, from: originOf(rule) })),
    missingPacks: missingPacks(rules),
    warnings: [
      ...warningsFor(ruleSet).map(({ text }) => text),
      ...runExamples(ruleSet, plugIns.validators, 'own').failures,
    ],
  };
}
