// Findings on their way from the text that was searched to the text as it is stored.
import type { Finding, Rule } from '../detect/policy.js';
import { settle } from '../detect/settle.js';
import type { Engine } from '../redact/engine.js';
import type { View } from '../text/view.js';

/** A finding at other offsets. */
export function moved(finding: Finding, start: (offset: number) => number, end = start): Finding {
  const { core, inner } = finding;
  return {
    ...finding,
    start: start(finding.start),
    end: end(finding.end),
    core: core && { start: start(core.start), end: end(core.end) },
    inner: inner?.map((part) => moved(part, start, end)),
  };
}

export const shifted = (finding: Finding, by: number): Finding =>
  by === 0 ? finding : moved(finding, (offset) => offset + by);

/** Moves a finding to the text in which its own starts at `base`, and is spelled with escapes. */
export function outOfView(
  finding: Finding,
  view: View | undefined,
  base: number,
  spell: (quote: string) => string | undefined,
): Finding {
  const { quote, inner } = finding;
  const start = (offset: number): number => base + (view ? view.sourceStart(offset) : offset);
  const end = (offset: number): number => base + (view ? view.sourceEnd(offset) : offset);
  const result = moved({ ...finding, inner: undefined, quote: quote && spell(quote) }, start, end);
  result.inner = inner?.map((part) => outOfView(part, view, base, spell));
  return result;
}

/** Settles findings of which some were settled before. */
export const resettled = (findings: readonly Finding[]): Finding[] =>
  settle(findings.flatMap(({ inner = [], ...finding }) => [finding, ...inner]));

/** A rule that writes a given text. */
export const writing = (rule: Rule, replacement: string): Rule => ({ ...rule, action: 'replace', replacement });

/** What takes the place of a finding whose rule is not reversible. */
export const resultOf = (engine: Engine, text: string, { rule, start, end }: Finding): string =>
  engine.actions.apply(rule, { text: text.slice(start, end), json: false, nesting: 0 });
