// The walk over a live value. It gives a snapshot: each property is read once, so a getter or proxy
// cannot show the rules one thing and a later format another.
import { ruleForObject, ruleForValue } from '../../detect/find.js';
import type { Place } from '../../detect/names/place.js';
import { isReversible, type Rule } from '../../detect/policy.js';
import { listNamer, placeAmong, type Members } from '../../detect/names/records.js';
import { marker } from '../../detect/redacted.js';
import { copyBuiltIn } from './built-ins.js';
import type { Echoes } from './echoes.js';
import type { Engine } from '../engine.js';
import { mayPrintItself, readProperties, withNewKeys, type Properties } from './properties.js';
import { serialise } from './serialise.js';
import { standInFor } from './stand-in.js';

/** The result for a value that a `drop` rule selects. */
export const DROPPED = Symbol('dropped');

// Small events are cheaper to walk twice than to remember.
const REMEMBER_AFTER = 200;

interface Remembered {
  readonly place: Place;
  readonly beforeEncryption: boolean;
  readonly result: unknown;
  readonly size: number;
}

export class Walk {
  /** Inside a value that will be encrypted whole, where only the irreversible rules apply. */
  beforeEncryption = false;
  readonly #maxValues: number;
  #visited = 0;
  /** The values in shared objects, which were not visited again but will be printed again. */
  #reused = 0;
  #countsReuse = true;
  #noted: Echoes | undefined;
  #repeated: Echoes | undefined;
  /** Valid up to `#depth`. Popping would make V8 resize the array for every object. */
  readonly #ancestors: (object | undefined)[];
  #depth: number;
  #remembered: Map<object, Remembered[]> | undefined;

  /** `event` is an object that the caller takes apart itself. A way back to it is a cycle. */
  constructor(
    readonly engine: Engine,
    event?: object,
  ) {
    this.#ancestors = [event, undefined, undefined, undefined];
    this.#depth = event ? 1 : 0;
    this.#maxValues = engine.limits.values;
  }

