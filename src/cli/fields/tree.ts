// The paths of a log with their counts, in bounded memory.
import { detached } from '../../text/characters.js';
import type { Kind } from './kinds.js';

export const ANY_KEY = '*';
export const ITEM = '[*]';
/** Stands for all below a path once the tree is full. */
const THE_REST = '**';

export const FEW_WORDS = 20;
const MAX_NODES = 20_000;
const MAX_KEYS = { top: 1000, below: 200 };
/** This many keys, all with values alike, are a map: at once, or if none is in most of its objects. */
const ALIKE_KEYS = { always: 40, ifScattered: 8 };

export class FieldNode {
  /** How often the path occurs, and how often with a plain value. */
  seen = 0;
  values = 0;
  /** Values that stand in the clear, wholly or in part. */
  clear = 0;
  personal = 0;
  /** Values with a space in them. */
  phrases = 0;
  /** Values that do not look like a constant or a small number. */
  unusual = 0;
  readonly kinds = new Set<Kind>();
  readonly rules = new Set<string>();
  /** One more than `FEW_WORDS` at most. They are never shown. */
  readonly words = new Set<string>();
  readonly children = new Map<string, FieldNode>();
  hasOverflowed = false;

  addWord(word: string): void {
    if (this.words.size <= FEW_WORDS && !this.words.has(word)) this.words.add(detached(word));
  }

  addRule(id: string): void {
    if (this.rules.size <= FEW_WORDS && !this.rules.has(id)) this.rules.add(detached(id));
  }
}

const likeness = ({ kinds, children }: FieldNode): string => [...kinds, ...children.keys()].sort().join();
const namedChildren = ({ children }: FieldNode): [string, FieldNode][] =>
  [...children].filter(([key]) => key !== ANY_KEY && key !== ITEM && key !== THE_REST);

export class FieldTree {
  readonly root = new FieldNode();
  #size = 0;

  child(parent: FieldNode, key: string): FieldNode {
    const known = parent.children.get(key);
    if (known) return known;
    const most = parent === this.root ? MAX_KEYS.top : MAX_KEYS.below;
    if (parent.children.size >= most) {
      parent.hasOverflowed = true;
      this.#foldRare(parent);
      if (parent.children.size > most / 2) this.#fold(parent, () => true);
    }
    if (this.#size < MAX_NODES) return this.#ensure(parent, key);
    return this.#ensure(parent, parent.children.has(ANY_KEY) && key !== ITEM ? ANY_KEY : THE_REST);
  }

  /** Whether nothing below this node is told apart. */
  isRest(parent: FieldNode, node: FieldNode): boolean {
    return parent.children.get(THE_REST) === node;
  }

  /** Folds the keys that only the whole log shows to be data. */
  finish(node = this.root): void {
    if (node.hasOverflowed) this.#foldRare(node);
    const named = namedChildren(node).map(([, child]) => child);
    const isScattered = named.every(({ seen }) => seen <= node.seen / 2);
    const areMany = named.length >= (isScattered ? ALIKE_KEYS.ifScattered : ALIKE_KEYS.always);
    if (node !== this.root && areMany && new Set(named.map(likeness)).size === 1) this.#fold(node, () => true);
    for (const child of node.children.values()) this.finish(child);
  }

  #ensure(parent: FieldNode, key: string): FieldNode {
    let node = parent.children.get(key);
    if (!node) {
      parent.children.set(detached(key), (node = new FieldNode()));
      this.#size++;
    }
    return node;
  }

  #foldRare(parent: FieldNode): void {
    this.#fold(parent, ({ seen }) => seen < Math.max(2, parent.seen / 20));
  }

  #fold(parent: FieldNode, isData: (child: FieldNode) => boolean): void {
    for (const [key, child] of namedChildren(parent)) {
      if (!isData(child)) continue;
      parent.children.delete(key);
      this.#merge(child, this.#ensure(parent, ANY_KEY));
    }
  }

  #merge(from: FieldNode, into: FieldNode): void {
    this.#size--;
    for (const count of ['seen', 'values', 'clear', 'personal', 'phrases', 'unusual'] as const)
      into[count] += from[count];
    into.hasOverflowed ||= from.hasOverflowed;
    for (const kind of from.kinds) into.kinds.add(kind);
    for (const id of from.rules) into.addRule(id);
    for (const word of from.words) into.addWord(word);
    for (const [key, child] of from.children) this.#merge(child, this.#ensure(into, key));
  }
}
