// Asks the readers for the names in a text, and the names what they mean where they stand.
import { codeAt } from '../text/characters.js';
import { decodeFully } from '../text/encodings.js';
import { MAX_COLUMNS } from './names/columns.js';
import { listNamer } from './names/lists.js';
import type { Place } from './names/place.js';
import { memberNamer } from './names/records.js';
import { Parameters } from './names/parameters.js';
import { selectRule } from './names/select.js';
import { isReversible, type Matcher, type Rule, type Scan } from './policy.js';
import { COVER } from './redacted.js';
import { READERS } from './syntax/index.js';
import type { Expectation, Node, Value } from './syntax/node.js';
import { readItems } from './syntax/value/items.js';
import { isNothing } from './syntax/value/prose.js';

const NO_NODES: readonly Node[] = [];
const OBJECT = {};

/** What a neighbour holds, as a live object would give it. */
function contentOf(node: Node): unknown {
  if (node.kind === 'parent') return OBJECT;
  if (node.kind !== 'group') return node.peek();
  return (
    node.children?.slice(0, MAX_COLUMNS).map((child) => (child.kind === 'group' ? OBJECT : child.peek())) ?? OBJECT
  );
}

const isMember = (node: Node): boolean => node.name !== undefined && node.kind !== 'parent';

function itemNamer(items: readonly Node[], place: Place, isEntry: boolean): (index: number) => Place {
  // A word without quotes may be a variable, unless it is known to be a parameter.
  const isData = ({ kind }: Node): boolean => kind !== 'word' || place.parameters !== undefined;
  const namer = listNamer(
    items.map((item) => (isData(item) ? contentOf(item) : OBJECT)),
    place,
    isEntry,
  );
  return (index) => (isData(items[index]!) ? namer(index) : undefined) ?? place.item(index);
}

class TreeSearch {
  // A value is read once. Inside one that will be encrypted, only irreversible rules still matter.
  #encrypted: Value = { start: 0, end: 0 };
  #removed: Value = { start: 0, end: 0 };
  #keptUntil: Map<Rule, number> | undefined;

  constructor(
    private readonly scan: Scan,
    private readonly taken: ReadonlySet<number>,
  ) {}

  /** `isEntry` says that the nodes are those of a list in a list, or of a tuple. */
  visitAll(nodes: readonly Node[], place: Place, isEntry: boolean, isInList = false): void {
    const members = nodes.filter(isMember);
    const placeOfMember = members.length > 0 ? this.#memberNamer(members, place) : undefined;
    const items = members.length === nodes.length ? NO_NODES : nodes.filter((node) => node.name === undefined);
    // What has no name among members that have one is no item of the value.
    const placeOfItem =
      items.length > 0 ? itemNamer(items, members.length > 0 ? place.asParent() : place, isEntry) : undefined;
    let member = 0;
    let item = 0;
    for (const node of nodes) {
      if (isMember(node)) this.visit(node, placeOfMember!(member++));
      else if (node.name === undefined) this.visit(node, placeOfItem!(item++), isInList);
      else this.visit(node, place.child(node.name).asParent(node.name));
    }
  }

  visit(node: Node, place: Place, isItem = false): void {
    if (node.isCertain) this.scan.settle?.(node.at);
    if (node.kind !== 'parent' && !this.taken.has(node.at)) this.#visitValue(node, place);
    if (!node.children) return;
    const inner = node.statement ? place.with({ parameters: new Parameters(node.statement, place) }) : place.below();
    this.visitAll(node.children, inner, isItem || codeAt(this.scan.text, node.at) === 40, node.kind === 'group');
  }

  #memberNamer(members: readonly Node[], place: Place): (index: number) => Place {
    const keys = members.map((node) => this.#nameOf(node, place));
    return memberNamer({ keys, valueAt: (index) => contentOf(members[index]!), isRough: true }, place);
  }

