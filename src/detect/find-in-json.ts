// A text that is JSON as a whole is read by its structure, so that paths apply and no finding crosses a string's quotes.
import { MAX_NESTING, readString, shiftEscaping } from '../text/json.js';
import { judgeNumbers, MIN_BYTES, rewritten } from './detectors/encoded.js';
import { lift, type Search } from './find-in-text.js';
import type { Hits } from './gate/gate.js';
import { checkCount } from './limits.js';
import { MAX_COLUMNS } from './names/columns.js';
import { listNamer } from './names/lists.js';
import type { Place } from './names/place.js';
import { memberNamer } from './names/records.js';
import { ruleForBoolean, ruleForObject, ruleForValue } from './names/select.js';
import { builtInRule, isReversible, type Finding, type Rule } from './policy.js';
import { parseJson, type JsonNode } from './syntax/json.js';

/** Stands for JSON that is nested past the depth limit. */
export const TOO_DEEP = builtInRule('depth-limit');

const OBJECT = {};

/** The ways back to the top of detection, for what a value holds. */
export interface Finder {
  /** The findings in a string or a number that lies in `nesting` strings, in no order. */
  readonly all: (text: string, place: Place, search: Search, nesting: number) => readonly Finding[];
  /** The settled findings in a text that was held in some encoding. */
  readonly inside: (text: string, place: Place, search: Search) => readonly Finding[];
}

function merged(first: readonly number[], second: readonly number[]): number[] {
  const all: number[] = [];
  let taken = 0;
  for (const offset of first) {
    while (taken < second.length && second[taken]! < offset) all.push(second[taken++]!);
    all.push(offset);
  }
  while (taken < second.length) all.push(second[taken++]!);
  return all;
}

/** Where the gate had hits, in order. Nothing, if a matcher does not say where and so may find something anywhere. */
function offsetsOf(hits: readonly Hits[] = []): readonly number[] | undefined {
  let offsets: readonly number[] = [];
  for (const hit of hits) {
    if (!hit.offsets[0]) return undefined;
    offsets = offsets.length === 0 ? hit.offsets : merged(offsets, hit.offsets);
  }
  return offsets;
}

class JsonSearch {
  readonly findings: Finding[] = [];

  /** The first hit that is not before the node in hand. */
  #next = 0;

  constructor(
    private readonly text: string,
    private readonly hits: readonly number[] | undefined,
    private readonly finder: Finder,
    private readonly search: Search,
    private readonly nesting: number,
  ) {}

  /** Gives the rule that drops the value, if one does. Its container removes it, along with its key and comma. */
  visit(node: JsonNode, place: Place, isItem = false): Rule | undefined {
    const isQuiet = !place.affectsJson && place.hints.length === 0 && !this.#hasHit(node);
    if (place.allowed || isQuiet) return undefined;
    const { start, end, kind } = node;
    const isString = kind === 'string';
    const rule = place.mayHide ? this.#ruleFor(node, place) : undefined;
    if (rule?.action === 'drop') return rule;
    if (rule) {
      const span = isString ? { start: start + 1, end: end - 1 } : { start, end, quote: '"' };
      this.#add({ rule, ...span, isNamed: true, name: place.name });
    }
    if (kind === 'keyword' || (rule && !isReversible(rule))) return undefined;

    if (kind === 'deep') this.#add({ rule: TOO_DEEP, start, end, quote: '"' });
    else if (isString) this.#visitString(node, place.below());
    else if (kind === 'number') this.#visitNumber(node, place);
    else if (!this.#visitBytes(node, place)) this.#visitMembers(node, place.below(), isItem);
    return undefined;
  }

  /** Nodes come in the order of the text. A hit may lie one character past what caused it. */
  #hasHit({ start, end }: JsonNode): boolean {
    const { hits } = this;
    if (!hits) return true;
    while (this.#next < hits.length && hits[this.#next]! <= start) this.#next++;
    return this.#next < hits.length && hits[this.#next]! <= end + 1;
  }

  #add(finding: Finding): void {
    checkCount('findings', this.findings.push(finding));
  }

  #ruleFor(node: JsonNode, place: Place): Rule | undefined {
    if (node.kind === 'keyword') return this.text.startsWith('n', node.start) ? undefined : ruleForBoolean(place);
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
    for (const finding of this.finder.all(content, place, this.search, this.nesting + 1)) {
      if (finding.quote) finding.quote = shiftEscaping(finding.quote, 1);
      this.#add(lift(finding, view, node.start + 1));
    }
  }

  #visitNumber({ start, end }: JsonNode, place: Place): void {
    for (const found of this.finder.all(this.text.slice(start, end), place, this.search, MAX_NESTING)) {
      const core = { start: start + found.start, end: start + found.end };
      this.#add({ rule: found.rule, start, end, quote: '"', core });
    }
  }

  /** Gives true for a list that is the bytes of a text with findings. */
  #visitBytes({ children, start, end }: JsonNode, place: Place): boolean {
    if (children.length < MIN_BYTES || children.some(({ kind, key }) => kind !== 'number' || key)) return false;
    const numbers = children.map((child) => Number(this.#plainValueOf(child)));
    const { encrypts, removes } = judgeNumbers(numbers, (text) => this.finder.inside(text, place, this.search)) ?? {};
    if (encrypts) this.#add({ rule: encrypts, start, end, quote: '"' });
    if (removes) this.#add(rewritten(removes.rule, { start, end }, `[${removes.bytes.join()}]`));
    return (encrypts ?? removes) !== undefined;
  }

  #visitMembers({ kind, children }: JsonNode, place: Place, isItem: boolean): void {
    const placeOf = kind === 'array' ? this.#itemPlaces(children, place, isItem) : this.#memberPlaces(children, place);
    const startOf = (node: JsonNode): number => (node.key ?? node).start;
    let anyKept = false;
    children.forEach((child, index) => {
      const rule = this.visit(child, placeOf(index), kind === 'array');
      if (rule) {
        const next = children[index + 1];
        const start = anyKept ? children[index - 1]!.end : startOf(child);
        this.#add({ rule, start, end: !anyKept && next ? startOf(next) : child.end });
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
      if (node.kind === 'keyword') return JSON.parse(this.text.slice(node.start, node.end));
      if (node.kind !== 'array') return this.#plainValueOf(node);
      return node.children.slice(-MAX_COLUMNS).map((item) => this.#plainValueOf(item));
    };
    const namer = memberNamer({ keys, valueAt }, place);
    return (index) => {
      const child = place.child(keys[index]!);
      if (!child.hasPlainName) this.#visitString(members[index]!.key!, this.search.policy.root);
      return child.looksAround || place.parameters ? namer(index) : child;
    };
  }
}

export function findInJson(
  text: string,
  hits: readonly Hits[] | undefined,
  place: Place,
  search: Search,
  nesting: number,
  finder: Finder,
): Finding[] {
  const json = new JsonSearch(text, offsetsOf(hits), finder, search, nesting);
  json.visit(parseJson(text, search.maxDepth), place.below());
  return json.findings;
}
