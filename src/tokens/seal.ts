import { randomFillSync } from 'node:crypto';
import { clearTimeout, setTimeout } from 'node:timers';
import { loadGcm } from '../deferred.js';
import { formatToken, toHeader, type Header } from './format.js';
import type { PublicKey, SecretKey, WorkingKey } from './keys.js';
import { packPlaintext, type Plaintext } from './plaintext.js';
import { wipe } from './secret-bytes.js';
import { NONCE_BYTES } from './wire.js';

// NIST SP 800-38D, section 8.3, allows 2^32 random nonces for a key. These stay far below.
export const TOKENS_PER_WORKING_KEY = 2 ** 16;
export const WORKING_KEY_LIFETIME_MS = 10 * 60 * 1000;
const NONCES_PER_DRAW = 256;

interface Session extends WorkingKey {
  readonly started: number;
  readonly header: Header;
  tokensLeft: number;
  expiry: NodeJS.Timeout | undefined;
}

function retire(session: Session): void {
  clearTimeout(session.expiry);
  session.tokensLeft = 0;
  session.key.fill(0);
}

/** Writes tokens under one key, with a working key for each rule that is renewed by count and by age. */
export class Sealer {
  readonly #key: SecretKey | PublicKey;
  readonly #sessions = new Map<string, Session>();
  readonly #randomBytes = new Uint8Array(NONCE_BYTES * NONCES_PER_DRAW);
  readonly #nonces: Uint8Array[] = [];
  #noncesUsed = NONCES_PER_DRAW;

  constructor(key: SecretKey | PublicKey) {
    this.#key = key;
  }

  seal(rule: string, plaintext: Plaintext, fingerprint?: string): string {
    const session = this.#session(rule);
    const header = fingerprint ? toHeader({ rule, keyId: this.#key.id, fingerprint }) : session.header;
    const nonce = this.#nonce();
    const packed = packPlaintext(plaintext);
    const sealed = loadGcm()(session.key, nonce, header.associatedData).encrypt(packed);
    wipe(packed);
    return formatToken(header, { form: session.form, salt: session.salt, nonce, sealed });
  }

  #session(rule: string): Session {
    const now = Date.now();
    let session = this.#sessions.get(rule);
    if (!session || session.tokensLeft === 0 || Math.abs(now - session.started) >= WORKING_KEY_LIFETIME_MS) {
      if (session) retire(session);
      const { form, salt, key } = this.#key.newWorkingKey(rule);
      session = {
        form,
        salt,
        key,
        started: now,
        header: toHeader({ rule, keyId: this.#key.id }),
        tokensLeft: TOKENS_PER_WORKING_KEY,
        expiry: undefined,
      };
      // Or a rule that falls silent would keep the key to its last tokens for as long as the process lives.
      session.expiry = setTimeout(retire, WORKING_KEY_LIFETIME_MS, session).unref();
      this.#sessions.set(rule, session);
    }
    session.tokensLeft--;
    return session;
  }

  #nonce(): Uint8Array {
    if (this.#noncesUsed === NONCES_PER_DRAW) {
      randomFillSync(this.#randomBytes);
      this.#noncesUsed = 0;
    }
    const index = this.#noncesUsed++;
    return (this.#nonces[index] ??= this.#randomBytes.subarray(index * NONCE_BYTES, (index + 1) * NONCE_BYTES));
  }
}
