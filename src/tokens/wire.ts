// The text and byte layout of a token, version 1. docs/token-format.md specifies it.
// Nothing here needs a key, or Node.
import type { Span } from '../text/span.js';
import { crc32, decodeBase64Url } from './portable.js';

export type Form = 'shared' | 'write-only';

export const SALT_BYTES: Readonly<Record<Form, number>> = { shared: 16, 'write-only': 32 };
export const NONCE_BYTES = 12;
export const BLOCK_BYTES = 32;
const TAG_BYTES = 16;
// Not a defence: the tag is. Two checks let a reader without a key tell a token from text that resembles one.
export const CHECK_BYTES = 4;
export const CHECK_MASK = 0xffff;
export const FORMS: readonly (Form | undefined)[] = [undefined, 'shared', 'write-only'];

export const RULE_ID = /^[A-Za-z0-9][\w.-]{0,63}$/;
export const FINGERPRINT = /1fp[\da-f]{24}/;
export const WHOLE_FINGERPRINT = new RegExp(`^${FINGERPRINT.source}$`);
const KEY_ID = /^[\da-f]{8}$/;

/** The visible part of a token, which is also its associated data. */
export interface Label {
  readonly rule: string;
  readonly keyId: string;
  readonly fingerprint?: string;
}

export interface Body {
  readonly form: Form;
  /** Random bytes in the shared form, the ephemeral public key in the write-only form. */
  readonly salt: Uint8Array;
  readonly nonce: Uint8Array;
  /** Ciphertext, then tag. */
  readonly sealed: Uint8Array;
}

export type Damage = 'altered' | 'relabelled' | 'cut-short' | 'unknown-version';

/** Text that starts like a token: whole, or with the damage that its own checks show. */
export type Candidate = Span & ({ label: Label; body: Body; damage?: undefined } | { label?: Label; damage: Damage });

export const labelText = ({ rule, keyId, fingerprint }: Label): string =>
  `v1:${rule}:${keyId}${fingerprint ? `:${fingerprint}` : ''}`;

// Anyone can compute the checks, so a part of any other shape could carry a card number or an API key past the rules.
const isWellFormed = ({ rule, keyId, fingerprint }: Label): boolean =>
  RULE_ID.test(rule) && KEY_ID.test(keyId) && (fingerprint === undefined || WHOLE_FINGERPRINT.test(fingerprint));

function parseBody(encoded: string, label: Label): Body | Damage {
  const { bytes, isExact } = decodeBase64Url(encoded);
  const form = FORMS[bytes[0] ?? 0];
  if (!form) return encoded.length < 2 ? 'cut-short' : 'altered';
  const nonceStart = 1 + SALT_BYTES[form];
  const checked = bytes.length - CHECK_BYTES;
  const padded = checked - nonceStart - NONCE_BYTES - TAG_BYTES;
  if (padded <= 0 || padded % BLOCK_BYTES !== 0) return 'cut-short';
  const bodyCheck = (bytes[checked]! << 8) | bytes[checked + 1]!;
  const labelCheck = (bytes[checked + 2]! << 8) | bytes[checked + 3]!;
  if (!isExact || bodyCheck !== (crc32(bytes.fill(0, checked)) & CHECK_MASK)) return 'altered';
  if (!isWellFormed(label) || labelCheck !== (crc32(labelText(label)) & CHECK_MASK)) return 'relabelled';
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

/** Where the whole tokens with an accepted label are. It keeps no bodies, which on a long line would fill the heap. */
export function findTokenSpans(text: string, accepts: (label: Label) => boolean): Span[] {
  const spans: Span[] = [];
  for (const match of text.includes(TOKEN_START) ? text.matchAll(CANDIDATE) : []) {
    const token = parseCandidate(match);
    if (!token.damage && accepts(token.label)) spans.push({ start: token.start, end: token.end });
  }
  return spans;
}
