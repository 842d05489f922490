import { find, findInLine } from '../detect/find.js';
import type { Search } from '../detect/find-in-text.js';
import type { Place } from '../detect/names/place.js';
import { isReversible, type Finding, type Policy } from '../detect/policy.js';
import type { Actions } from './actions.js';
import type { Monitor } from './monitor.js';
import type { Limits } from './options.js';
import { rewrite } from './rewrite.js';

export type Listeners = Omit<Search, 'policy' | 'maxDepth' | 'skipsReversible'>;

/** A policy with its keys. It never changes, so a reload swaps the whole and no event sees two versions. */
export class Engine implements Search {
  readonly maxDepth: number;
  readonly #irreversibleSearch: Search;

  constructor(
    readonly policy: Policy,
    readonly actions: Actions,
    readonly limits: Limits,
    readonly monitor: Monitor,
  ) {
    this.maxDepth = limits.depth;
    this.#irreversibleSearch = { policy, maxDepth: limits.depth, skipsReversible: true };
  }

  /** All that is to be hidden in a line or a document, sorted and disjoint. Throws if the text cannot be inspected. */
  findAll(text: string, listeners?: Listeners): readonly Finding[] {
    return findInLine(text, listeners ? { policy: this.policy, maxDepth: this.maxDepth, ...listeners } : this);
  }

  /** A whole log line. Never throws. */
  line(text: string): string {
    if (text.length > this.limits.stringLength) return this.monitor.hitLimit('stringLength');
    try {
      return this.rewrite(text, this.findAll(text));
    } catch (error) {
      return this.monitor.fail(error);
    }
  }

  /** A string inside a value. If that value is about to be encrypted, only the irreversible rules apply. */
  string(text: string, place: Place, beforeEncryption: boolean): string {
    if (text.length > this.limits.stringLength) return this.monitor.hitLimit('stringLength');
    const findings = find(text, place, beforeEncryption ? this.#irreversibleSearch : this);
    if (findings.length === 0) return text;
    const irreversible = (finding: Finding): Finding[] =>
      isReversible(finding.rule) ? (finding.inner ?? []) : [finding];
    return this.rewrite(text, beforeEncryption ? findings.flatMap(irreversible) : findings);
  }

  rewrite(text: string, findings: readonly Finding[]): string {
    return findings.length === 0 ? text : rewrite(text, findings, this.actions, this.monitor);
  }
}
