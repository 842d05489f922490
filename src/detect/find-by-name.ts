// Asks the readers for the names in a text, and the names what they mean where they stand.
import { codeAt } from '../text/characters.js';
import { decodeFully } from '../text/encodings.js';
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
  if (node.kind === 'value') return node.peek();
  if (node.kind !== 'group') return OBJECT;
  return node.children?.slice(0, 16).map((child) => (child.kind === 'group' ? OBJECT : child.peek())) ?? OBJECT;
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

  visitAll(nodes: readonly Node[], place: Place, parent?: Node, isItem = false): void {
    const named = nodes.filter((node) => node.name !== undefined && node.kind !== 'parent');
    const items = named.length === nodes.length ? NO_NODES : nodes.filter((node) => node.name === undefined);
    const valueAt = (index: number): unknown => contentOf(named[index]!);
    const placeOfMember =
      named.length > 0 && memberNamer({ keys: named.map((node) => this.#nameOf(node, place)), valueAt }, place);
    const values = items.map((node) => (node.kind === 'value' || place.parameters ? node.peek() : OBJECT));
    // A tuple is a pair even if it holds two plain words.
    const isEntry = isItem || codeAt(this.scan.text, parent?.at ?? -1) === 40;
    const placeOfItem = items.length > 0 && listNamer(values, place, isEntry);
    let member = 0;
    let item = 0;
    for (const node of nodes) {
      let own: Place;
      if (node.name === undefined) {
        const index = item++;
        const isNameable = node.kind !== 'word' || place.parameters;
        own =
          (isNameable && placeOfItem && placeOfItem(index)) ||
          (named.length > 0 ? place.with({ selectors: [], parameters: undefined }) : place.item(index));
      } else if (node.kind === 'parent') {
        own = place.child(node.name).with({ selectors: [], command: node.name });
      } else {
        own = (placeOfMember as (index: number) => Place)(member++);
      }
      if (!this.taken.has(node.at) && node.kind !== 'parent') this.#visitValue(node, own);
      if (!node.children) continue;
      const inner = node.statement ? own.with({ parameters: new Parameters(node.statement, own) }) : own.below();
      this.visitAll(node.children, inner, node, node.name === undefined && parent?.kind !== 'parent');
    }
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
    new TreeSearch(scan, taken).visitAll(readItems(text, text.search(/[[{]/) + 1).items, top.with({ parameters }));
  for (const reader of READERS) {
    if (!reader.isIn(text)) continue;
    const own = new Set<number>();
    const search = new TreeSearch(scan, taken);
    for (const node of reader.read(text, own)) search.visitAll([node], top);
    for (const offset of own) taken.add(offset);
  }
}
