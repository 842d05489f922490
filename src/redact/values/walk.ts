// The walk over a live value. It gives a snapshot: each property is read once, so a getter or proxy
// cannot show the rules one thing and a later format another.
import { findInBytes, ruleForBoolean, ruleForObject, ruleForValue } from '../../detect/find.js';
import { isFieldName, withKnown, type Known, type Role } from '../../detect/known/find-known.js';
import { isScalar } from '../../detect/known/parts.js';
import { appended } from '../../detect/lists.js';
import type { Place } from '../../detect/names/place.js';
import { listNamer } from '../../detect/names/lists.js';
import { memberNamer, type Members } from '../../detect/names/records.js';
import { isReversible, type Finding, type Rule } from '../../detect/policy.js';
import { marker } from '../../detect/redacted.js';
import type { Engine } from '../engine.js';
import { asKeyText, holdsOwnKey, ownKeysIn } from '../own-keys.js';
import { copyBuiltIn, plainTextOf } from './built-ins.js';
import { Notes } from './notes.js';
import { mayPrintItself, readProperties, withNewKeys, type Properties } from './properties.js';
import { serialise } from './serialise.js';
import { standInFor } from './stand-in.js';
import { DROPPED, into, TOP, type Trail, type Walker } from './walker.js';

export { DROPPED };

// Small events are cheaper to walk twice than to keep their copies.
const KEEP_COPIES_AFTER = 200;

interface Copy {
  readonly place: Place;
  readonly hiddenBy: Rule | undefined;
  readonly result: unknown;
  readonly size: number;
}

/** Holds what belongs to one event. What belongs to a position in it is passed down, as a place and a trail. */
export class Walk implements Walker {
  readonly #maxValues: number;
  readonly #notes: Notes;
  readonly #known: Known;
  #visited = 0;
  /** The values in shared objects, which were not visited again but will be printed again. */
  #reused = 0;
  #copies: Map<object, Copy[]> | undefined;

  constructor(
    readonly engine: Engine,
    notes = new Notes(engine),
    known = engine.memory.known(),
  ) {
    this.#maxValues = engine.limits.values;
    this.#notes = notes;
    this.#known = known;
  }

  get isExhausted(): boolean {
    return this.#visited + this.#reused >= this.#maxValues;
  }

