// What a walk notes on its way, to tell afterwards whether the event repeats a value that it hid by name.
import { withKnown } from '../../detect/known/find-known.js';
import type { KnownValues } from '../../detect/known/known-values.js';
import { isScalar, valuesIn } from '../../detect/known/parts.js';
import { mayRepeatAmong, toKnownValues, type NamedValue } from '../../detect/known/repeats.js';
import { appended } from '../../detect/lists.js';
import type { Place } from '../../detect/names/place.js';
import { isReversible, type Finding, type Rule } from '../../detect/policy.js';
import type { Engine } from '../engine.js';

/** How far to look into an object that is not walked. It may be removed because it is huge. */
const MAX_UNREAD_MEMBERS = 1000;
const MAX_UNREAD_BYTES = 4096;
const NONE: readonly never[] = [];

type Seen = string | number;

export class Notes {
  #named: NamedValue[] | undefined;
  /** What will be written as it is, but for its findings, which are listed with the index of their text. */
  #open: Seen[] | undefined;
  #findings: (readonly [number, readonly Finding[]])[] | undefined;
  /** What goes into a token, where only an irreversible rule has more to hide. */
  #sealed: Seen[] | undefined;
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

  /** A text or number that may repeat a value. `hiddenBy` hides what is around it. */
  see(text: Seen, hiddenBy: Rule | undefined): void {
    if (!hiddenBy) (this.#open ??= []).push(text);
    else if (isReversible(hiddenBy)) this.#sealed = appended(this.#sealed, text);
  }

  /** The findings in the text that was seen last. */
  found(text: string, findings: readonly Finding[], hiddenBy: Rule | undefined): void {
    if (!hiddenBy) this.#findings = appended(this.#findings, [this.#open!.length - 1, findings]);
    for (const { value, rule } of this.engine.namedIn(text, findings, this.takes === 'all') ?? NONE)
      this.#add(value, rule, !hiddenBy);
  }

  /** `value` is a plain value or a snapshot, unless it is removed unread. */
  selected(value: unknown, selectedBy: Rule, place: Place, isUnread = false): void {
    const { engine } = this;
    const text = isScalar(value) ? String(value) : undefined;
    const rule = selectedBy === engine.catchAll ? engine.ruleBehindCatchAll(text ?? '{}', place) : selectedBy;
    if (!rule) return;
    if (text !== undefined) this.#add(text, rule, false);
    else if (Buffer.isBuffer(value)) this.#add(value.toString('utf8', 0, MAX_UNREAD_BYTES), rule, false);
    else for (const leaf of valuesIn(value, isUnread ? MAX_UNREAD_MEMBERS : Infinity)) this.#add(leaf, rule, false);
  }

  counted(rule: Rule): void {
    this.#counted = appended(this.#counted, rule);
  }

  /** Takes back the counts of a walk whose result is not used. */
  retract(): void {
    for (const { id } of this.#counted ?? NONE) this.engine.monitor.uncount(id);
  }

  repeats(): boolean {
    if (!this.#named) return false;
    try {
      return this.#repeatsInOpen() || this.#repeatsInSealed();
    } catch {
      // The second walk meets the same failure, and puts a marker in the right place.
      return true;
    }
  }

  #add(value: string, rule: Rule, isInText: boolean): void {
    this.#named = appended(this.#named, { value, rule, isInText });
  }

  #repeatsInOpen(): boolean {
    const open = this.#open;
    if (!open || !mayRepeatAmong(open, this.named)) return false;
    return this.#findsMore(open, new Map(this.#findings), this.values);
  }

  #repeatsInSealed(): boolean {
    if (!this.#sealed || this.named.every(({ rule }) => isReversible(rule))) return false;
    const removed = this.named.filter(({ rule }) => !isReversible(rule)).map((one) => ({ ...one, isInText: false }));
    return mayRepeatAmong(this.#sealed, removed) && this.#findsMore(this.#sealed, new Map(), toKnownValues(removed));
  }

  #findsMore(seen: readonly Seen[], findingsAt: ReadonlyMap<number, readonly Finding[]>, values: KnownValues): boolean {
    const { engine } = this;
    const known = [values];
    return seen.some((text, index) => {
      const findings = findingsAt.get(index) ?? NONE;
      return withKnown(findings, String(text), engine.policy.root, 'item', known, engine) !== findings;
    });
  }
}
