import { loadGcm } from '../deferred.js';
import { associatedData } from './format.js';
import type { Grant, SecretKey } from './keys.js';
import { unpackPlaintext, type Plaintext } from './plaintext.js';
import { wipeAfter } from './secret-bytes.js';
import type { Body, Label } from './wire.js';

export type Refusal = 'unknown-key' | 'not-granted' | 'write-only' | 'altered';

const MAX_CACHED_WORKING_KEYS = 4096;

/** Opens tokens with any of several keys. */
export class Opener {
  readonly #keys: readonly (SecretKey | Grant)[];
  readonly #workingKeys = new Map<string, Buffer>();

  constructor(keys: readonly (SecretKey | Grant)[]) {
    this.#keys = keys;
  }

  open(label: Label, body: Body): Plaintext | Refusal {
    let refusal: Refusal = 'unknown-key';
    for (const [index, key] of this.#keys.entries()) {
      if (key.id !== label.keyId) continue;
      try {
        const workingKey = this.#workingKey(index, label.rule, body);
        if (workingKey)
          return wipeAfter(
            loadGcm()(workingKey, body.nonce, associatedData(label)).decrypt(body.sealed),
            unpackPlaintext,
          );
        if (refusal === 'unknown-key') refusal = body.form === 'shared' ? 'not-granted' : 'write-only';
      } catch {
        refusal = 'altered';
      }
    }
    return refusal;
  }

  #workingKey(index: number, rule: string, { form, salt }: Body): Buffer | undefined {
    const name = `${index}:${rule}:${Buffer.from(salt).toString('latin1')}`;
    let workingKey = this.#workingKeys.get(name);
    if (workingKey) return workingKey;
    workingKey = this.#keys[index]!.workingKey(rule, form, salt);
    if (this.#workingKeys.size === MAX_CACHED_WORKING_KEYS) {
      for (const key of this.#workingKeys.values()) key.fill(0);
      this.#workingKeys.clear();
    }
    if (workingKey) this.#workingKeys.set(name, workingKey);
    return workingKey;
  }
}
