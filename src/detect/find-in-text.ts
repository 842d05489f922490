// Runs the matchers on a text and on each decoded layer of it. Every finding is a span of the original.
import { matchesAt } from '../text/characters.js';
import { decodeLayer, ENCODING_SIGNS, MAX_LAYERS, peel, type Layer } from '../text/encodings.js';
import { shiftEscaping } from '../text/json.js';
import { mask } from '../text/mask.js';
import { lastIndexWhere, splice } from '../text/span.js';
import type { View } from '../text/view.js';
import { TOKEN_START } from '../tokens/wire.js';
import type { Hits } from './gate/gate.js';
import { checkCount } from './limits.js';
import { appended } from './lists.js';
import type { Place } from './names/place.js';
import { isReversible, type Finding, type Matcher, type Policy, type Scan } from './policy.js';
import { COVER, coverRedacted, reasonToKeep, ruleIdAt } from './redacted.js';
import { settle } from './settle.js';
import { literals } from './gate/shapes.js';

export interface Search {
  readonly policy: Policy;
  readonly maxDepth: number;
  /** The caller will ignore `encrypt` findings, so they need not be looked for. */
  readonly skipsReversible?: boolean;
  readonly onOpenBlock?: Scan['continues'];
  /** Told of the findings before they are settled, while those inside an encrypted value are still there. */
  readonly beforeSettling?: ((findings: readonly Finding[]) => void) | undefined;
  /** Told of each near miss, with the text that it concerns. */
  readonly onMiss?: (rule: string, value: string, reason: string) => void;
}

/** Finds nothing itself: its hits say that a text may have another layer, or parts that are redacted already. */
export const ENCODED: Matcher = {
  trigger: literals([...ENCODING_SIGNS, TOKEN_START, '[REDACTED:']),
  find: () => {},
};

const AFTER_JSON_KEY = /(?<=[^\\]" ?: ?)/y;
const AFTER_JSON_VALUE = /\s{0,80}(?:[,}\]]|$)/y;

/** Whether a span is a bare value in a piece of JSON, where whatever replaces it needs quotes. */
function isBareJsonValue(text: string, { start, end }: Finding): boolean {
  return matchesAt(AFTER_JSON_KEY, text, start) && matchesAt(AFTER_JSON_VALUE, text, end);
}

/** Whether the caller will use what a matcher finds. */
const isWanted = ({ rule }: Matcher, { skipsReversible }: Search): boolean =>
  !(skipsReversible && rule && isReversible(rule));

const AT_TOKENS: readonly Hits[] = [{ matcher: ENCODED, offsets: [] }];
const MAX_QUICK_LENGTH = 65_536;
const MIN_TOKEN_LENGTH = 64;

/** The gate's hits. A token's random characters would teach it states without end, so it sees those only once covered. */
export function hitsIn(text: string, { gate }: Policy): readonly Hits[] | undefined {
  return text.length > MIN_TOKEN_LENGTH && text.includes(TOKEN_START) ? AT_TOKENS : gate.scan(text);
}

/** Whether no matcher needs to look at a text or at any layer of it. Most escapes hide nothing, so no offsets are kept. */
export function isQuiet(text: string, hits: readonly Hits[] | undefined, search: Search): boolean {
  for (let depth = 0; hits; depth++) {
    let isEncoded = false;
    for (const { matcher } of hits) {
      if (matcher === ENCODED) isEncoded = true;
      else if (isWanted(matcher, search)) return false;
    }
    if (!isEncoded) break;
    if (depth === MAX_LAYERS || text.length > MAX_QUICK_LENGTH) return false;
    if (text.includes(TOKEN_START) || text.includes('[REDACTED:')) return false;
    const decoded = decodeLayer(text);
    if (decoded === text) break;
    hits = search.policy.gate.scan((text = decoded));
  }
  return true;
}

/** What stays the same for all layers of one text. */
interface Job {
  readonly place: Place;
  readonly search: Search;
  /** For the findings of earlier rounds. */
  readonly coveredBy?: Scan['coveredBy'];
  /** Finds in a text that this one holds in some encoding, and which may be JSON. */
  readonly findInside: (text: string, place: Place, search: Search) => readonly Finding[];
}

function runMatchers(
  text: string,
  hits: readonly Hits[],
  job: Job,
  layer: Pick<Scan, 'coveredBy' | 'settle'>,
): Finding[] {
  const { place, search, findInside } = job;
  const { policy, onMiss, onOpenBlock } = search;
  let findings: Finding[] = [];
  const scan: Scan = {
    text,
    coveredBy: layer.coveredBy,
    settle: layer.settle,
    policy,
    place,
    isRead: false,
    hints: place.hints,
    findInside: (inner) => findInside(inner, place, search),
    continues: onOpenBlock,
    miss: onMiss && ((rule, { start, end }, reason) => onMiss(rule.id, text.slice(start, end), reason)),
    report(finding) {
      const { rule, start, end } = finding;
      const exempt = place.context.exempt?.has(rule);
      const reason = exempt ? 'its path is allowed' : reasonToKeep(text.slice(start, end), rule, policy);
      if (reason) scan.miss?.(rule, finding, reason);
      else checkCount('findings', (findings = appended(findings, finding)).length);
      if (!finding.isPartial && isBareJsonValue(text, finding)) finding.quote = '"';
      return !reason;
    },
  };
  for (const { matcher, offsets } of hits) if (isWanted(matcher, search)) matcher.find(scan, offsets);
  for (const matcher of place.hints) if (!hits.some((hit) => hit.matcher === matcher)) matcher.find(scan, []);
  return findings;
}

