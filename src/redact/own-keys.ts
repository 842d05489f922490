// logveil's own keys are removed for good, whatever the rules say.
import { literals } from '../detect/gate/shapes.js';
import { builtInRule, type Finding, type Matcher, type Policy } from '../detect/policy.js';
import { findByShape } from '../detect/redacted.js';
import { settle } from '../detect/settle.js';
import { isByte } from '../text/characters.js';
import type { Keyring } from '../tokens/keyring.js';

/** Finds the keys in use, in the spellings that have no prefix, wherever the rules look. */
export const keysInUse = (keyring: Keyring): Matcher => ({
  rule: builtInRule('logveil-key'),
  trigger: literals(keyring.keyStarts().map((start) => start.toLowerCase())),
  find(scan) {
    for (const span of keyring.findKeys(scan.text)) scan.report({ rule: scan.policy.ownKeyRule, ...span });
  },
});

/** The keys in a text that the rules leave alone. */
export function ownKeysIn(text: string, policy: Policy): Finding[] {
  const { gate, ownKeyRule } = policy;
  if (!gate.scan(text)?.some(({ matcher }) => matcher.rule?.id === ownKeyRule.id)) return [];
  return settle(findByShape(text, policy).filter(({ rule }) => rule === ownKeyRule));
}

const KEY_LENGTH = 32;

/** Bytes or numbers that could be a key, in a spelling that `ownKeysIn` knows. Empty for any other list. */
export function asKeyText(list: ArrayLike<unknown>): string {
  const items = list.length === KEY_LENGTH ? Array.from(list) : [];
  return items.every(isByte) ? items.map((byte) => byte.toString(16).padStart(2, '0')).join('') : '';
}

function bytesOf(object: object): Uint8Array | undefined {
  if (ArrayBuffer.isView(object)) return new Uint8Array(object.buffer, object.byteOffset, object.byteLength);
  // By its tag, since it may be shared, or come from another realm.
  const isBuffer = Object.prototype.toString.call(object).endsWith('ArrayBuffer]');
  return isBuffer ? new Uint8Array(object as ArrayBuffer) : undefined;
}

/** All that a printer may show of an object, one level down. */
function* contentsOf(object: object): Generator<unknown> {
  const bytes = bytesOf(object);
  if (bytes) {
    yield* [asKeyText(bytes), new TextDecoder().decode(bytes)];
  } else if (object instanceof String || object instanceof URL || object instanceof URLSearchParams) {
    yield object.toString();
  } else if (Array.isArray(object)) {
    yield* [asKeyText(object), ...Object.values<unknown>(object)];
  } else {
    if (object instanceof Map || object instanceof Set) for (const entry of object.entries()) yield* entry;
    if (object instanceof Error) yield* [object.message, object.stack, object.cause];
    for (const entry of Object.entries(object)) yield* entry;
  }
}

/** Whether a live value holds a key, as text or as bytes, among its nearest `limit` names and members. */
export function holdsOwnKey(value: unknown, policy: Policy, limit: number): boolean {
  const queue = new Set([value]);
  for (const item of queue) {
    if (typeof item === 'string' && ownKeysIn(item, policy).length > 0) return true;
    if (typeof item !== 'object' || item === null || queue.size >= limit) continue;
    try {
      for (const member of contentsOf(item)) if (queue.add(member).size >= limit) break;
    } catch {
      // What cannot be read is not printed either.
    }
  }
  return false;
}
