// The text and byte layout of a token, version 1. docs/token-format.md specifies it. Nothing here needs a key.
import { crc32 } from 'node:zlib';
import type { Span } from '../text/span.js';
import { scratchBuffers } from './scratch.js';

export type Form = 'shared' | 'write-only';

export const SALT_BYTES: Readonly<Record<Form, number>> = { shared: 16, 'write-only': 32 };
export const NONCE_BYTES = 12;
export const BLOCK_BYTES = 32;
const TAG_BYTES = 16;
const CHECK_BYTES = 4;
const FORMS: readonly (Form | undefined)[] = [undefined, 'shared', 'write-only'];

export const RULE_ID = /^[A-Za-z0-9][\w.-]{0,63}$/;
export const FINGERPRINT = /1fp[\da-f]{24}/;

/** The visible part of a token, which is also its associated data. */
export interface Label {
  readonly rule: string;
  readonly keyId: string;
  readonly fingerprint?: string;
}

export interface Body {
  readonly form: Form;
  /** Random bytes in the shared form, the ephemeral public key in the write-only form. */
  readonly salt: Buffer;
  readonly nonce: Uint8Array;
  /** Ciphertext, then tag. */
  readonly sealed: Uint8Array;
}

export type Damage = 'altered' | 'relabelled' | 'cut-short' | 'unknown-version';

/** Text that starts like a token: whole, or with the damage that its own checks show. */
export type Candidate = Span & ({ label: Label; body: Body; damage?: undefined } | { label?: Label; damage: Damage });

export function associatedData({ rule, keyId, fingerprint }: Label): Buffer {
  return Buffer.from(`v1:${rule}:${keyId}${fingerprint ? `:${fingerprint}` : ''}`, 'latin1');
}

// Not a defence: the tag is. The checks let a reader without a key tell a token from text that resembles one.
const check = (bytes: Uint8Array): number => crc32(bytes) & 0xffff;

/** What follows from a label, so that tokens can share the work. */
export interface Header {
  readonly associatedData: Uint8Array;
  readonly check: number;
  /** The text on either side of the body. */
  readonly opening: string;
  readonly closing: string;
}

export function toHeader(label: Label): Header {
  const bytes = associatedData(label);
  return {
    // The cipher takes a part of it for every token, which is slower with a Buffer.
    associatedData: new Uint8Array(bytes),
    check: check(bytes),
    opening: ['ENC[v1', label.rule, label.keyId, ''].join(':'),
    closing: label.fingerprint ? `:${label.fingerprint}]` : ']',
  };
}

const scratch = scratchBuffers();

export function formatToken(header: Header, { form, salt, nonce, sealed }: Body): string {
  const checked = 1 + salt.length + nonce.length + sealed.length;
  const bytes = scratch(checked + CHECK_BYTES);
  bytes[0] = FORMS.indexOf(form);
  bytes.set(salt, 1);
  bytes.set(nonce, 1 + salt.length);
  bytes.set(sealed, checked - sealed.length);
  bytes.writeUInt32BE(0, checked);
  bytes.writeUInt16BE(check(bytes), checked);
  bytes.writeUInt16BE(header.check, checked + 2);
  return header.opening + bytes.toString('base64url') + header.closing;
}

function parseBody(encoded: string, label: Label): Body | Damage {
  const bytes = Buffer.from(encoded, 'base64url');
  const form = FORMS[bytes[0] ?? 0];
  if (!form) return encoded.length < 2 ? 'cut-short' : 'altered';
  const nonceStart = 1 + SALT_BYTES[form];
  const checked = bytes.length - CHECK_BYTES;
  const padded = checked - nonceStart - NONCE_BYTES - TAG_BYTES;
  if (padded <= 0 || padded % BLOCK_BYTES !== 0) return 'cut-short';
  // Base64 decoders ignore spare bits, so compare the spelling too.
  if (bytes.toString('base64url') !== encoded) return 'altered';
  const checks = bytes.readUInt32BE(checked);
  if (checks >>> 16 !== check(bytes.fill(0, checked))) return 'altered';
  if ((checks & 0xffff) !== check(associatedData(label))) return 'relabelled';
  return {
    form,
    salt: bytes.subarray(1, nonceStart),
    nonce: bytes.subarray(nonceStart, nonceStart + NONCE_BYTES),
    sealed: bytes.subarray(nonceStart + NONCE_BYTES, checked),
  };
}

function parseCandidate(match: RegExpExecArray): Candidate {
  const span = { start: match.index, end: match.index + match[0].length };
  if (match[1] !== '1') return { ...span, damage: 'unknown-version' };
  const [rule = '', keyId = '', encoded, fingerprint, extra] = match[2]!.split(':', 5);
  if (!match[3]) return { ...span, damage: 'cut-short' };
  if (encoded === undefined || fingerprint === '' || extra !== undefined) return { ...span, damage: 'altered' };
  const label = { rule, keyId, fingerprint };
  const body = parseBody(encoded, label);
  return typeof body === 'string' ? { ...span, label, damage: body } : { ...span, label, body };
}

export const TOKEN_START = 'ENC[v';
// A cut token may run straight into the next one, when a restarted writer appends to the same line.
const CANDIDATE = /ENC\[v(\d{1,3}):([\w.:-]*?)(?:(\])|(?=ENC\[|[^\w.:-]|$))/g;

export function findCandidates(text: string): Candidate[] {
  return text.includes(TOKEN_START) ? Array.from(text.matchAll(CANDIDATE), parseCandidate) : [];
}