/** Moves a finding from a view to its source, which starts at `base`. */
export function lift(finding: Finding, view: View | undefined, base: number): Finding {
  const start = (offset: number): number => base + (view ? view.sourceStart(offset) : offset);
  const end = (offset: number): number => base + (view ? view.sourceEnd(offset) : offset);
  finding.start = start(finding.start);
  finding.end = end(finding.end);
  if (finding.nameEnd !== undefined) finding.nameEnd = end(finding.nameEnd);
  if (finding.core) finding.core = { start: start(finding.core.start), end: end(finding.core.end) };
  return finding;
}

/** `names` has where the names end whose values the outer layer has settled. */
function mergeLayers(
  text: string,
  outer: Finding[],
  inner: Finding[],
  { view, encoding }: Layer,
  names: Set<number | undefined>,
): Finding[] {
  // The layer in which a name is first readable is the one whose syntax says where the value ends.
  for (const { nameEnd } of outer) names.add(nameEnd);
  const lifted = inner
    .map((finding) => lift(finding, view, 0))
    .filter(({ nameEnd }) => nameEnd === undefined || !names.has(nameEnd))
    .sort((a, b) => a.start - b.start);
  for (const finding of lifted) {
    if (!finding.quote) continue;
    const before = text.slice(Math.max(0, finding.start - 6), finding.start);
    if (!before.includes('"') || encoding.name === 'csv') finding.quote = undefined;
    else if (encoding.name === 'backslash' && before.includes('\\"')) finding.quote = shiftEscaping(finding.quote, 1);
  }
  // `\u003cjo@example.com` reads as an address from the `u` on. But in `LIKE '%4111…'` the `%41` is no escape.
  const isMisread = ({ start, end }: Finding): boolean =>
    (view.splitsEscape(start) || view.splitsEscape(end)) &&
    (lifted[lastIndexWhere(lifted, (other) => other.start < end)]?.end ?? 0) >= end;
  return [...outer.filter((finding) => !isMisread(finding)), ...lifted];
}

function findInLayers(source: string, hits: readonly Hits[] | undefined, job: Job, depth = 0): Finding[] {
  const { search } = job;
  if (!hits?.some(({ matcher }) => matcher === ENCODED))
    return runMatchers(source, hits ?? [], job, depth > 0 ? {} : job);
  const { gate } = search.policy;
  const text = coverRedacted(source, search.policy);
  if (text !== source || hits === AT_TOKENS) hits = gate.scan(text);
  const coveredBy = depth > 0 ? undefined : (offset: number) => job.coveredBy?.(offset) ?? ruleIdAt(source, offset);
  const layer = depth < MAX_LAYERS ? peel(text) : undefined;
  if (!layer) return runMatchers(text, hits ?? [], job, { coveredBy });
  const { view, encoding } = layer;
  const names = new Set<number | undefined>();
  // Without its backslashes, a text's quotes no longer pair up.
  const settle = encoding.name === 'backslash' ? (nameEnd: number): void => void names.add(nameEnd) : undefined;
  // Colour codes hide nothing once they are gone, and would end up inside values if they were read.
  const outer = encoding.name === 'colour' ? [] : runMatchers(text, hits ?? [], job, { coveredBy, settle });
  const inner = findInLayers(view.text, gate.scan(view.text), job, depth + 1);
  return inner.length === 0 ? outer : mergeLayers(text, outer, inner, layer, names);
}

const MAX_ROUNDS = 4;

/**
 * Findings in no order, which may overlap. `hits` is what the gate says about the text.
 * Hiding one value can lay bare another that was glued to it. The search is repeated with the findings covered,
 * so that this is found now and not by a second redaction.
 */
export function findInText(text: string, hits: readonly Hits[] | undefined, job: Job): Finding[] {
  const { search } = job;
  let findings = findInLayers(text, hits, job);
  // The digits that a mask keeps can only start something new if more follow.
  const mayLayBare = ({ rule, start, end }: Finding): boolean =>
    rule.action === 'mask' ? /[\d\x80-\uffff]/.test(text.slice(end, end + 2)) : end - start < text.length;
  for (let round = 1; round < MAX_ROUNDS && findings.some(mayLayBare); round++) {
    const settled = settle(findings.map(({ rule, start, end }) => ({ rule, start, end })));
    const covered = splice(text, settled, ({ rule, start, end }) => {
      const masked = rule.action === 'mask' ? mask(text.slice(start, end), rule.mask) : '';
      return masked.length === end - start ? masked : COVER.repeat(end - start);
    });
    const known = new Set(findings.map(({ start, end }) => `${start}-${end}`));
    let ids: Map<number, string> | undefined;
    const { policy, maxDepth, skipsReversible } = search;
    const more = findInLayers(covered, policy.gate.scan(covered), {
      ...job,
      coveredBy: (offset) => (ids ??= new Map(settled.map(({ start, rule }) => [start, rule.id]))).get(offset),
      search: { policy, maxDepth, skipsReversible },
    }).filter(({ start, end }) => !known.has(`${start}-${end}`));
    if (more.length === 0) break;
    findings = findings.concat(more);
  }
  return findings;
}
