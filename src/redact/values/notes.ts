// What a walk notes on its way, to tell afterwards whether the event repeats a value that it hid by name.
import { withKnown } from '../../detect/known/find-known.js';
import type { KnownValues } from '../../detect/known/known-values.js';
import { isScalar, leavesOf } from '../../detect/known/parts.js';
import { mayRepeat, toKnownValues, type NamedValue } from '../../detect/known/repeats.js';
import { appended } from '../../detect/lists.js';
import { isReversible, type Finding, type Rule } from '../../detect/policy.js';
import type { Engine } from '../engine.js';

/** An object that is removed is not walked, and may be removed because it is huge. */
const MAX_REMOVED_MEMBERS = 1000;
const NONE: readonly never[] = [];

type Seen = string | number;

export class Notes {
  #named: NamedValue[] | undefined;
  /** What will be written as it is, but for its findings. */
  readonly #open: Seen[] = [];
  /** What goes into a token, where only an irreversible rule has more to hide. */
  #sealed: Seen[] | undefined;
  #withFindings: (readonly [string, readonly Finding[]])[] | undefined;
  #counted: Rule[] | undefined;
  #values: KnownValues | undefined;

  /** With `all`, the values that are found by their shape are noted too. */
  constructor(
    private readonly engine: Engine,
    private readonly takes: 'named' | 'all' = 'named',
  ) {}

  get named(): readonly NamedValue[] {
    return this.#named ?? NONE;
  }

  /** The values that were hidden by name, ready to be looked for. */
  get values(): KnownValues {
    return (this.#values ??= toKnownValues(this.named));
  }

  see(text: Seen, isSealed: boolean): void {
    if (isSealed) this.#sealed = appended(this.#sealed, text);
    else this.#open.push(text);
  }

  found(text: string, findings: readonly Finding[]): void {
    this.#withFindings = appended(this.#withFindings, [text, findings]);
    for (const value of this.engine.namedIn(text, findings, this.takes === 'all') ?? NONE)
      this.#named = appended(this.#named, value);
  }

  /** `value` is a plain value or a snapshot, unless it is removed unread. */
  selected(value: unknown, rule: Rule, isUnread = false): void {
    if (rule === this.engine.catchAll) return;
    if (isScalar(value)) this.#named = appended(this.#named, { value: String(value), rule, isInText: false });
    else for (const leaf of leavesOf(value, isUnread ? MAX_REMOVED_MEMBERS : Infinity)) this.selected(leaf, rule);
  }

  counted(rule: Rule): void {
    this.#counted = appended(this.#counted, rule);
  }

  /** Takes back the counts of a walk whose result is not used. */
  retract(): void {
    for (const { id } of this.#counted ?? NONE) this.engine.monitor.uncount(id);
  }

  repeats(): boolean {
    const named = this.#named;
    if (!named) return false;
    if (this.#repeatsIn(this.#open, named)) return true;
    if (!this.#sealed || named.every(({ rule }) => isReversible(rule))) return false;
    return this.#repeatsIn(
      this.#sealed,
      named.filter(({ rule }) => !isReversible(rule)),
    );
  }

  #repeatsIn(seen: readonly Seen[], named: readonly NamedValue[]): boolean {
    try {
      return mayRepeat(seen.join('\n'), named) && this.#findsAny(seen, named);
    } catch {
      // The second walk meets the same failure, and puts a marker in the right place.
      return true;
    }
  }

  #findsAny(seen: readonly Seen[], named: readonly NamedValue[]): boolean {
    const { engine } = this;
    const known = [named === this.#named ? this.values : toKnownValues(named)];
    const findingsIn = new Map(this.#withFindings);
    return seen.map(String).some((text) => {
      const findings = findingsIn.get(text) ?? NONE;
      return withKnown(findings, text, engine.policy.root, 'item', known, engine) !== findings;
    });
  }
}