  visit(value: unknown, place: Place, trail = TOP, isItem = false): unknown {
    if (++this.#visited + this.#reused > this.#maxValues) return this.engine.monitor.hitLimit('values');
    if (value === null || value === undefined || (typeof value === 'boolean' && !place.mayHide)) return value;
    try {
      if (typeof value === 'boolean') return this.#boolean(value, place, trail);
      if (place.allowed) return this.#allow(value, trail);
      return place.mayHide ? this.#select(value, place, trail, isItem) : this.#inspect(value, place, trail, isItem);
    } catch (error) {
      return this.engine.monitor.fail(error, 'unreadable');
    }
  }

  visitLater(value: unknown, place: Place, { hiddenBy }: Trail): unknown {
    const known = this.#notes.named.length > 0 ? [...this.#known, this.#notes.values] : this.#known;
    return walkEvent(this.engine, (walk) => walk.visit(value, place, { ...TOP, hiddenBy }), known);
  }

  text(text: string, place: Place, { hiddenBy }: Trail, role: Role): string {
    const { engine } = this;
    if (text.length > engine.limits.stringLength) return engine.monitor.hitLimit('stringLength');
    // What a catch-all rule hides may hold names that the rest of the event needs to hear of.
    let findings = engine.findAt(text, place, hiddenBy !== undefined && hiddenBy !== engine.catchAll);
    this.#notes.see(text, hiddenBy);
    if (findings.length > 0) this.#notes.found(text, findings, hiddenBy);
    // A known value would change the mask or the fingerprint of what is around it.
    if (this.#known.length > 0 && (!hiddenBy || isReversible(hiddenBy)))
      findings = withKnown(findings, text, place, role, this.#known, engine);
    return findings.length === 0 ? text : this.#rewrite(text, hiddenBy ? findings.flatMap(irreversibleIn) : findings);
  }

  line(text: string): string {
    const { engine } = this;
    if (text.length > engine.limits.stringLength) return engine.monitor.hitLimit('stringLength');
    try {
      const findings = engine.findAll(text, undefined, this.#known);
      this.#notes.see(text, undefined);
      this.#notes.found(text, findings, undefined);
      return this.#rewrite(text, findings);
    } catch (error) {
      return engine.monitor.fail(error);
    }
  }

  properties(snapshot: Properties, place: Place, trail: Trail, keyToLeave?: string): Properties {
    let renamed: Map<string, string> | undefined;
    let namer: ((index: number) => Place) | undefined;
    let dropped: string[] | undefined;
    let index = -1;
    let changed: unknown[] | undefined;
    // V8 reads values faster in this kind of loop than in one over Object.keys.
    for (const key in snapshot) {
      if (!Object.prototype.hasOwnProperty.call(snapshot, key)) continue;
      index++;
      if (key === keyToLeave) continue;
      if (this.isExhausted) {
        this.#truncate(snapshot, key);
        break;
      }
      const value = snapshot[key];
      let child = place.child(key);
      if (!child.hasPlainName || !isFieldName(key)) {
        const name = this.#key(key, child, trail);
        if (name !== key) (renamed ??= new Map()).set(key, name);
      }
      if (child.looksAround || place.parameters)
        child = (namer ??= memberNamer(membersOf(snapshot, changed), place))(index);
      const result = this.visit(value, child, trail);
      if (result === value) continue;
      if (!namer && (typeof result !== 'object' || Array.isArray(value))) (changed ??= [])[index] = value;
      snapshot[key] = result;
      if (result === DROPPED) dropped = appended(dropped, key);
    }
    if (dropped) for (const key of dropped) delete snapshot[key];
    return renamed ? withNewKeys(snapshot, renamed) : snapshot;
  }

  symbols(snapshot: Properties, place: Place, trail: Trail): Properties {
    for (const symbol of Object.getOwnPropertySymbols(snapshot))
      this.symbol(snapshot, symbol, snapshot[symbol], place, trail);
    return snapshot;
  }

  symbol(snapshot: Properties, symbol: symbol, value: unknown, place: Place, trail: Trail): void {
    const result = this.visit(value, place.child(symbol.description ?? ''), trail);
    const key = this.#inspect(symbol, this.engine.policy.root, trail, false) as symbol;
    if (result === DROPPED || key !== symbol) delete snapshot[symbol];
    if (result !== DROPPED) snapshot[key] = result;
  }

  list(source: readonly unknown[], place: Place, trail: Trail, isEntry: boolean): unknown[] | string {
    const { length } = source;
    const items: unknown[] = [];
    const results: unknown[] = [];
    for (let index = 0; index < Math.min(length, this.#maxValues - this.#visited); index++) items.push(source[index]);
    const asBytes = typeof items[0] === 'number' && items.length === length && this.#bytes(items, place, trail);
    if (asBytes) return asBytes;
    const namer = listNamer(items, place, isEntry);
    let index = 0;
    for (; index < items.length && !this.isExhausted; index++) {
      const item = items[index];
      const result = this.visit(item, namer(index) ?? place.item(index), trail, true);
      if (result === undefined && !(index in source)) results.length++;
      else if (result !== DROPPED) results.push(result);
    }
    if (index < length) results.push(this.engine.monitor.hitLimit('values'));
    return results;
  }

  /** For numbers that are the bytes of a key, or of a text with findings, as in a buffer's JSON. */
  #bytes(items: readonly unknown[], place: Place, { hiddenBy }: Trail): unknown[] | string | undefined {
    const hex = asKeyText(items);
    const keys = hex ? ownKeysIn(hex, this.engine.policy) : [];
    if (keys.length > 0) return this.#rewrite(hex, keys);
    const { encrypts, removes } = findInBytes(items, place, this.engine) ?? {};
    if (removes) this.#count(removes.rule);
    const kept = removes && [...removes.bytes];
    if (!encrypts || hiddenBy) return kept;
    this.#count(encrypts);
    return this.engine.actions.apply(encrypts, serialise(kept ?? items)!);
  }

  #count(rule: Rule): void {
    this.engine.monitor.count(rule.id);
    this.#notes.counted(rule);
  }

  #key(key: string, child: Place, trail: Trail): string {
    if (!child.hasPlainName || this.#known.length > 0) return this.text(key, this.engine.policy.root, trail, 'key');
    this.#notes.see(key, trail.hiddenBy);
    return key;
  }

  #rewrite(text: string, findings: readonly Finding[]): string {
    for (const { rule, inner } of findings) {
      this.#notes.counted(rule);
      if (inner) for (const finding of inner) this.#notes.counted(finding.rule);
    }
    return this.engine.rewrite(text, findings);
  }

  #truncate(snapshot: Properties, from: string): void {
    const keys = Object.keys(snapshot);
    for (const key of keys.slice(keys.indexOf(from))) delete snapshot[key];
    snapshot['…'] = this.engine.monitor.hitLimit('values');
  }

  /** What is allowed stays as it is, unless it holds one of logveil's own keys. */
  #allow(value: unknown, trail: Trail): unknown {
    const { policy } = this.engine;
    if (typeof value === 'string') return this.#rewrite(value, ownKeysIn(value, policy));
    return holdsOwnKey(value, policy, this.#maxValues) ? this.#inspect(value, policy.root, trail, false) : value;
  }

  #boolean(value: boolean, place: Place, { hiddenBy }: Trail): unknown {
    const rule = hiddenBy || place.allowed ? undefined : ruleForBoolean(place);
    if (!rule) return value;
    this.#count(rule);
    return rule.action === 'drop' ? DROPPED : this.engine.actions.apply(rule, serialise(value)!);
  }

  #select(value: unknown, place: Place, trail: Trail, isItem: boolean): unknown {
    const { engine } = this;
    if (typeof value === 'string' && value.length > engine.limits.stringLength)
      return engine.monitor.hitLimit('stringLength');
    let rule = isScalar(value) ? undefined : ruleForObject(place, engine);
    const text = rule ? undefined : plainTextOf(value, engine.limits.stringLength);
    if (text !== undefined) rule = ruleForValue(text, place, engine);
    if (!rule) return this.#inspect(value, place, trail, isItem);
    if (!trail.hiddenBy || !isReversible(rule)) return this.#hide(value, place, trail, rule, isItem);
    const snapshot = this.#inspect(value, place, trail, isItem);
    this.#notes.selected(isScalar(value) ? value : snapshot, rule, place);
    return snapshot;
  }

