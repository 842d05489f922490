// What takes the place of one value.
import type { Policy, Rule } from '../detect/policy.js';
import { marker } from '../detect/redacted.js';
import { LogveilError } from '../errors.js';
import { mask } from '../text/mask.js';
import type { Keyring } from '../tokens/keyring.js';
import type { FingerprintKey } from '../tokens/keys.js';
import type { Plaintext } from '../tokens/plaintext.js';
import { Sealer } from '../tokens/seal.js';
import type { Action } from './options.js';

const needsFingerprint = ({ action, searchable }: Rule): boolean =>
  action === 'hash' || (action === 'encrypt' && searchable);

export const needsKey = ({ rules }: Policy): boolean =>
  rules.some(({ action }) => action === 'encrypt' || action === 'hash');

export class Actions {
  readonly #sealer: Sealer | undefined;
  readonly #fingerprintKey: FingerprintKey | undefined;

  /** Throws if the keys cannot do what the rules ask. With no keys at all, markers are written. */
  constructor(
    { rules }: Policy,
    keyring: Keyring | undefined,
    private readonly plugIns: ReadonlyMap<string, Action>,
  ) {
    if (!keyring) return;
    const writer = keyring.writer();
    this.#sealer = writer && new Sealer(writer);
    if (!writer && rules.some(({ action }) => action === 'encrypt')) {
      throw new LogveilError(
        'key',
        'The key is a fingerprint key, which cannot write tokens. Add the secret or public key.',
      );
    }
    const fingerprinted = rules.find(needsFingerprint);
    this.#fingerprintKey = fingerprinted && keyring.fingerprintKeys()[0];
    if (fingerprinted && !this.#fingerprintKey) {
      throw new LogveilError(
        'key',
        `Rule "${fingerprinted.id}" is searchable or hashed, but a write-only key cannot make fingerprints: it is public, ` +
          'so anyone could test guesses. Add the key from "logveil key fingerprint" after it.',
      );
    }
  }

  apply(rule: Rule, value: Plaintext): string {
    switch (rule.action) {
      case 'encrypt':
        return (
          this.#sealer?.seal(rule.id, value, rule.searchable ? this.#fingerprint(rule, value) : undefined) ??
          marker(rule.id)
        );
      case 'mask':
        // Masking the text of an object would mangle it and keep its last characters.
        return value.json && /^[[{]/.test(value.text) ? marker(rule.id) : mask(value.text, rule.mask);
      case 'hash':
        return this.#fingerprint(rule, value) ?? marker(rule.id);
      case 'replace':
        return rule.replacement;
      case 'drop':
        return '';
      default:
        return this.plugIns.get(rule.action)!(value.text, { rule: rule.id });
    }
  }

  isPlugIn(rule: Rule): boolean {
    return this.plugIns.has(rule.action);
  }

  #fingerprint(rule: Rule, { text }: Plaintext): string | undefined {
    return this.#fingerprintKey?.fingerprint(rule.id, rule.normalise(text));
  }
}
