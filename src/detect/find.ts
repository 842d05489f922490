// The entry to detection. A text that is JSON as a whole is read by its structure, so that paths apply
// and no finding can cross a string's quotes. Anything else is read as text.
import { isJson, MAX_NESTING, parseJson, readString, shiftEscaping, type JsonNode } from '../text/json.js';
import { findInText, isWanted, lift, type Search } from './find-in-text.js';
import type { Hits } from './gate/gate.js';
import type { Place } from './names/place.js';
import { isReversible, type Finding, type Rule } from './policy.js';
import { listNamer, placeAmong, type Members } from './names/records.js';
import { coverRedacted, marker, reasonToKeep } from './redacted.js';
import { settle } from './settle.js';

/** Stands for JSON that is nested past the depth limit. */
export const TOO_DEEP: Rule = {
  id: 'depth-limit',
  order: 0,
  action: 'replace',
  strength: Infinity,
  replacement: marker('depth-limit'),
  mask: { char: '*', prefix: 0, suffix: 0, card: false },
  searchable: false,
  hasDetector: false,
  normalise: (value) => value,
  allows: () => false,
};

const NONE: readonly Finding[] = Object.freeze([]);

/** The rule that selects a whole value, unless the value needs no hiding. */
export function ruleForValue(value: string, { rule }: Place, { policy, onMiss }: Search): Rule | undefined {
  const reason = rule && reasonToKeep(coverRedacted(value, policy), rule, policy);
  if (rule && reason) onMiss?.(rule.id, value, reason);
  return reason ? undefined : rule;
}

/** The same for an object or a list. To an allow list, any of them is `{}`. */
export const ruleForObject = (place: Place, search: Search): Rule | undefined => ruleForValue('{}', place, search);

class JsonSearch {
  readonly findings: Finding[] = [];

  constructor(
    private readonly text: string,
    private readonly search: Search,
    private readonly nesting: number,
  ) {}

  /** Gives true for a value that is to be dropped. Its container removes it, along with its key and comma. */
  visit(node: JsonNode, place: Place, isItem = false): boolean {
    if (place.allowed || node.kind === 'keyword') return false;
    const { start, end, kind } = node;
    const isString = kind === 'string';
    const rule = place.rule && ruleForValue(this.#stringOf(node) ?? this.text.slice(start, end), place, this.search);
    if (rule?.action === 'drop') return true;
    if (rule)
      this.findings.push(
        isString
          ? { rule, start: start + 1, end: end - 1, isNamed: true }
          : { rule, start, end, quote: '"', isNamed: true },
      );
    if (rule && !isReversible(rule)) return false;

    if (kind === 'deep') this.findings.push({ rule: TOO_DEEP, start, end, quote: '"' });
    else if (isString) this.#visitString(node, place);
    else if (kind === 'number') this.#visitNumber(node, place);
    else this.#visitMembers(node, place, isItem);
    return false;
  }

  #stringOf(node: JsonNode | undefined): string | undefined {
    return node?.kind === 'string' ? readString(this.text, node).content : undefined;
  }

  #visitString(node: JsonNode, place: Place): void {
    const { content, view } = readString(this.text, node);
    for (const finding of findAll(content, place, this.search, this.nesting + 1)) {
      if (finding.quote) finding.quote = shiftEscaping(finding.quote, 1);
      this.findings.push(lift(finding, view, node.start + 1));
    }
  }

  #visitNumber({ start, end }: JsonNode, place: Place): void {
    for (const found of findAll(this.text.slice(start, end), place, this.search, MAX_NESTING)) {
      const core = { start: start + found.start, end: start + found.end };
      this.findings.push({ rule: found.rule, start, end, quote: '"', core });
    }
  }

  #visitMembers({ kind, children }: JsonNode, place: Place, isItem: boolean): void {
    const placeOf = kind === 'array' ? this.#itemPlaces(children, place, isItem) : this.#memberPlaces(children, place);
    const startOf = (node: JsonNode): number => (node.key ?? node).start;
    let anyKept = false;
    children.forEach((child, index) => {
      const childPlace = placeOf(index);
      if (this.visit(child, childPlace, kind === 'array')) {
        const next = children[index + 1];
        const start = anyKept ? children[index - 1]!.end : startOf(child);
        this.findings.push({ rule: childPlace.rule!, start, end: !anyKept && next ? startOf(next) : child.end });
      } else {
        anyKept = true;
      }
    });
  }

  #itemPlaces(items: readonly JsonNode[], place: Place, isEntry: boolean): (index: number) => Place {
    const strings = items.map((item) => this.#stringOf(item));
    const namer = listNamer(strings, place, isEntry);
    return (index) => namer(index) ?? place.item(index);
  }

  #memberPlaces(members: readonly JsonNode[], place: Place): (index: number) => Place {
    const keys = members.map(({ key }) => this.#stringOf(key)!);
    const around: Members = { keys, valueAt: (index) => this.#stringOf(members[index]) };
    return (index) => {
      const child = place.child(keys[index]!);
      if (!child.hasPlainName) this.#visitString(members[index]!.key!, this.search.policy.root);
      return child.looksAround ? placeAmong(child, place, around) : child;
    };
  }
}

function findInJson(text: string, place: Place, search: Search, nesting: number): Finding[] {
  const json = new JsonSearch(text, search, nesting);
  json.visit(parseJson(text, search.maxDepth), place.below());
  return json.findings;
}

function anyWanted(hits: readonly Hits[], search: Search): boolean {
  for (const { matcher } of hits) if (isWanted(matcher, search)) return true;
  return false;
}

function findAll(text: string, place: Place, search: Search, nesting: number): readonly Finding[] {
  const hits = search.policy.gate.scan(text);
  const isQuiet = !(hits && anyWanted(hits, search)) && place.hints.length === 0;
  if (isQuiet && place.context.nodes.length === 0) return NONE;
  if (nesting < MAX_NESTING && isJson(text)) return findInJson(text, place, search, nesting);
  return isQuiet ? NONE : findInText(text, hits, place, search);
}

/** The findings inside a string at some place in a value, sorted and disjoint. */
export function find(text: string, place: Place, search: Search): readonly Finding[] {
  const findings = findAll(text, place, search, 0);
  return findings.length < 2 ? findings : settle(findings as Finding[]);
}

/** The same for a whole log line. One that is not JSON counts as the `message` of an event. */
export function findInLine(line: string, search: Search): readonly Finding[] {
  const { root } = search.policy;
  if (root.context.nodes.length === 0 || isJson(line)) return find(line, root, search);
  const place = root.child('message');
  const end = line.endsWith('\r') ? line.length - 1 : line.length;
  const rule = ruleForValue(line.slice(0, end), place, search);
  return settle([...(rule ? [{ rule, start: 0, end }] : []), ...findAll(line, root, search, 0)]);
}