  #nameOf(node: Node, place: Place): string {
    const name = node.name!;
    if (node.under) return `${node.under}.${name}`;
    const start = node.isPhrase ? place.startOfPhrase(this.scan.text, node.at) : node.at;
    return start < node.at - name.length ? this.scan.text.slice(start, node.at) : name;
  }

  #visitValue(node: Node, place: Place): void {
    const { scan } = this;
    const rule = place.selectors[0]?.rule;
    const isInside = ({ start, end }: Value): boolean => node.at > start && node.at <= end;
    if (isInside(this.#removed) || node.at < (this.#keptUntil?.get(rule!) ?? 0)) return;
    const hints = place.hints.filter(({ labels }) => labels);
    if (!rule && (hints.length === 0 || node.kind === 'group')) return;
    if (node.kind === 'group' && !place.rule) return;
    if (hints.length === 0 && isReversible(rule!) && isInside(this.#encrypted)) return;

    const value = node.read(this.#expect(place));
    if (!value || value.end <= value.start) return;
    const text = scan.text.slice(value.start, value.end);
    let chosen =
      node.kind === 'word' && isNothing(text)
        ? undefined
        : this.#choose(node.kind === 'group' ? undefined : text, value, place);
    // In a URL, a shape may show only once the value is decoded.
    if (node.under && /[+%]/.test(text)) chosen ??= this.#choose(decodeFully(text.replaceAll('+', ' ')), value, place);
    if (chosen) {
      const start = chosen.action === 'drop' ? (value.nameStart ?? value.start) : value.start;
      scan.report({ rule: chosen, start, end: value.end, nameEnd: node.at, isNamed: true, name: place.name });
      if (isReversible(chosen)) this.#encrypted = value;
      else this.#removed = value;
    } else {
      (this.#keptUntil ??= new Map()).set(rule!, value.end);
    }
    if (node.kind !== 'group' && !(chosen && !isReversible(chosen))) this.#followHints(hints, text, value.start);
  }

  #choose(text: string | undefined, value: Value, place: Place): Rule | undefined {
    const { policy, miss } = this.scan;
    return selectRule(text, place, policy, miss && ((rule, reason) => miss(rule, value, reason)));
  }

  #expect({ selectors }: Place): Expectation {
    const { text, coveredBy } = this.scan;
    const rule = selectors[0]?.rule;
    const isHiddenAt = (offset: number): boolean => {
      if (!text.startsWith(COVER, offset))
        return selectors.some(({ rule }) => rule.replacement !== '' && text.startsWith(rule.replacement, offset));
      const id = coveredBy?.(offset);
      return id === undefined || selectors.some(({ rule }) => rule.id === id) || !selectors.some(({ fits }) => !fits);
    };
    const isFinal = selectors.some(({ rule, fits }) => !isReversible(rule) && (!fits || selectors.length === 1));
    return { isFinal, hasShape: rule?.hasDetector ?? false, isHiddenAt };
  }

  /** A field's name counts as a word near the value, however far its parents are. */
  #followHints(hints: readonly Matcher[], text: string, base: number): void {
    const { scan } = this;
    const report: Scan['report'] = (finding) =>
      scan.report({ ...finding, start: base + finding.start, end: base + finding.end });
    for (const matcher of hints) matcher.find({ ...scan, text, hints, report, miss: undefined }, []);
  }
}

export function findByName(scan: Scan): void {
  if (scan.isRead) return;
  scan.isRead = true;
  const { text } = scan;
  const top = scan.place.inText();
  const taken = new Set<number>();
  const { parameters } = scan.place;
  if (parameters)
    new TreeSearch(scan, taken).visitAll(
      readItems(text, text.search(/[[{]/) + 1).items,
      top.with({ parameters }),
      false,
    );
  for (const reader of READERS) {
    if (!reader.isIn(text)) continue;
    const own = new Set<number>();
    const search = new TreeSearch(scan, taken);
    for (const node of reader.read(text, own)) search.visitAll([node], top, false);
    for (const offset of own) taken.add(offset);
  }
}
