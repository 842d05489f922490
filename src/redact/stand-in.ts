// Errors and class instances can show data through getters and methods as well as properties. Their stand-in
// has the redacted properties and the same class, and whatever its getters and methods give is redacted too.
import { types } from 'node:util';
import type { Place } from '../detect/place.js';
import { define, readProperties, readProperty, type Properties } from './properties.js';
import { DROPPED, Walk } from './walk.js';

type Method = (...parameters: unknown[]) => unknown;

const ERROR_PROPERTIES = ['stack', 'message', 'name', 'cause', 'errors'];

/** Without the walk's state, for what a later format asks of a stand-in. */
function visitLater({ engine }: Walk, beforeEncryption: boolean, value: unknown, place: Place): unknown {
  const walk = new Walk(engine);
  walk.beforeEncryption = beforeEncryption;
  const result = walk.visit(value, place);
  return result === DROPPED ? undefined : result;
}

/**
 * Calls a method on the stand-in where that matters, so that `toString()` works from redacted properties.
 * One that needs private fields throws there, and is called on the original.
 */
function call(method: Method, parameters: unknown[], original: object, standIn: object | undefined): unknown {
  try {
    if (standIn) return method.apply(standIn, parameters);
  } catch {
    // Fall through to the original.
  }
  return method.apply(original, parameters);
}

export interface StandInPlan {
  /** Redacts the snapshot of the enumerable properties. */
  readonly redact: (snapshot: Properties) => Properties;
  /** Later formats add to an event, so its methods must see the stand-in as it is then. */
  readonly isEvent: boolean;
}

export function standInFor(
  original: object,
  place: Place,
  walk: Walk,
  snapshot?: Properties,
  plan?: StandInPlan,
): object {
  const { monitor } = walk.engine;
  const { beforeEncryption } = walk;
  const isError = types.isNativeError(original) || original instanceof Error;
  const standIn = (isError ? blankError() : {}) as Properties;
  let receiver: object | undefined;

  const guard = (method: Method): Method =>
    function guarded(...parameters) {
      let result: unknown;
      try {
        result = call(method, parameters, original, receiver);
      } catch (error) {
        return monitor.fail(error, 'unreadable');
      }
      if (result === original || result === standIn) return standIn;
      // As in `request.get('authorization')`.
      const named = typeof parameters[0] === 'string' ? place.namedBy(parameters[0]) : undefined;
      return visitLater(walk, beforeEncryption, result, named ?? place);
    };

  const findings = monitor.total;
  const own = snapshot ?? readProperties(original, monitor);
  const hidden = isError ? ERROR_PROPERTIES.filter((key) => !(key in own) && Object.hasOwn(original, key)) : [];
  for (const key of hidden) own[key] = readProperty(original, key, monitor);
  const redacted = plan ? plan.redact(own) : walk.symbols(walk.properties(own, place), place);
  for (const key of Reflect.ownKeys(redacted)) {
    const value = redacted[key];
    const isPrinter =
      typeof value === 'function' && (typeof key === 'symbol' || key === 'toJSON' || key === 'toString');
    define(standIn, key, isPrinter ? guard(value as Method) : value, !hidden.includes(key as string));
  }
  if (plan?.isEvent || monitor.total !== findings) receiver = standIn;

  const prototype = Object.getPrototypeOf(original) as object | null;
  const inherit = (target: object, key: string | symbol): unknown => {
    const isShared =
      key === 'constructor' ||
      (key in Object.prototype && (original as Properties)[key] === (Object.prototype as Properties)[key]);
    if (isShared) return Reflect.get(target, key, standIn);
    // A property that was dropped, or that a later format deletes, must not come back from the original.
    if (
      Object.hasOwn(original, key)
        ? Object.prototype.propertyIsEnumerable.call(original, key) || hidden.includes(key as string)
        : !(key in target)
    ) {
      return typeof key === 'string' && key in Error.prototype && isError
        ? Reflect.get(Error.prototype, key)
        : undefined;
    }
    const value = readProperty(original, key, monitor);
    if (typeof value === 'function') return guard(value as Method);
    return typeof key === 'symbol' || key === 'name'
      ? visitLater(walk, beforeEncryption, value, walk.engine.policy.root)
      : visitLater(walk, beforeEncryption, value, place.child(key));
  };
  Object.setPrototypeOf(
    standIn,
    prototype && new Proxy(Object.create(prototype) as object, { get: inherit, set: setOwn }),
  );

  if (!plan?.isEvent) freezeJson(original, standIn, receiver, place, walk);
  return standIn;
}

/** Runs `toJSON` now, inside this walk, so that its cycles and its size are seen. */
function freezeJson(original: object, standIn: object, receiver: object | undefined, place: Place, walk: Walk): void {
  const { monitor } = walk.engine;
  const toJSON = readProperty(original, 'toJSON', monitor);
  if (typeof toJSON !== 'function') return;
  let json: unknown;
  try {
    json = call(toJSON as Method, [place.name], original, receiver);
    json = json === original || json === standIn ? standIn : walk.visit(json, place);
  } catch (error) {
    json = monitor.fail(error, 'unreadable');
  }
  define(standIn, 'toJSON', () => json, Object.prototype.propertyIsEnumerable.call(original, 'toJSON'));
}

function setOwn(_target: object, key: string | symbol, value: unknown, receiver: object): boolean {
  define(receiver, key, value);
  return true;
}

/** util.inspect prints only a real error as one. */
function blankError(): Error {
  const error = new Error();
  delete error.stack;
  return error;
}
