// Most errors have no getter or method of their own, so a plain copy is as safe as a stand-in and far cheaper.
import { types } from 'node:util';
import type { Monitor } from '../monitor.js';
import { define, ERROR_PROPERTIES, isEnumerable, readProperties, readProperty, type Properties } from './properties.js';

const bareClasses = new WeakMap<object, boolean>();

/** Whether a class, and each up to Error, adds nothing but its name. */
function isBare(prototype: object | null): boolean {
  if (prototype === Error.prototype) return true;
  if (prototype === null || types.isProxy(prototype)) return false;
  let verdict = bareClasses.get(prototype);
  if (verdict === undefined) {
    const addsNothing = (key: string | symbol): boolean => {
      const { value } = Object.getOwnPropertyDescriptor(prototype, key) as { value: unknown };
      if (key === 'name') return typeof value === 'string' && /^[A-Za-z]*$/.test(value);
      return key === 'constructor' || (key === 'message' && value === '');
    };
    verdict =
      Reflect.ownKeys(prototype).every(addsNothing) && isBare(Object.getPrototypeOf(prototype) as object | null);
    bareClasses.set(prototype, verdict);
  }
  return verdict;
}

/** The properties that an ordinary error does not list. Nothing for any other object. */
function unlistedKeys(error: object): string[] | undefined {
  if (!types.isNativeError(error) || !isBare(Object.getPrototypeOf(error) as object | null)) return undefined;
  if ('toJSON' in error || error.toString !== Error.prototype.toString) return undefined;
  const unlisted: string[] = [];
  for (const key of Reflect.ownKeys(error)) {
    if (typeof key === 'symbol') {
      const { value, enumerable } = Object.getOwnPropertyDescriptor(error, key) as {
        value: unknown;
        enumerable: boolean;
      };
      if (!enumerable || value === undefined || typeof value === 'function') return undefined;
    } else if (!isEnumerable(error, key)) {
      if (!ERROR_PROPERTIES.includes(key)) return undefined;
      unlisted.push(key);
    }
  }
  return unlisted;
}

/** A real error, made without the cost of a stack trace. Its own `stack` is undefined. */
export function blankError(message?: string): Error {
  const { stackTraceLimit } = Error;
  try {
    (Error as { stackTraceLimit: unknown }).stackTraceLimit = undefined;
  } catch {
    // The built-in objects are frozen.
    return Object.assign(new Error(message), { stack: undefined });
  }
  try {
    return new Error(message);
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
}

/** Gives nothing for other objects. */
export function copyOrdinaryError(
  original: object,
  monitor: Monitor,
  redact: (snapshot: Properties) => Properties,
): Error | undefined {
  const unlisted = unlistedKeys(original);
  if (!unlisted) return undefined;
  const own = readProperties(original, monitor);
  for (const key of unlisted) own[key] = readProperty(original, key, monitor);
  const redacted = redact(own);
  // Defining a property costs several times as much as the constructor's or a plain assignment's way of adding it.
  const hasMessage = unlisted.includes('message') && typeof redacted.message === 'string';
  const copy = blankError(hasMessage ? (redacted.message as string) : undefined) as Error & Properties;
  if (unlisted.includes('stack') && 'stack' in redacted) copy.stack = redacted.stack as string;
  else delete copy.stack;
  for (const key of Reflect.ownKeys(redacted)) {
    const isListed = !unlisted.includes(key as string);
    if (isListed && !(key in copy)) copy[key] = redacted[key];
    else if (isListed || !Object.hasOwn(copy, key)) define(copy, key, redacted[key], isListed);
  }
  const prototype = Object.getPrototypeOf(original) as object;
  return prototype === Error.prototype ? copy : (Object.setPrototypeOf(copy, prototype) as Error);
}
