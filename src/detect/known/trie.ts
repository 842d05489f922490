// Many texts, looked for at once. Letters match in either case, and `+` matches a space, as forms write it.
import { charCodeAt } from '../../text/characters.js';

/** The edge into a node is `text` from its parent's depth to its own, so no text is ever copied. */
interface Node<Value> {
  readonly text: string;
  readonly depth: number;
  value: Value | undefined;
  children: Map<number, Node<Value>> | undefined;
}

/** The alphabets that have two cases, Latin, Greek and Cyrillic among them, end below this. */
const FOLDED = new Uint16Array(0x2000);

function foldedAt(text: string, offset: number): number {
  const code = charCodeAt.call(text, offset);
  return code < FOLDED.length ? FOLDED[code] || fold(code) : code;
}

const fold = (code: number): number =>
  (FOLDED[code] = code === 43 ? 32 : String.fromCharCode(code).toLowerCase().charCodeAt(0));

/** How far `text` from `start` agrees with a node's text, given that it does up to `depth`. */
function agreement(node: Node<unknown>, depth: number, text: string, start: number): number {
  const most = Math.min(node.depth, text.length - start);
  while (depth < most && foldedAt(node.text, depth) === foldedAt(text, start + depth)) depth++;
  return depth;
}

/** Two folded characters, in nine bits. */
const hashOf = (first: number, second: number): number => (first * 31 + second) & 511;

export class Trie<Value> {
  readonly #root: Node<Value> = { text: '', depth: 0, value: undefined, children: undefined };
  /** A bit for the first two characters of each text. */
  readonly #starts = new Uint8Array(64);

  /** `text` has two characters or more. `choose` is given the value that is there already. */
  set(text: string, choose: (earlier: Value | undefined) => Value): void {
    const pair = hashOf(foldedAt(text, 0), foldedAt(text, 1));
    this.#starts[pair >> 3]! |= 1 << (pair & 7);
    let node = this.#root;
    while (node.depth < text.length) {
      const code = foldedAt(text, node.depth);
      const child = node.children?.get(code);
      const depth = child ? agreement(child, node.depth, text, 0) : text.length;
      let next = child;
      if (next?.depth !== depth) {
        next = { text, depth, value: undefined, children: child && new Map([[foldedAt(child.text, depth), child]]) };
        (node.children ??= new Map()).set(code, next);
      }
      node = next;
    }
    node.value = choose(node.value);
  }

  /** The first offset from `start` at which a text may begin, or one past `last`. */
  nextStart(text: string, start: number, last: number): number {
    const starts = this.#starts;
    for (let first = start > last ? 0 : foldedAt(text, start); start <= last; start++) {
      const second = foldedAt(text, start + 1);
      const pair = hashOf(first, second);
      if (starts[pair >> 3]! & (1 << (pair & 7))) break;
      first = second;
    }
    return start;
  }

  /** Tells of each entry that stands at `start`, the shortest first. Gives the offset up to which it read. */
  read(text: string, start: number, found: (value: Value, end: number) => void): number {
    for (let node = this.#root; ;) {
      const child = start + node.depth < text.length && node.children?.get(foldedAt(text, start + node.depth));
      if (!child) return start + node.depth;
      const depth = agreement(child, node.depth, text, start);
      if (depth < child.depth) return start + depth;
      if (child.value) found(child.value, start + depth);
      node = child;
    }
  }

  /** The value of an entry that begins with this text. There must be one. */
  completing(prefix: string): Value {
    let node = this.#root;
    while (node.depth < prefix.length) node = node.children!.get(foldedAt(prefix, node.depth))!;
    while (!node.value) node = node.children!.values().next().value!;
    return node.value;
  }
}
