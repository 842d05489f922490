// Objects whose content lies in internal slots, where a copy of their properties would miss it.
import { types } from 'node:util';
import { isScalar } from '../../detect/known/parts.js';
import type { Place } from '../../detect/names/place.js';
import { memberNamer } from '../../detect/names/records.js';
import { decodeUtf8, encodeUtf8 } from '../../text/bytes.js';
import { KEY_BYTES } from '../../tokens/derive.js';
import { ownKeysIn } from '../own-keys.js';
import { define, readProperty, type Properties } from './properties.js';
import { DROPPED, type Trail, type Walker } from './walker.js';

type Entries = Iterable<readonly [unknown, unknown]>;

/** The text of what a rule sees as one plain value. Nothing for other objects. */
export function plainTextOf(value: unknown, maxLength: number): string | undefined {
  if (isScalar(value)) return String(value);
  if (types.isDate(value)) return Number.isNaN(value.getTime()) ? undefined : value.toISOString();
  return Buffer.isBuffer(value) && value.length <= maxLength ? decodeUtf8(value) : undefined;
}

function copyEntries(entries: Entries, place: Place, trail: Trail, walk: Walker): [unknown, unknown][] {
  const { policy, monitor } = walk.engine;
  const copies: [unknown, unknown][] = [];
  const copyKey = (key: unknown): unknown =>
    typeof key === 'string' ? walk.text(key, policy.root, trail, 'key') : walk.visit(key, policy.root, trail);
  const all: (readonly [unknown, unknown])[] = [];
  for (const entry of entries) if (all.push(entry) > walk.engine.limits.values) break;
  const keys = all.map(([key]) => (typeof key === 'string' ? key : ''));
  const namer = memberNamer({ keys, valueAt: (index) => all[index]![1] }, place);
  for (const [index, [key, value]] of all.entries()) {
    if (walk.isExhausted) return [...copies, ['truncated', monitor.hitLimit('values')]];
    const result = walk.visit(value, namer(index), trail);
    if (result !== DROPPED) copies.push([copyKey(key), result]);
  }
  return copies;
}

/** Bytes are read as text. The copy is the same kind of object where the new length allows that. */
function copyBytes(object: ArrayBufferView | ArrayBufferLike, place: Place, trail: Trail, walk: Walker): unknown {
  const { engine } = walk;
  if (object.byteLength > engine.limits.stringLength) return engine.monitor.hitLimit('stringLength');
  const bytes = ArrayBuffer.isView(object)
    ? Buffer.from(object.buffer, object.byteOffset, object.byteLength)
    : Buffer.from(object);
  const hex = bytes.length === KEY_BYTES ? bytes.toString('hex') : '';
  const keys = ownKeysIn(hex, engine.policy);
  if (keys.length > 0) return engine.rewrite(hex, keys);
  const text = decodeUtf8(bytes);
  const redacted = walk.text(text, place, trail, 'string');
  if (Buffer.isBuffer(object)) return redacted === text ? Buffer.from(bytes) : encodeUtf8(redacted);
  if (redacted !== text) return new Uint8Array(encodeUtf8(redacted));
  // A DataView prints its whole underlying buffer, of which only a part was inspected.
  if (types.isDataView(object)) return new DataView(new Uint8Array(bytes).buffer);
  if (!types.isTypedArray(object)) return new Uint8Array(bytes).buffer;
  if (object.BYTES_PER_ELEMENT < 8) return Uint8Array.prototype.slice.call(object);
  // Eight bytes can hold a card number.
  const items = walk.list(object as unknown as unknown[], place, trail, false);
  return typeof items === 'string' || items.some((item) => typeof item === 'string')
    ? items
    : Uint8Array.prototype.slice.call(object);
}

const isIndex = (key: string): boolean => /^\d+$/.test(key);

/** Gives a copied array, map or set the class and the extra properties of the original. */
function withExtras(copy: object, original: object, place: Place, trail: Trail, walk: Walker): object {
  // An array lists its indices first.
  const keys = walk.isExhausted ? [] : Object.keys(original);
  const isFull = Array.isArray(original) && keys.length === original.length && keys.at(-1) === String(keys.length - 1);
  const first = isFull ? keys.length : Array.isArray(original) ? keys.findLastIndex(isIndex) + 1 : 0;
  if (first < keys.length) {
    const extras: Properties = {};
    for (const name of keys.slice(first)) define(extras, name, readProperty(original, name, walk.engine.monitor));
    for (const [name, value] of Object.entries(walk.properties(extras, place, trail))) define(copy, name, value);
  }
  const prototype = Object.getPrototypeOf(original) as object;
  return prototype === Object.getPrototypeOf(copy) ? copy : (Object.setPrototypeOf(copy, prototype) as object);
}

/** Gives nothing for other objects. */
export function copyBuiltIn(object: object, place: Place, trail: Trail, walk: Walker, isItem: boolean): unknown {
  if (Array.isArray(object)) {
    if ('toJSON' in object) return undefined;
    const items = walk.list(object, place, trail, isItem);
    return typeof items === 'string' ? items : withExtras(items, object, place, trail, walk);
  }
  if (types.isNativeError(object)) return undefined;
  if (types.isDate(object) && object.constructor.name === 'Date' && Object.keys(object).length === 0)
    return new Date(object.getTime());
  if (ArrayBuffer.isView(object) || types.isAnyArrayBuffer(object)) return copyBytes(object, place, trail, walk);
  if (types.isBoxedPrimitive(object)) return Object(walk.visit(object.valueOf(), place, trail));
  if (types.isRegExp(object)) {
    const source = walk.visit(object.source, place, trail);
    return source === object.source ? new RegExp(object) : `/${source as string}/${object.flags}`;
  }
  if (typeof object === 'function' && Object.keys(object).length === 0) return object;

  const tag = Object.prototype.toString.call(object);
  if (tag === '[object URLSearchParams]' || tag === '[object Headers]') {
    const Collection = object.constructor as new (entries: unknown) => unknown;
    return new Collection(copyEntries(object as Entries, place, trail, walk));
  }
  if ('toJSON' in object) return undefined;
  if (types.isMap(object))
    return withExtras(new Map(copyEntries(object, place, trail, walk)), object, place, trail, walk);
  if (!types.isSet(object)) return undefined;
  const items = walk.list([...object], place, trail, false);
  return typeof items === 'string' ? items : withExtras(new Set(items), object, place, trail, walk);
}