  #hide(value: unknown, place: Place, trail: Trail, rule: Rule, isItem: boolean): unknown {
    const { engine } = this;
    this.#count(rule);
    if (rule.action === 'drop' || rule.action === 'replace') {
      this.#notes.selected(value, rule, place, true);
      return rule.action === 'drop' ? DROPPED : rule.replacement;
    }
    const isWhole = isScalar(value) && !isReversible(rule);
    const inside = { ...trail, hiddenBy: rule };
    const snapshot = isWhole ? value : this.#inspect(value, place, inside, isItem && isScalar(value));
    const plaintext = serialise(snapshot);
    this.#notes.selected(isScalar(value) ? value : plaintext?.json ? snapshot : plaintext?.text, rule, place);
    return plaintext ? engine.actions.apply(rule, plaintext) : marker(rule.id);
  }

  #inspect(value: unknown, place: Place, trail: Trail, isItem: boolean): unknown {
    if (typeof value === 'string') return this.text(value, place.below(), trail, 'string');
    if (typeof value !== 'number' && typeof value !== 'bigint' && typeof value !== 'symbol')
      return this.#object(value!, place.below(), trail, isItem);
    // Turning a number into text costs more than scanning it.
    if (isShortNumber(value) && this.engine.policy.ignoresShortNumbers && place.hints.length === 0) {
      // A known value has three digits to count as an item, and six to count anywhere.
      if (Math.abs(value) < (isItem ? 100 : 100_000)) return value;
      if (this.#known.length === 0) return (this.#notes.see(value, trail.hiddenBy), value);
    }
    const text = typeof value === 'symbol' ? (value.description ?? '') : String(value);
    const result = this.text(text, place, trail, typeof value === 'symbol' ? 'key' : isItem ? 'item' : 'number');
    return result === text ? value : typeof value === 'symbol' ? Symbol(result) : result;
  }

  #object(object: object, place: Place, trail: Trail, isItem: boolean): unknown {
    for (let step: Trail | undefined = trail; step; step = step.outer) if (step.holder === object) return '[Circular]';
    if (trail.depth >= this.engine.limits.depth) return this.engine.monitor.hitLimit('depth');
    const earlier = this.#copies && this.#earlierCopy(object, place, trail);
    if (earlier) {
      if (!trail.isPrinted) return earlier.result;
      if (this.#visited + this.#reused + earlier.size > this.#maxValues) return this.engine.monitor.hitLimit('values');
      this.#reused += earlier.size;
      return earlier.result;
    }

    const before = this.#visited + this.#reused;
    const result = this.#copy(object, place, into(object, trail), isItem);
    if (this.#visited > KEEP_COPIES_AFTER) {
      const copies = (this.#copies ??= new Map<object, Copy[]>()).get(object) ?? [];
      const size = this.#visited + this.#reused - before;
      this.#copies.set(object, [{ place, hiddenBy: trail.hiddenBy, result, size }, ...copies.slice(0, 3)]);
    }
    return result;
  }

  #earlierCopy(object: object, place: Place, { hiddenBy }: Trail): Copy | undefined {
    return this.#copies?.get(object)?.find((copy) => copy.hiddenBy === hiddenBy && isSamePlace(copy.place, place));
  }

  #copy(object: object, place: Place, trail: Trail, isItem: boolean): unknown {
    if (Object.getPrototypeOf(object) !== Object.prototype)
      return copyBuiltIn(object, place, trail, this, isItem) ?? standInFor(object, place, trail, this);
    if (mayPrintItself(object)) return standInFor(object, place, trail, this);
    return this.properties(readProperties(object, this.engine.monitor), place, trail);
  }
}