  /** Never throws: what cannot be read becomes a marker. */
  visit(value: unknown, place: Place, isItem = false): unknown {
    if (++this.#visited + this.#reused > this.#maxValues) return this.engine.monitor.hitLimit('values');
    if (place.allowed || value === null || value === undefined || typeof value === 'boolean') return value;
    const depth = this.#depth;
    const { beforeEncryption } = this;
    try {
      if (place.mayHide) {
        if (typeof value === 'string' && value.length > this.engine.limits.stringLength)
          return this.engine.monitor.hitLimit('stringLength');
        const rule = isScalar(value)
          ? ruleForValue(String(value), place, this.engine)
          : ruleForObject(place, this.engine);
        if (rule && !(beforeEncryption && isReversible(rule))) return this.#hide(value, place, rule);
      }
      return this.#inspect(this.#repeated ? this.#repeated.hideIn(value) : value, place, isItem);
    } catch (error) {
      this.#depth = depth;
      this.beforeEncryption = beforeEncryption;
      return this.engine.monitor.fail(error, 'unreadable');
    }
  }

  get isExhausted(): boolean {
    return this.#visited + this.#reused >= this.#maxValues;
  }

  /** Runs `walk`, and notes the values that it hides by name. */
  noting<T>(echoes: Echoes, walk: () => T): T {
    const outer = this.#noted;
    this.#noted = echoes;
    try {
      return walk();
    } finally {
      this.#noted = outer;
    }
  }

  /** Visits what a method gave, which may repeat the noted values. */
  repeating(echoes: Echoes, value: unknown, place: Place): unknown {
    const outer = this.#repeated;
    this.#repeated = echoes;
    const result = this.visit(value, place);
    this.#repeated = outer;
    return result;
  }

  /** Runs `walk` over properties that JSON will not print, so that their shared objects count only once. */
  unprinted(walk: () => void): void {
    const outer = this.#countsReuse;
    this.#countsReuse = false;
    try {
      walk();
    } finally {
      this.#countsReuse = outer;
    }
  }

  /** Redacts a snapshot's string-keyed properties in place. Gives a new object if a key had to change. */
  properties(snapshot: Properties, place: Place, keyToLeave?: string): Properties {
    let renamed: Map<string, string> | undefined;
    let members: Members | undefined;
    let changed: Map<string, unknown> | undefined;
    // V8 reads values faster in this kind of loop than in one over Object.keys.
    for (const key in snapshot) {
      if (!Object.prototype.hasOwnProperty.call(snapshot, key) || key === keyToLeave) continue;
      if (this.isExhausted) return this.#truncate(snapshot, key, renamed);
      const value = snapshot[key];
      let child = place.child(key);
      if (!child.hasPlainName) {
        const name = this.engine.string(key, this.engine.policy.root, this.beforeEncryption);
        if (name !== key) (renamed ??= new Map()).set(key, name);
      }
      if (child.looksAround) child = placeAmong(child, place, (members ??= membersOf(snapshot, changed)));
      const result = this.visit(value, child);
      if (result !== value && typeof result !== 'object' && !members) (changed ??= new Map()).set(key, value);
      if (result === DROPPED) delete snapshot[key];
      else if (result !== value) snapshot[key] = result;
    }
    return renamed ? withNewKeys(snapshot, renamed) : snapshot;
  }

  /** The same for symbol keys, which util.inspect prints. */
  symbols(snapshot: Properties, place: Place): Properties {
    for (const symbol of Object.getOwnPropertySymbols(snapshot)) this.symbol(snapshot, symbol, snapshot[symbol], place);
    return snapshot;
  }

  symbol(snapshot: Properties, symbol: symbol, value: unknown, place: Place): void {
    const result = this.visit(value, place.child(symbol.description ?? ''));
    const key = this.#inspect(symbol, this.engine.policy.root, false) as symbol;
    if (result === DROPPED || key !== symbol) delete snapshot[symbol];
    if (result !== DROPPED) snapshot[key] = result;
  }

  list(source: readonly unknown[], place: Place, isEntry: boolean): unknown[] {
    const { length } = source;
    const items: unknown[] = [];
    const results: unknown[] = [];
    for (let index = 0; index < Math.min(length, this.#maxValues - this.#visited); index++) items.push(source[index]);
    const namer = listNamer(items, place, isEntry);
    let index = 0;
    for (; index < items.length && !this.isExhausted; index++) {
      const item = items[index];
      const result = this.visit(item, namer(index) ?? place.item(index), true);
      if (result === undefined && !(index in source)) results.length++;
      else if (result !== DROPPED) results.push(result);
    }
    if (index < length) results.push(this.engine.monitor.hitLimit('values'));
    return results;
  }

  #truncate(snapshot: Properties, from: string, renamed: Map<string, string> | undefined): Properties {
    const keys = Object.keys(snapshot);
    for (const key of keys.slice(keys.indexOf(from))) delete snapshot[key];
    snapshot['…'] = this.engine.monitor.hitLimit('values');
    return renamed ? withNewKeys(snapshot, renamed) : snapshot;
  }

  #inspect(value: unknown, place: Place, isItem: boolean): unknown {
    if (typeof value === 'string') return this.engine.string(value, place.below(), this.beforeEncryption);
    if (typeof value !== 'number' && typeof value !== 'bigint' && typeof value !== 'symbol')
      return this.#object(value!, place.below(), isItem);
    // Turning a number into text costs more than scanning it.
    if (isShortNumber(value) && this.engine.policy.ignoresShortNumbers && place.hints.length === 0) return value;
    const text = typeof value === 'symbol' ? (value.description ?? '') : String(value);
    const result = this.engine.string(text, place, this.beforeEncryption);
    return result === text ? value : typeof value === 'symbol' ? Symbol(result) : result;
  }

  #hide(value: unknown, place: Place, rule: Rule): unknown {
    const { engine } = this;
    engine.monitor.count(rule.id);
    let result = rule.action === 'drop' ? '' : rule.replacement;
    if (rule.action !== 'drop' && rule.action !== 'replace') {
      const outer = this.beforeEncryption;
      this.beforeEncryption = true;
      const plaintext = serialise(isScalar(value) && !isReversible(rule) ? value : this.#inspect(value, place, false));
      this.beforeEncryption = outer;
      result = plaintext ? engine.actions.apply(rule, plaintext) : marker(rule.id);
    }
    this.#noted?.note(value, result);
    return rule.action === 'drop' ? DROPPED : result;
  }

  #object(object: object, place: Place, isItem: boolean): unknown {
    for (let level = 0; level < this.#depth; level++) if (this.#ancestors[level] === object) return '[Circular]';
    if (this.#depth >= this.engine.limits.depth) return this.engine.monitor.hitLimit('depth');
    const { beforeEncryption } = this;
    const known = this.#remembered && this.#recall(object, place);
    if (known) {
      if (!this.#countsReuse) return known.result;
      if (this.#visited + this.#reused + known.size > this.#maxValues) return this.engine.monitor.hitLimit('values');
      this.#reused += known.size;
      return known.result;
    }

    const before = this.#visited + this.#reused;
    this.#ancestors[this.#depth++] = object;
    const result = this.#copy(object, place, isItem);
    this.#depth--;
    if (this.#visited > REMEMBER_AFTER) {
      const entries = (this.#remembered ??= new Map<object, Remembered[]>()).get(object) ?? [];
      this.#remembered.set(object, [
        { place, beforeEncryption, result, size: this.#visited + this.#reused - before },
        ...entries.slice(0, 3),
      ]);
    }
    return result;
  }

  #recall(object: object, place: Place): Remembered | undefined {
    return this.#remembered
      ?.get(object)
      ?.find((entry) => isSamePlace(entry.place, place) && entry.beforeEncryption === this.beforeEncryption);
  }

  #copy(object: object, place: Place, isItem: boolean): unknown {
    if (Object.getPrototypeOf(object) !== Object.prototype)
      return copyBuiltIn(object, place, this, isItem) ?? standInFor(object, place, this);
    if (mayPrintItself(object)) return standInFor(object, place, this);
    return this.properties(readProperties(object, this.engine.monitor), place);
  }
}

/** `changed` has the values that the snapshot no longer holds. */
function membersOf(snapshot: Properties, changed: ReadonlyMap<string, unknown> | undefined): Members {
  const keys = Object.keys(snapshot);
  const values = keys.map((key) => changed?.get(key) ?? snapshot[key]);
  return { keys, valueAt: (index) => values[index] };
}

const isScalar = (value: unknown): value is string | number | bigint =>
  typeof value === 'string' || typeof value === 'number' || typeof value === 'bigint';

const isShortNumber = (value: unknown): boolean =>
  typeof value === 'number' && Math.abs(value) < 1e7 && Math.round(value * 1000) / 1000 === value;

const isSamePlace = (a: Place, b: Place): boolean =>
  a.context === b.context && (a === b || a.hints.length + b.hints.length === 0);
