// What takes the place of one value.
import type { Policy, Rule } from '../detect/policy.js';
import { marker } from '../detect/redacted.js';
import { mask } from '../text/mask.js';
import type { FingerprintKey } from '../tokens/keys.js';
import type { Plaintext } from '../tokens/plaintext.js';
import type { Sealer } from '../tokens/seal.js';
import type { Action } from './options.js';

export const needsKey = ({ rules }: Policy): boolean =>
  rules.some(({ action }) => action === 'encrypt' || action === 'hash');

/** Where one is missing, a marker is written in place of what it would make. */
export interface WritingKeys {
  readonly sealer?: Sealer | undefined;
  readonly fingerprintKey?: FingerprintKey | undefined;
}

export class Actions {
  constructor(
    private readonly plugIns: ReadonlyMap<string, Action>,
    private readonly keys: WritingKeys = {},
  ) {}

  apply(rule: Rule, value: Plaintext): string {
    switch (rule.action) {
      case 'encrypt':
        return (
          this.keys.sealer?.seal(rule.id, value, rule.searchable ? this.#fingerprint(rule, value) : undefined) ??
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
    return this.keys.fingerprintKey?.fingerprint(rule.id, rule.normalise(text));
  }
}
