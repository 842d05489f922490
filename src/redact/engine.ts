import { find, findInLine, ruleForValue } from '../detect/find.js';
import type { Search } from '../detect/find-in-text.js';
import { merged, withKnown, type Known } from '../detect/known/find-known.js';
import { isHiddenByName, mayRepeat, toKnownValues, valuesOf, type NamedValue } from '../detect/known/repeats.js';
import { appended } from '../detect/lists.js';
import type { Place } from '../detect/names/place.js';
import type { Finding, Policy, Rule } from '../detect/policy.js';
import type { Actions } from './actions.js';
import { NO_MEMORY, type Memory } from './memory.js';
import type { Monitor } from './monitor.js';
import type { Limits } from './options.js';
import { ownKeysIn } from './own-keys.js';
import { rewrite } from './rewrite.js';

export type Listeners = Omit<Search, 'policy' | 'maxDepth' | 'skipsReversible' | 'beforeSettling'>;

/** A policy with its keys. It never changes, so a reload swaps the whole and no event sees two versions. */
export class Engine implements Search {
  readonly maxDepth: number;
  /** The rule that hides a value whatever it is called, as `unlisted` does. That says nothing about the value. */
  readonly catchAll: Rule | undefined;
  readonly #irreversibleSearch: Search;
  #listening: { listeners: Listeners; search: Search } | undefined;

  constructor(
    readonly policy: Policy,
    readonly actions: Actions,
    readonly limits: Limits,
    readonly monitor: Monitor,
    readonly memory: Memory = NO_MEMORY,
  ) {
    this.maxDepth = limits.depth;
    this.#irreversibleSearch = { policy, maxDepth: limits.depth, skipsReversible: true };
    const anywhere = policy.root.child('\0');
    this.catchAll = ruleForValue('\0', anywhere, this) ?? ruleForValue('\0', anywhere.child('\0'), this);
  }

  /**
   * All that is to be hidden in a line or a document, sorted and disjoint: what the rules find, its repeats, and the
   * remembered values. Throws if the text cannot be inspected.
   */
  findAll(text: string, listeners?: Listeners, known: Known = this.memory.known()): readonly Finding[] {
    let unsettled: readonly Finding[] | undefined;
    let search: Search = listeners ? this.#searchFor(listeners) : this;
    if (this.catchAll) search = this.#telling(search, (all) => (unsettled = all));
    let findings = findInLine(text, search);
    // The rules do not look below an allowed path.
    if (this.policy.root.context.nodes.length > 0) findings = merged(findings, ownKeysIn(text, this.policy));
    const named = findings.length > 0 && this.namedIn(text, unsettled ?? findings);
    if (named && mayRepeat(text, named)) known = [...known, toKnownValues(named)];
    return withKnown(findings, text, this.policy.root, 'line', known, this);
  }

  /** A whole log line. Never throws. */
  line(text: string, known?: Known): string {
    if (text.length > this.limits.stringLength) return this.monitor.hitLimit('stringLength');
    try {
      return this.rewrite(text, this.findAll(text, undefined, known));
    } catch (error) {
      return this.monitor.fail(error);
    }
  }

  /** A text that stands by itself, such as a file's name, under the rules alone. */
  string(text: string, place: Place, skipsReversible = false): string {
    return this.rewrite(text, this.findAt(text, place, skipsReversible));
  }

  /** What the rules find in a string inside a value. */
  findAt(text: string, place: Place, skipsReversible: boolean): readonly Finding[] {
    return find(text, place, skipsReversible ? this.#irreversibleSearch : this);
  }

  /** The values that these findings hide by name, or in any way. */
  namedIn(text: string, findings: readonly Finding[], takesAll = false): NamedValue[] | undefined {
    let named: NamedValue[] | undefined;
    for (const finding of findings) {
      const { rule, inner } = finding;
      if (inner) for (const value of this.namedIn(text, inner, takesAll) ?? []) named = appended(named, value);
      if (finding.isPartial || (!takesAll && !isHiddenByName(finding))) continue;
      const isCatchAll = rule === this.catchAll;
      const own = isCatchAll
        ? this.ruleBehindCatchAll(text.slice(finding.start, finding.end), this.policy.root.child(finding.name ?? ''))
        : rule;
      if (own)
        for (const value of valuesOf(finding, text)) named = appended(named, { value, rule: own, isInText: true });
    }
    return named;
  }

  /** The rule that would have hidden a value, had the catch-all rule not come first. */
  ruleBehindCatchAll(value: string, place: Place): Rule | undefined {
    const selectors = place.selectors.filter(({ rule }) => rule !== this.catchAll);
    return selectors.length === 0 ? undefined : ruleForValue(value, place.with({ selectors }), this);
  }

  rewrite(text: string, findings: readonly Finding[]): string {
    return findings.length === 0 ? text : rewrite(text, findings, this.actions, this.monitor);
  }

  /** A log's reader brings the same listeners for every line. */
  #searchFor(listeners: Listeners): Search {
    if (this.#listening?.listeners !== listeners) {
      this.#listening = { listeners, search: { policy: this.policy, maxDepth: this.maxDepth, ...listeners } };
    }
    return this.#listening.search;
  }

  #telling(search: Search, tell: (findings: readonly Finding[]) => void): Search {
    // Settling changes findings in place.
    const beforeSettling = (findings: readonly Finding[]): void => tell(findings.map((finding) => ({ ...finding })));
    return { ...search, beforeSettling };
  }
}
