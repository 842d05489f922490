import { findInLine } from '../detect/find.js';
import type { Search } from '../detect/find-in-text.js';
import type { Finding, Rule } from '../detect/policy.js';
import { settle } from '../detect/settle.js';

/** Finds values in the lines of one log, in order. All it remembers is a block, such as a private key, that is open. */
export class LineFinder {
  #block: { rule: Rule; continuation: RegExp } | undefined;
  #search: Search | undefined;

  constructor(private readonly current: () => Search) {}

  find(line: string): readonly Finding[] {
    const { policy, maxDepth } = this.current();
    if (this.#search?.policy !== policy) {
      this.#search = { policy, maxDepth, onOpenBlock: (rule, continuation) => (this.#block = { rule, continuation }) };
    }
    const block = this.#block;
    const row = block?.continuation.exec(line);
    if (!row) this.#block = undefined;
    const findings = findInLine(line, this.#search);
    // A match inside a token would mean that the row is redacted already.
    if (!row || row[0].trim() === '' || line.includes(`ENC[v1:${block!.rule.id}:`)) return findings;
    return settle([{ rule: block!.rule, start: row.index, end: row.index + row[0].length }, ...findings]);
  }
}
