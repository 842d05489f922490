// Every derived key in one place. docs/token-format.md specifies the same steps.
// Each result has memory of its own, which the caller wipes. Arguments stay as they are.
import { createHash, createHmac, createPrivateKey, createPublicKey, diffieHellman, hkdfSync } from 'node:crypto';
import type { KeyObject } from 'node:crypto';
import { decodeSecret, joinSecret, wipeAfter } from './secret-bytes.js';

export const KEY_BYTES = 32;
export const KEY_ID_BYTES = 4;

// The DER that wraps a raw X25519 key (RFC 8410, sections 4 and 7).
const PUBLIC_DER = Buffer.from('302a300506032b656e032100', 'hex');
const PRIVATE_DER = decodeSecret('302e020100300506032b656e04220420', 'hex');

function hkdf(secret: Uint8Array, purpose: string, salt: Uint8Array = Buffer.alloc(0)): Buffer {
  return Buffer.from(hkdfSync('sha256', secret, salt, `logveil v1 ${purpose}`, KEY_BYTES));
}

export const toPrivateKey = (raw: Uint8Array): KeyObject =>
  wipeAfter(joinSecret(PRIVATE_DER, raw), (key) => createPrivateKey({ key, format: 'der', type: 'pkcs8' }));

export const publicBytesOf = (privateKey: KeyObject): Buffer =>
  createPublicKey(privateKey).export({ format: 'der', type: 'spki' }).subarray(PUBLIC_DER.length);

export const deriveExchangeKey = (master: Uint8Array): KeyObject => wipeAfter(hkdf(master, 'x25519'), toPrivateKey);

export const deriveKeyId = (publicKey: Uint8Array): string =>
  createHash('sha256').update(publicKey).digest().toString('hex', 0, KEY_ID_BYTES);

export const deriveRuleKey = (master: Uint8Array, rule: string): Buffer => hkdf(master, `rule ${rule}`);

export const deriveSharedWorkingKey = (ruleKey: Uint8Array, salt: Uint8Array): Buffer => hkdf(ruleKey, 'shared', salt);

/** Throws for a public key of low order, which would give a secret of zeros. */
export function exchange(privateKey: KeyObject, peer: Uint8Array): Buffer {
  const publicKey = createPublicKey({ key: Buffer.concat([PUBLIC_DER, peer]), format: 'der', type: 'spki' });
  return diffieHellman({ privateKey, publicKey });
}

export function deriveWriteOnlyWorkingKey(
  secret: Uint8Array,
  ephemeral: Uint8Array,
  recipient: Uint8Array,
  rule: string,
): Buffer {
  return hkdf(secret, `write-only ${rule}`, Buffer.concat([ephemeral, recipient]));
}

export const deriveFingerprintKey = (master: Uint8Array): Buffer => hkdf(master, 'fingerprint');

/** The leading digit makes search engines break the word at the colon before it (Unicode UAX 29). */
export function deriveFingerprint(fingerprintKey: Uint8Array, rule: string, normalised: string): string {
  return `1fp${createHmac('sha256', fingerprintKey).update(`${rule}:${normalised}`).digest('hex').slice(0, 24)}`;
}
