// The entry to detection: whether a text needs a look at all, and whether as JSON or as text.
import { isJson, MAX_NESTING } from '../text/json.js';
import { judgeNumbers, type Verdict } from './detectors/encoded.js';
import { findByName } from './find-by-name.js';
import { findInJson, type Finder } from './find-in-json.js';
import { findInText, hitsIn, isQuiet, lift, type Search } from './find-in-text.js';
import type { Hits } from './gate/gate.js';
import { literals } from './gate/shapes.js';
import { eventIn, withJsonInText } from './json-in-text.js';
import type { Place } from './names/place.js';
import { ruleForValue } from './names/select.js';
import type { Finding } from './policy.js';
import { settle } from './settle.js';

export { TOO_DEEP } from './find-in-json.js';
export { ruleForBoolean, ruleForObject, ruleForValue } from './names/select.js';

const READ_NAMES: Hits = { matcher: { trigger: literals([]), find: findByName }, offsets: [] };
const NONE: readonly Finding[] = Object.freeze([]);

function findAll(text: string, place: Place, search: Search, nesting: number): readonly Finding[] {
  const hits = hitsIn(text, search.policy);
  const isClean = place.hints.length === 0 && (!hits || isQuiet(text, hits, search));
  if (isClean && !place.affectsJson) return NONE;
  if (nesting < MAX_NESTING && isJson(text)) return findInJson(text, hits, place, search, nesting, FINDER);
  // Parameters that only look like JSON are read as a printed list.
  if (place.parameters)
    return findInText(text, [...(search.policy.gate.scan(text) ?? []), READ_NAMES], { place, search, findInside });
  if (isClean) return NONE;
  const findings = findInText(text, hits, { place, search, findInside });
  return nesting >= MAX_NESTING || !text.includes('"') ? findings : withJson(text, findings, place, search, nesting);
}

/** Apart from `findAll`, because V8 allocates on entering any function that holds closures. */
function withJson(
  text: string,
  findings: readonly Finding[],
  place: Place,
  search: Search,
  nesting: number,
): readonly Finding[] {
  return withJsonInText(text, findings, search.maxDepth, (piece) =>
    findAll(piece, place.inText(), search, nesting + 1),
  );
}

function findInside(text: string, place: Place, { policy, maxDepth, skipsReversible }: Search): readonly Finding[] {
  return find(text, place.inText(), { policy, maxDepth, skipsReversible });
}

const FINDER: Finder = { all: findAll, inside: findInside };

/** What becomes of a list of numbers, if they are the bytes of a text with findings. */
export const findInBytes = (items: readonly unknown[], place: Place, search: Search): Verdict | undefined =>
  judgeNumbers(items, (text) => findInside(text, place, search));

/** The findings inside a string at some place in a value, sorted and disjoint. */
export function find(text: string, place: Place, search: Search): readonly Finding[] {
  const findings = findAll(text, place, search, 0);
  search.beforeSettling?.(findings);
  return findings.length < 2 ? findings : settle(findings as Finding[]);
}

/** Paths apply to an event behind a prefix. One that is damaged has none, so only a rule for any path can hide it. */
function findInEvent(line: string, search: Search): readonly Finding[] {
  const { root } = search.policy;
  const event = eventIn(line);
  if (!event) return NONE;
  const { start, end } = event;
  const text = line.slice(start, end);
  if (event.isValid) return findAll(text, root, search, 0).map((finding) => lift(finding, undefined, start));
  const rule = ruleForValue(text, root.child('\0'), search);
  return rule ? [{ rule, start, end }] : NONE;
}

/** The same for a whole log line. One that is not JSON counts as the `message` of an event, and may hold an event. */
export function findInLine(line: string, search: Search): readonly Finding[] {
  const { root } = search.policy;
  if (root.context.nodes.length === 0 || isJson(line)) return find(line, root, search);
  const place = root.child('message');
  const end = line.endsWith('\r') ? line.length - 1 : line.length;
  const rule = ruleForValue(line.slice(0, end), place, search);
  const findings = [
    ...(rule ? [{ rule, start: 0, end }] : []),
    ...findAll(line, root, search, 0),
    ...findInEvent(line, search),
  ];
  search.beforeSettling?.(findings);
  return settle(findings);
}
