import type { Policy, Rule } from '../detect/policy.js';
import { LogveilError } from '../errors.js';
import type { Keyring } from '../tokens/keyring.js';
import { Sealer } from '../tokens/seal.js';
import type { WritingKeys } from './actions.js';

const needsFingerprint = ({ action, searchable }: Rule): boolean =>
  action === 'hash' || (action === 'encrypt' && searchable);

/** Throws if the keys cannot do what the rules ask. */
export function writingKeys({ rules }: Policy, keyring: Keyring): WritingKeys {
  const writer = keyring.writer();
  if (!writer && rules.some(({ action }) => action === 'encrypt')) {
    throw new LogveilError(
      'key',
      'The key is a fingerprint key, which cannot write tokens. Add the secret or public key.',
    );
  }
  const fingerprinted = rules.find(needsFingerprint);
  const fingerprintKey = fingerprinted && keyring.fingerprintKeys()[0];
  if (fingerprinted && !fingerprintKey) {
    throw new LogveilError(
      'key',
      `Rule "${fingerprinted.id}" is searchable or hashed, but a write-only key cannot make fingerprints: it is public, ` +
        'so anyone could test guesses. Add the key from "logveil key fingerprint" after it.',
    );
  }
  return { sealer: writer && new Sealer(writer), fingerprintKey };
}
