// Errors and class instances can show data through getters and methods as well as properties. Their stand-in
// has the redacted properties and the same class, and whatever its getters and methods give is redacted too.
import { types } from 'node:util';
import type { Place } from '../../detect/names/place.js';
import { blankError, copyOrdinaryError } from './ordinary-error.js';
import {
  define,
  ERROR_PROPERTIES,
  isEnumerable,
  isError,
  readProperties,
  readProperty,
  type Properties,
} from './properties.js';
import { DROPPED, type Trail, type Walker } from './walker.js';

type Method = (...parameters: unknown[]) => unknown;

const isPrinter = (key: string | symbol): boolean => typeof key === 'symbol' || key === 'toJSON' || key === 'toString';

/** util.inspect and JSON know errors, dates and functions by what they are, not by their class. */
function blankLike(original: object): object {
  if (typeof original === 'function') return Object.defineProperty(() => {}, 'name', { value: original.name });
  if (types.isDate(original)) return new Date(Date.prototype.getTime.call(original));
  if (!isError(original)) return {};
  const error = blankError();
  delete error.stack;
  return error;
}

class StandIn {
  readonly object: object;
  /** The own properties of an error that are not enumerable. */
  #hidden: (string | symbol)[] = [];

  constructor(
    private readonly original: object,
    private readonly place: Place,
    private readonly trail: Trail,
    private readonly walk: Walker,
    private readonly isEvent: boolean,
  ) {
    this.object = blankLike(original);
  }

  copyProperties(redact: (snapshot: Properties) => Properties): void {
    const { original, object, walk } = this;
    const own = readProperties(original, walk.engine.monitor);
    if (types.isNativeError(object))
      this.#hidden = ERROR_PROPERTIES.filter((key) => !(key in own) && Object.hasOwn(original, key));
    for (const key of this.#hidden) own[key] = readProperty(original, key, walk.engine.monitor);
    const redacted = redact(own);
    for (const key of Reflect.ownKeys(redacted)) {
      const value = redacted[key];
      define(
        object,
        key,
        typeof value === 'function' && isPrinter(key) ? this.#guard(value as Method) : value,
        !this.#hidden.includes(key),
      );
    }
    const prototype = Object.getPrototypeOf(original) as object | null;
    const traps: ProxyHandler<object> = {
      get: (target, key) => this.#inherit(target, key),
      set: (_target, key, value, receiver: object) => (define(receiver, key, value), true),
    };
    Object.setPrototypeOf(object, prototype && new Proxy(Object.create(prototype) as object, traps));
  }

  /** Runs `toJSON` now, inside this walk, so that its cycles and its size are seen. */
  freezeJson(toJSON: Method): void {
    const { original, object, place, walk } = this;
    let json: unknown;
    try {
      json = toJSON.call(original, place.name);
      json = json === original ? object : walk.visit(json, place, this.trail);
    } catch (error) {
      json = walk.engine.monitor.fail(error, 'unreadable');
    }
    define(object, 'toJSON', () => json, isEnumerable(original, 'toJSON'));
  }

  #inherit(target: object, key: string | symbol): unknown {
    const { original, object, walk } = this;
    const isUniversal =
      key in Object.prototype && (original as Properties)[key] === (Object.prototype as Properties)[key];
    if (key === 'constructor' || key === '__proto__' || isUniversal) return Reflect.get(target, key, object);
    // A property that was dropped, or that a later format deletes, must not come back from the original.
    const wasCopied = isEnumerable(original, key) || this.#hidden.includes(key);
    if (wasCopied || !(key in original))
      return types.isNativeError(object) ? Reflect.get(Error.prototype, key) : undefined;
    const value = readProperty(original, key, walk.engine.monitor);
    if (typeof value === 'function') return this.#guard(value as Method);
    return this.#redactLater(
      value,
      typeof key === 'symbol' || key === 'name' ? walk.engine.policy.root : this.place.child(key),
    );
  }

  #guard(method: Method): Method {
    return (...parameters) => {
      try {
        const result = this.#call(method, parameters);
        if (result === this.original || result === this.object) return this.object;
        // As in `request.get('authorization')`.
        const named = typeof parameters[0] === 'string' ? this.place.namedBy(parameters[0]) : undefined;
        return this.#redactLater(result, named ?? this.place);
      } catch (error) {
        return this.walk.engine.monitor.fail(error, 'unreadable');
      }
    };
  }

  /** Later formats add to an event, and its methods must see that. One that needs private fields throws there. */
  #call(method: Method, parameters: unknown[]): unknown {
    try {
      if (this.isEvent) return method.apply(this.object, parameters);
    } catch {
      // The original serves instead.
    }
    return method.apply(this.original, parameters);
  }

  #redactLater(value: unknown, place: Place): unknown {
    const result = this.walk.visitLater(value, place, this.trail);
    return result === DROPPED ? undefined : result;
  }
}

export function standInFor(original: object, place: Place, trail: Trail, walk: Walker): object {
  const { monitor } = walk.engine;
  const toJSON = readProperty(original, 'toJSON', monitor);
  const ownTrail = typeof toJSON === 'function' ? { ...trail, isPrinted: false } : trail;
  const redact = (own: Properties): Properties => walk.symbols(walk.properties(own, place, ownTrail), place, ownTrail);
  const error = copyOrdinaryError(original, monitor, redact);
  if (error) return error;
  const standIn = new StandIn(original, place, trail, walk, false);
  standIn.copyProperties(redact);
  if (typeof toJSON === 'function') standIn.freezeJson(toJSON as Method);
  return standIn.object;
}

/** For an error or class instance that is itself the log event. */
export function standInForEvent(
  event: object,
  trail: Trail,
  walk: Walker,
  redact: (snapshot: Properties) => Properties,
): object {
  const error = copyOrdinaryError(event, walk.engine.monitor, redact);
  if (error) return error;
  const standIn = new StandIn(event, walk.engine.policy.root, trail, walk, true);
  standIn.copyProperties(redact);
  return standIn.object;
}
