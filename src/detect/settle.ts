import { isReversible, type Finding } from './policy.js';
import { marker } from './redacted.js';

const byPosition = (a: Finding, b: Finding): number => a.start - b.start || b.end - a.end;

function union(first: Finding, second: Finding): Finding {
  const start = Math.min(first.start, second.start);
  const end = Math.max(first.end, second.end);
  const strengthOf = ({ rule, isPartial }: Finding): number => (isPartial ? 0.5 : rule.strength);
  const winner = strengthOf(second) > strengthOf(first) ? second : first;
  if (first.start === second.start && first.end === second.end) winner.isNamed = first.isNamed ?? second.isNamed;
  if (winner.start === start && winner.end === end) return winner;
  const whole = [first, second].find((finding) => finding.start === start && finding.end === end);
  // A partial finding's replacement is right for its own span only.
  const rule = winner.isPartial ? { ...winner.rule, replacement: marker(winner.rule.id) } : winner.rule;
  return { rule, start, end, quote: whole?.quote };
}

function joinOverlaps(findings: Finding[]): Finding[] {
  const joined: Finding[] = [];
  for (const finding of findings.sort((a, b) => byPosition(a, b) || b.rule.order - a.rule.order)) {
    const last = joined.at(-1);
    if (last && finding.start < last.end) joined[joined.length - 1] = union(last, finding);
    else joined.push(finding);
  }
  return joined;
}

/**
 * Turns overlapping findings into sorted, disjoint ones that cover every character that any of them covered.
 * 1. Irreversible findings that overlap become one, under the strongest action.
 * 2. An `encrypt` finding inside an irreversible one is dropped, unless that leaves a part, as a card mask does.
 * 3. What still overlaps becomes one `encrypt` finding, under the rule that starts first, then the longest,
 *    then the later rule. The irreversible findings in it are applied before it is encrypted.
 */
export function settle(findings: Finding[]): Finding[] {
  if (findings.length < 2) return findings;
  const irreversible = joinOverlaps(findings.filter(({ rule }) => !isReversible(rule)));
  const reversible = joinOverlaps(findings.filter(({ rule }) => isReversible(rule)));
  const settled: Finding[] = [];
  for (const finding of [...irreversible, ...reversible].sort(byPosition)) {
    const last = settled.at(-1);
    if (!last || finding.start >= last.end) {
      settled.push(finding);
    } else if (isReversible(last.rule)) {
      if (finding.end > last.end) Object.assign(last, { end: finding.end, quote: undefined });
      if (!isReversible(finding.rule)) (last.inner ??= []).push(finding);
    } else if (finding.end > last.end || last.isPartial || (last.rule.action === 'mask' && last.rule.mask.card)) {
      const end = Math.max(last.end, finding.end);
      const quote = finding.start === last.start && finding.end === end ? finding.quote : undefined;
      settled[settled.length - 1] = { ...finding, start: last.start, end, quote, inner: [last] };
    }
  }
  return settled;
}
