// The kinds of key and what each can do. Key bytes live in private fields, which util.inspect cannot see.
import { randomBytes, type KeyObject } from 'node:crypto';
import { LogveilError } from '../errors.js';
import * as derive from './derive.js';
import { formatKey, type KeyBytes } from './key-text.js';
import { SALT_BYTES, type Form } from './wire.js';

/** An AES key, and what a token must carry for a reader to derive it again. */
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

/** Writes tokens and cannot open them. */
export class PublicKey {
  readonly id: string;

  constructor(readonly bytes: Buffer) {
    this.id = derive.deriveKeyId(bytes);
  }

  newWorkingKey(rule: string): WorkingKey {
    const ephemeral = derive.toPrivateKey(randomBytes(derive.KEY_BYTES));
    const salt = derive.publicBytesOf(ephemeral);
    const secret = derive.exchange(ephemeral, this.bytes);
    const key = derive.deriveWriteOnlyWorkingKey(secret, salt, this.bytes, rule);
    secret.fill(0);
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
    if (form === 'shared') return derive.deriveSharedWorkingKey(derive.deriveRuleKey(this.#master, rule), salt);
    return derive.deriveWriteOnlyWorkingKey(
      derive.exchange(this.#pair().exchangeKey, salt),
      salt,
      this.publicKey.bytes,
      rule,
    );
  }

  exportGrant(rules: readonly string[]): string {
    const entries = rules.flatMap((rule) => [
      Buffer.of(rule.length),
      Buffer.from(rule),
      derive.deriveRuleKey(this.#master, rule),
    ]);
    return formatKey({ kind: 'grant', bytes: Buffer.concat([Buffer.from(this.id, 'hex'), ...entries]) });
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

export const toKey = ({ kind, bytes }: KeyBytes): Key => new CLASSES[kind](bytes);
