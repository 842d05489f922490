// The kinds of key and what each can do. Key bytes live in private fields, which util.inspect cannot see.
import { randomBytes, type KeyObject } from 'node:crypto';
import { LogveilError } from '../errors.js';
import * as derive from './derive.js';
import { formatKey, type KeyBytes } from './key-text.js';
import { joinSecret, wipeAfter } from './secret-bytes.js';
import { SALT_BYTES, type Form } from './wire.js';

/** An AES key, and what a token must carry for a reader to derive it again. Its user wipes the key. */
export interface WorkingKey {
  readonly form: Form;
  readonly salt: Buffer;
  readonly key: Buffer;
}

export class FingerprintKey {
  readonly #bytes: Buffer;

  constructor(bytes: Buffer) {
    this.#bytes = bytes;
  }

  fingerprint(rule: string, normalised: string): string {
    return derive.deriveFingerprint(this.#bytes, rule, normalised);
  }

  export(): string {
    return formatKey({ kind: 'fingerprint', bytes: this.#bytes });
  }
}

const newEphemeralKey = (): KeyObject => wipeAfter(randomBytes(derive.KEY_BYTES), derive.toPrivateKey);

/** Writes tokens and cannot open them. */
export class PublicKey {
  readonly id: string;

  constructor(readonly bytes: Buffer) {
    this.id = derive.deriveKeyId(bytes);
  }

  newWorkingKey(rule: string): WorkingKey {
    const ephemeral = newEphemeralKey();
    const salt = derive.publicBytesOf(ephemeral);
    const key = wipeAfter(derive.exchange(ephemeral, this.bytes), (secret) =>
      derive.deriveWriteOnlyWorkingKey(secret, salt, this.bytes, rule),
    );
    return { form: 'write-only', salt, key };
  }

  export(): string {
    return formatKey({ kind: 'public', bytes: this.bytes });
  }
}

/** Writes and opens every token, and gives the other kinds of key. */
export class SecretKey {
  readonly #master: Buffer;
  #derived: { exchangeKey: KeyObject; publicKey: PublicKey } | undefined;

  constructor(master: Buffer) {
    this.#master = master;
  }

  get id(): string {
    return this.publicKey.id;
  }

  get publicKey(): PublicKey {
    return this.#pair().publicKey;
  }

  get fingerprintKey(): FingerprintKey {
    return new FingerprintKey(derive.deriveFingerprintKey(this.#master));
  }

  #pair(): { exchangeKey: KeyObject; publicKey: PublicKey } {
    if (this.#derived) return this.#derived;
    const exchangeKey = derive.deriveExchangeKey(this.#master);
    return (this.#derived = { exchangeKey, publicKey: new PublicKey(derive.publicBytesOf(exchangeKey)) });
  }

  newWorkingKey(rule: string): WorkingKey {
    const salt = randomBytes(SALT_BYTES.shared);
    return { form: 'shared', salt, key: this.workingKey(rule, 'shared', salt) };
  }

  workingKey(rule: string, form: Form, salt: Uint8Array): Buffer {
    return form === 'shared'
      ? wipeAfter(derive.deriveRuleKey(this.#master, rule), (ruleKey) => derive.deriveSharedWorkingKey(ruleKey, salt))
      : wipeAfter(derive.exchange(this.#pair().exchangeKey, salt), (secret) =>
          derive.deriveWriteOnlyWorkingKey(secret, salt, this.publicKey.bytes, rule),
        );
  }

  exportGrant(rules: readonly string[]): string {
    const entries = rules.flatMap((rule) => [
      Buffer.of(rule.length),
      Buffer.from(rule),
      derive.deriveRuleKey(this.#master, rule),
    ]);
    const grant = joinSecret(Buffer.from(this.id, 'hex'), ...entries);
    for (const entry of entries) entry.fill(0);
    return wipeAfter(grant, (bytes) => formatKey({ kind: 'grant', bytes }));
  }

  /** The source of a pattern for the key in hex or base64, as `parseKeys` accepts them: any case, either alphabet. */
  spellings(): string {
    const hex = this.#master.toString('hex').replace(/[a-f]/g, (digit) => `[${digit}${digit.toUpperCase()}]`);
    const base64 = this.#master.toString('base64url').replace(/[-_]/g, (sign) => (sign === '-' ? '[+-]' : '[/_]'));
    // The last character has spare bits, and so several spellings. Without it, 16 guesses would give the key.
    return `${hex}|${base64.slice(0, -1)}[\\w+/-]?=?`;
  }

  /** How each of those spellings starts, but for letter case. */
  starts(): string[] {
    return (['hex', 'base64', 'base64url'] as const).map((encoding) => this.#master.toString(encoding, 0, 9));
  }
}

/** Holds the keys of some rules and nothing from which others follow. */
export class Grant {
  readonly id: string;
  readonly #ruleKeys = new Map<string, Buffer>();

  constructor(bytes: Buffer) {
    this.id = bytes.toString('hex', 0, derive.KEY_ID_BYTES);
    let offset = derive.KEY_ID_BYTES;
    while (offset < bytes.length) {
      const keyStart = offset + 1 + bytes[offset]!;
      const rule = bytes.toString('latin1', offset + 1, keyStart);
      offset = keyStart + derive.KEY_BYTES;
      this.#ruleKeys.set(rule, bytes.subarray(keyStart, offset));
    }
    if (offset !== bytes.length) throw new LogveilError('key', 'The grant is malformed. Ask for a new one.');
  }

  workingKey(rule: string, form: Form, salt: Uint8Array): Buffer | undefined {
    const ruleKey = form === 'shared' ? this.#ruleKeys.get(rule) : undefined;
    return ruleKey && derive.deriveSharedWorkingKey(ruleKey, salt);
  }
}

export type Key = SecretKey | PublicKey | Grant | FingerprintKey;

const CLASSES = { secret: SecretKey, public: PublicKey, grant: Grant, fingerprint: FingerprintKey };

/** With a point of low order, such as all zeros, every exchange fails (RFC 7748, section 6.1). So one trial tells. */
function checkPublicKey(bytes: Buffer): void {
  try {
    derive.exchange(newEphemeralKey(), bytes).fill(0);
  } catch {
    throw new LogveilError(
      'key',
      'The public key is a placeholder, such as all zeros, that belongs to no secret key. Get it from "logveil key public".',
    );
  }
}

export function toKey({ kind, bytes }: KeyBytes): Key {
  if (kind === 'public') checkPublicKey(bytes);
  return new CLASSES[kind](bytes);
}
