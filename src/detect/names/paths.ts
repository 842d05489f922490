// Paths such as `patient.**.notes` and `items[*].sku`, matched a key at a time while a value is walked.
import type { Rule } from '../policy.js';

/**
 * What a path does to the value that it reaches. Without a rule, `allow` exempts it from every rule.
 * A shallow one does not reach what is in the value.
 */
export type PathEffect = { readonly select: Rule } | { readonly allow: Rule | undefined; readonly isShallow?: boolean };

export interface PathNode {
  readonly id: number;
  readonly next: Map<string, PathNode>;
  readonly effects: PathEffect[];
  /** Reached by `**`, so it stays reached. */
  readonly loops: boolean;
  /** The rules that a longer path from here allows, and nothing for a path that every rule leaves alone. */
  readonly allowedBelow: Set<Rule | undefined>;
}

export function splitPath(path: string): string[] {
  return path
    .trim()
    .toLowerCase()
    .replace(/^\$(?=[.[])/, '')
    .replaceAll('[]', '[*]')
    .split(/[.[\]"']+/)
    .filter(Boolean);
}

function withEmptyLoops(nodes: Iterable<PathNode | undefined>): PathNode[] {
  const reached = new Set(nodes);
  for (const node of reached) reached.add(node?.next.get('**'));
  return [...reached].filter((node) => node !== undefined).sort((a, b) => a.id - b.id);
}

/** The nodes reached by one more key. A path may name an array's items or leave them out. */
export function step(nodes: readonly PathNode[], key: string, isItem: boolean): PathNode[] {
  return withEmptyLoops(
    nodes.flatMap((node) => [node.next.get(key), node.next.get('*'), node.loops || isItem ? node : undefined]),
  );
}

export class PathIndex {
  #size = 0;
  readonly #root = this.#node(false);

  add(path: string, effect: PathEffect): void {
    let node = this.#root;
    for (const segment of splitPath(path)) {
      if ('allow' in effect) node.allowedBelow.add(effect.allow);
      if (!node.next.has(segment)) node.next.set(segment, this.#node(segment === '**'));
      node = node.next.get(segment)!;
    }
    node.effects.push(effect);
  }

  start(): PathNode[] {
    return this.#size === 1 ? [] : withEmptyLoops([this.#root]);
  }

  #node(loops: boolean): PathNode {
    return { id: this.#size++, next: new Map(), effects: [], loops, allowedBelow: new Set() };
  }
}
