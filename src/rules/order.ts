// Rules that have changed places. Of two equally strong rules that select one value, the later wins.
import { describeKept } from './describe.js';
import { isPlugIn } from './handovers.js';
import type { RuleEntry } from './rule-file.js';
import { isEnabled, type LoadedRule, type RuleSet } from './rule-set.js';

/** One rule, in two rule sets. */
export type Pair = readonly [old: LoadedRule | undefined, now: LoadedRule | undefined];

/** Tokens, fingerprints and markers differ by their rule. */
function writesAlike({ action, entry }: LoadedRule, { entry: other }: LoadedRule): boolean {
  if (action === 'replace') return entry.replacement !== undefined && entry.replacement === other.replacement;
  if (action !== 'mask') return action === 'drop';
  return describeKept(entry) === describeKept(other) && (entry.mask?.char ?? '*') === (other.mask?.char ?? '*');
}

const areRivals = (rule: LoadedRule, other: LoadedRule): boolean =>
  (rule.action === other.action || (isPlugIn(rule) && isPlugIn(other))) && !writesAlike(rule, other);

/** For each rule of `after` that has moved behind some of its rivals, those rivals. */
export function overtaken(pairs: readonly Pair[], before: RuleSet, after: RuleSet): Map<LoadedRule, Pair[]> {
  const kept = pairs.flatMap((pair) => {
    const [old, now] = pair;
    const stays = old && now && isEnabled(old) && isEnabled(now);
    return stays ? { pair, now, was: before.rules.indexOf(old), is: after.rules.indexOf(now) } : [];
  });
  return new Map(
    kept.flatMap(({ now, was, is }) => {
      const rivals = kept.filter((other) => other.was > was && other.is < is && areRivals(now, other.now));
      return rivals.length > 0 ? [[now, rivals.map(({ pair }) => pair)] as const] : [];
    }),
  );
}

/** The fixed text that starts each kind of value that a rule selects. Empty where it could be anything. */
function startsOf({ pattern, patterns = [], ...entry }: RuleEntry): string[] {
  const starts = [...(pattern === undefined ? [] : [{ pattern }]), ...patterns].map((one) =>
    /\||\((?!\?:)/.test(one.pattern) ? '' : (/^(?:\\b|\^)?([\w-]*)(?![*?{])/.exec(one.pattern)?.[1] ?? ''),
  );
  const { detector, fields, containers, contexts, paths } = entry;
  return [detector, fields, containers, contexts, paths].some((some) => some?.length) ? [...starts, ''] : starts;
}

/** Probes find the names that two rules share, but not every value that a pattern or detector shares with a rule. */
export function mayShareValues(entry: RuleEntry, other: RuleEntry): boolean {
  const goesByShape = ({ pattern, patterns, detector }: RuleEntry): boolean =>
    Boolean(pattern ?? detector ?? patterns?.length);
  return (
    (goesByShape(entry) || goesByShape(other)) &&
    startsOf(entry).some((one) => startsOf(other).some((two) => one.startsWith(two) || two.startsWith(one)))
  );
}
