// Finds known values in a text: by the structure of JSON, through each layer of encoding, and in Basic credentials.
import { MAX_LAYERS, peel } from '../../text/encodings.js';
import { isJson, MAX_NESTING, readString, shiftEscaping } from '../../text/json.js';
import { lastIndexWhere } from '../../text/span.js';
import { lift, type Search } from '../find-in-text.js';
import { withJsonInText } from '../json-in-text.js';
import { checkCount } from '../limits.js';
import type { Place } from '../names/place.js';
import type { Finding, Rule } from '../policy.js';
import { coverRedacted, reasonToKeep } from '../redacted.js';
import { settle } from '../settle.js';
import { parseJson, type JsonNode } from '../syntax/json.js';
import { credentialsIn, mayBeEncoded } from './basic.js';
import { isOwnField, ruleOf, type Entry } from './entry.js';
import { elementTest, isItem, isSegment } from './item.js';
import type { KnownValues } from './known-values.js';

export type Known = readonly KnownValues[];

/** What a text is. A `number` or a `key` is no item as a whole, and a `line` that is JSON has to stay JSON. */
export type Role = 'line' | 'string' | 'item' | 'number' | 'key';

const SNAKE_CASE = /^[a-z]{1,20}(?:_[a-z]{1,20}){1,4}$/;
const BEFORE_BARE_VALUE = /[^\\]" ?: ?$/;

/** A short word as a key is the name of a field, whatever someone's password is. */
export const isFieldName = (key: string): boolean =>
  key.length < 12 &&
  key !== '' &&
  key.charCodeAt(0) >= 97 &&
  key.charCodeAt(0) <= 122 &&
  key.charCodeAt(key.length - 1) > 64;

let wasSeen = false;
const see = (): void => void (wasSeen = true);

/** A quick look. False says that there is nothing to find. */
function mayHold(text: string, known: Known, depth = 0): boolean {
  wasSeen = false;
  for (const values of known) values.search(text, see);
  if (wasSeen || !mayBeEncoded(text)) return wasSeen;
  if (credentialsIn(text).length > 0) return true;
  const layer = depth < MAX_LAYERS ? peel(text) : undefined;
  return layer !== undefined && mayHold(layer.view.text, known, depth + 1);
}

class KnownSearch {
  #count = 0;

  constructor(
    private readonly known: Known,
    private readonly search: Search,
  ) {}

  inString(text: string, place: Place, role: Role, nesting: number): Finding[] {
    if (role === 'key' && SNAKE_CASE.test(text)) return [];
    if (nesting >= MAX_NESTING || !isJson(text)) {
      const found = this.#inLayers(coverRedacted(text, this.search.policy), place, role, 0);
      if (found.length === 0 || nesting >= MAX_NESTING) return found;
      return [
        ...withJsonInText(text, found, this.search.maxDepth, (piece) =>
          this.inString(piece, place, 'line', nesting + 1),
        ),
      ];
    }
    const findings: Finding[] = [];
    this.#inNode(text, parseJson(text, this.search.maxDepth), place, false, nesting, findings);
    // The value may itself be JSON.
    const whole = this.#entryFor(text);
    const rule = whole && role !== 'line' && this.#ruleFor(whole, place);
    return rule ? [{ rule, start: 0, end: text.length }, ...findings] : findings;
  }