/**
 * Gives what `redact` makes of one event. A value may be repeated before the walk comes to its name, so an event that
 * turns out to repeat one is walked again, with those values known from the start.
 */
export function walkEvent<Result>(
  engine: Engine,
  redact: (walk: Walk, top: Trail) => Result,
  known = engine.memory.known(),
): Result {
  const notes = new Notes(engine);
  const result = redact(new Walk(engine, notes, known), TOP);
  if (!notes.repeats()) return result;
  notes.retract();
  return redact(new Walk(engine, new Notes(engine), [...known, notes.values]), TOP);
}

/** A redacted copy of any value. Never throws. */
export function redactValue(value: unknown, engine: Engine): unknown {
  const result = walkEvent(engine, (walk) => walk.visit(value, engine.policy.root));
  return result === DROPPED ? undefined : result;
}

/** `changed` has, by index, the values that the snapshot no longer holds. */
function membersOf(snapshot: Properties, changed: readonly unknown[] | undefined): Members {
  const keys = Object.keys(snapshot);
  const values = keys.map((key, index) => changed?.[index] ?? snapshot[key]);
  return { keys, valueAt: (index) => values[index] };
}

const irreversibleIn = (finding: Finding): Finding[] =>
  isReversible(finding.rule) ? (finding.inner ?? []) : [finding];

const isShortNumber = (value: unknown): value is number =>
  typeof value === 'number' && Math.abs(value) < 1e7 && Math.round(value * 1000) / 1000 === value;

const isSamePlace = (a: Place, b: Place): boolean =>
  a === b || (a.context === b.context && !a.mayHide && !b.mayHide && a.hints.length + b.hints.length === 0);
