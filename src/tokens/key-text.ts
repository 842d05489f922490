// The one-line text form of keys: a prefix, then base64url of the bytes and their checksum.
import { randomBytes } from 'node:crypto';
import { crc32 } from 'node:zlib';
import { LogveilError } from '../errors.js';
import { KEY_BYTES } from './derive.js';
import { decodeSecret, joinSecret, wipeAfter } from './secret-bytes.js';

const PREFIXES = { secret: 'lvsk1_', public: 'lvpk1_', grant: 'lvgk1_', fingerprint: 'lvfk1_' } as const;
const CHECKSUM_BYTES = 4;

export type KeyKind = keyof typeof PREFIXES;

export interface KeyBytes {
  readonly kind: KeyKind;
  /** In memory of their own. The key that is made from them keeps it. */
  readonly bytes: Buffer;
}

export function formatKey({ kind, bytes }: KeyBytes): string {
  const checksum = Buffer.alloc(CHECKSUM_BYTES);
  checksum.writeUInt32BE(crc32(bytes, crc32(PREFIXES[kind])));
  return PREFIXES[kind] + wipeAfter(joinSecret(bytes, checksum), (whole) => whole.toString('base64url'));
}

export const generateKey = (): string =>
  wipeAfter(randomBytes(KEY_BYTES), (bytes) => formatKey({ kind: 'secret', bytes }));

function parseKey(text: string, subject: string): KeyBytes {
  const kind = (Object.keys(PREFIXES) as KeyKind[]).find((name) => text.startsWith(PREFIXES[name]));
  if (kind) {
    const bytes = decodeSecret(text.slice(PREFIXES[kind].length), 'base64').subarray(0, -CHECKSUM_BYTES);
    if (formatKey({ kind, bytes }) === text && (kind === 'grant' || bytes.length === KEY_BYTES)) return { kind, bytes };
    bytes.fill(0);
    throw new LogveilError('key', `${subject} fails its checksum: it is mistyped or cut short. Copy it again.`);
  }
  if (/^[\da-f]{64}$/i.test(text)) return { kind: 'secret', bytes: decodeSecret(text, 'hex') };
  if (/^[\w+/-]{43}=?$/.test(text)) return { kind: 'secret', bytes: decodeSecret(text, 'base64') };
  throw new LogveilError(
    'key',
    `${subject} is malformed. A key starts with "${PREFIXES.secret}", or is 32 bytes in base64 or hex. ` +
      'Make one with "logveil keygen".',
  );
}

/** Reads keys separated by commas or lines. `#` starts a comment. `origin` names their place in errors. */
export function parseKeys(text: string, origin: string): KeyBytes[] {
  const entries = text
    .replace(/#.*/g, '')
    .split(/[\s,]+/)
    .filter(Boolean)
    .map((entry) => entry.replace(/^["']|["']$/g, ''));
  if (entries.length === 0) throw new LogveilError('key', `${origin} holds no key. Make one with "logveil keygen".`);
  return entries.map((entry, index) =>
    parseKey(entry, `${origin}: ${entries.length > 1 ? `key ${index + 1}` : 'the key'}`),
  );
}
