// The entry to detection. A text that is JSON as a whole is read by its structure, so that paths apply
// and no finding can cross a string's quotes. Anything else is read as text.
import { isJson, MAX_NESTING, readString, shiftEscaping } from '../text/json.js';
import { judgeBytes, MIN_BYTES, rewritten, type Verdict } from './detectors/encoded.js';
import { findInText, isWanted, lift, type Search } from './find-in-text.js';
import type { Hits } from './gate/gate.js';
import { literals } from './gate/shapes.js';
import { findByName } from './find-by-name.js';
import { checkCount } from './limits.js';
import { listNamer } from './names/lists.js';
import type { Place } from './names/place.js';
import { memberNamer } from './names/records.js';
import { selectRule } from './names/select.js';
import { builtInRule, isReversible, type Finding, type Rule } from './policy.js';
import { coverRedacted } from './redacted.js';
import { settle } from './settle.js';
import { parseJson, type JsonNode } from './syntax/json.js';

/** Stands for JSON that is nested past the depth limit. */
export const TOO_DEEP = builtInRule('depth-limit');

const READ_NAMES: Hits = { matcher: { trigger: literals([]), find: findByName }, offsets: [] };
const NONE: readonly Finding[] = Object.freeze([]);
const OBJECT = {};
const MAX_PEEKED_ITEMS = 16;

/** The rule that selects a whole value, unless the value needs no hiding. */
export function ruleForValue(value: string, place: Place, { policy, onMiss }: Search): Rule | undefined {
  if (!place.mayHide) return undefined;
  return selectRule(
    coverRedacted(value, policy),
    place,
    policy,
    onMiss && ((rule, reason) => onMiss(rule.id, value, reason)),
  );
}

/** The same for an object or a list. */
export const ruleForObject = (place: Place, { policy }: Search): Rule | undefined =>
  selectRule(undefined, place, policy);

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
    const rule = place.mayHide ? this.#ruleFor(node, place) : undefined;
    if (rule?.action === 'drop') return true;
    if (rule) {
      const span = isString ? { start: start + 1, end: end - 1 } : { start, end, quote: '"' };
      this.#add({ rule, ...span, isNamed: true, name: place.name });
    }
    if (rule && !isReversible(rule)) return false;

    if (kind === 'deep') this.#add({ rule: TOO_DEEP, start, end, quote: '"' });
    else if (isString) this.#visitString(node, place.below());
    else if (kind === 'number') this.#visitNumber(node, place);
    else if (!this.#visitBytes(node, place)) this.#visitMembers(node, place.below(), isItem);
    return false;
  }

  #add(finding: Finding): void {
    checkCount('findings', this.findings.push(finding));
  }

  #ruleFor(node: JsonNode, place: Place): Rule | undefined {
    const value = this.#plainValueOf(node);
    return typeof value === 'string' ? ruleForValue(value, place, this.search) : ruleForObject(place, this.search);
  }

  /** A string's content, or a number as it is written. */
  #plainValueOf(node: JsonNode): string | object {
    if (node.kind === 'string') return readString(this.text, node).content;
    return node.kind === 'number' ? this.text.slice(node.start, node.end) : OBJECT;
  }

  #visitString(node: JsonNode, place: Place): void {
    const { content, view } = readString(this.text, node);
    for (const finding of findAll(content, place, this.search, this.nesting + 1)) {
      if (finding.quote) finding.quote = shiftEscaping(finding.quote, 1);
      this.#add(lift(finding, view, node.start + 1));
    }
  }

  #visitNumber({ start, end }: JsonNode, place: Place): void {
    for (const found of findAll(this.text.slice(start, end), place, this.search, MAX_NESTING)) {
      const core = { start: start + found.start, end: start + found.end };
      this.#add({ rule: found.rule, start, end, quote: '"', core });
    }
  }

  /** Gives true for a list that is the bytes of a text with findings. */
  #visitBytes({ children, start, end }: JsonNode, place: Place): boolean {
    if (children.length < MIN_BYTES || children.some(({ kind, key }) => kind !== 'number' || key)) return false;
    const numbers = children.map((child) => Number(this.#plainValueOf(child)));
    const { encrypts, removes } = findInBytes(numbers, place, this.search) ?? {};
    if (encrypts) this.#add({ rule: encrypts, start, end, quote: '"' });
    if (removes) this.#add(rewritten(removes.rule, { start, end }, `[${removes.bytes.join()}]`));
    return (encrypts ?? removes) !== undefined;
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
        this.#add({ rule: childPlace.rule!, start, end: !anyKept && next ? startOf(next) : child.end });
      } else {
        anyKept = true;
      }
    });
  }

  #itemPlaces(items: readonly JsonNode[], place: Place, isEntry: boolean): (index: number) => Place {
    const namer = listNamer(
      items.map((item) => this.#plainValueOf(item)),
      place,
      isEntry,
    );
    return (index) => namer(index) ?? place.item(index);
  }

  #memberPlaces(members: readonly JsonNode[], place: Place): (index: number) => Place {
    const keys = members.map(({ key }) => readString(this.text, key!).content);
    const valueAt = (index: number): unknown => {
      const node = members[index]!;
      if (node.kind !== 'array') return this.#plainValueOf(node);
      return node.children.slice(-MAX_PEEKED_ITEMS).map((item) => this.#plainValueOf(item));
    };
    const namer = memberNamer({ keys, valueAt }, place);
    return (index) => {
      if (!place.child(keys[index]!).hasPlainName) this.#visitString(members[index]!.key!, this.search.policy.root);
      return namer(index);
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
  if (isQuiet && !place.affectsJson) return NONE;
  if (nesting < MAX_NESTING && isJson(text)) return findInJson(text, place, search, nesting);
  // Parameters that only look like JSON are read as a printed list.
  if (place.parameters) return findInText(text, [...(hits ?? []), READ_NAMES], { place, search, findInside });
  if (isQuiet) return NONE;
  return findInText(text, hits, { place, search, findInside });
}

function findInside(text: string, place: Place, { policy, maxDepth, skipsReversible }: Search): readonly Finding[] {
  return find(text, place.inText(), { policy, maxDepth, skipsReversible });
}

/** What becomes of a list of numbers, if they are the bytes of a text with findings. */
export function findInBytes(items: readonly unknown[], place: Place, search: Search): Verdict | undefined {
  if (items.length < MIN_BYTES || !items.every((item) => typeof item === 'number' && item === (item & 0xff)))
    return undefined;
  return judgeBytes(Uint8Array.from(items as number[]), (text) => findInside(text, place, search));
}

/** The findings inside a string at some place in a value, sorted and disjoint. */
export function find(text: string, place: Place, search: Search): readonly Finding[] {
  const findings = findAll(text, place, search, 0);
  search.beforeSettling?.(findings);
  return findings.length < 2 ? findings : settle(findings as Finding[]);
}

/** The same for a whole log line. One that is not JSON counts as the `message` of an event. */
export function findInLine(line: string, search: Search): readonly Finding[] {
  const { root } = search.policy;
  if (root.context.nodes.length === 0 || isJson(line)) return find(line, root, search);
  const place = root.child('message');
  const end = line.endsWith('\r') ? line.length - 1 : line.length;
  const rule = ruleForValue(line.slice(0, end), place, search);
  const findings = [...(rule ? [{ rule, start: 0, end }] : []), ...findAll(line, root, search, 0)];
  search.beforeSettling?.(findings);
  return settle(findings);
}