  #inNode(text: string, node: JsonNode, place: Place, isListed: boolean, nesting: number, into: Finding[]): void {
    if (place.allowed) return;
    const { kind, start, end } = node;
    if (kind === 'string') return this.#inQuotes(text, node, place, 'string', nesting, into);
    if (kind === 'number') {
      const [found] = this.#inLayers(text.slice(start, end), place, isListed ? 'item' : 'number', 0);
      if (found) into.push({ rule: found.rule, start, end, quote: '"' });
    }
    node.children.forEach((child, index) => {
      const name = child.key && readString(text, child.key).content;
      if (child.key && !isFieldName(name!)) this.#inQuotes(text, child.key, place, 'key', nesting, into);
      this.#inNode(text, child, name === undefined ? place.item(index) : place.child(name), !child.key, nesting, into);
    });
  }

  #inQuotes(text: string, node: JsonNode, place: Place, role: Role, nesting: number, into: Finding[]): void {
    const { content, view } = readString(text, node);
    for (const finding of this.inString(content, place, role, nesting + 1)) {
      if (finding.quote) finding.quote = shiftEscaping(finding.quote, 1);
      into.push(lift(finding, view, node.start + 1));
    }
  }

  #inLayers(text: string, place: Place, role: Role, depth: number): Finding[] {
    const layer = depth < MAX_LAYERS ? peel(text) : undefined;
    const findings = layer ? this.#inLayers(layer.view.text, place, role, depth + 1) : [];
    for (const finding of findings) {
      lift(finding, layer!.view, 0);
      // A bare value in an escaped piece of JSON needs quotes as they are spelt there.
      if (finding.quote)
        finding.quote = /\\*"(?= ?: ?$)/.exec(text.slice(Math.max(0, finding.start - 20), finding.start))?.[0];
    }
    const report = (entry: Entry, start: number, end: number): void => {
      const rule = this.#ruleFor(entry, place);
      if (!rule || layer?.view.splitsEscape(start) || layer?.view.splitsEscape(end)) return;
      checkCount('findings', ++this.#count);
      const isBare = /^\d+$/.test(entry.value) && BEFORE_BARE_VALUE.test(text.slice(Math.max(0, start - 5), start));
      findings.push({ rule, start, end, quote: isBare ? '"' : undefined });
    };
    const isWholeItem = role === 'item' || role === 'line' || (role === 'string' && !isOwnField(place.name));
    const isElement = elementTest(text);
    for (const values of this.known) {
      values.search(text, (entry, start, end) => {
        const counts = !entry.isWeak || (end - start === text.length ? isWholeItem : isItem(text, start, end));
        if (counts && !(entry.isLoneName && isSegment(text, start, end)) && !isElement(start, end))
          report(entry, start, end);
      });
    }
    for (const { start, end, user, password } of credentialsIn(text)) {
      const entry = this.#entryFor(password) ?? this.#entryFor(user) ?? this.#entryFor(`${user}:${password}`);
      if (entry) report(entry, start, end);
    }
    return findings;
  }

  #entryFor(value: string): Entry | undefined {
    return this.known.find((values) => values.get(value))?.get(value);
  }

  #ruleFor(entry: Entry, place: Place): Rule | undefined {
    const { policy } = this.search;
    const rule = ruleOf(entry, policy);
    return place.context.exempt?.has(rule) || reasonToKeep(entry.value, rule, policy) ? undefined : rule;
  }
}

/** Whether a finding of the rules hides this much already, and at least as firmly. */
function isCovered(finding: Finding, settled: readonly Finding[]): boolean {
  const outer = settled[lastIndexWhere(settled, ({ start }) => start <= finding.start)];
  if (!outer || outer.isPartial || outer.end < finding.end) return false;
  return outer.rule.strength >= finding.rule.strength || isCovered(finding, outer.inner ?? []);
}

/** Gives the same list if `found` adds nothing to it. */
export function merged(settled: readonly Finding[], found: readonly Finding[]): readonly Finding[] {
  const added = found.filter((finding) => !isCovered(finding, settled));
  if (added.length === 0) return settled;
  const apart = settled.flatMap((finding) => [{ ...finding, inner: undefined }, ...(finding.inner ?? [])]);
  return settle([...apart, ...added]);
}

/** Adds the known values in a text to the settled findings of the rules. Gives the same list if there are none. */
export function withKnown(
  settled: readonly Finding[],
  text: string,
  place: Place,
  role: Role,
  known: Known,
  search: Search,
): readonly Finding[] {
  if (known.length === 0 || !mayHold(text, known)) return settled;
  return merged(settled, new KnownSearch(known, search).inString(text, place, role, 0));
}
