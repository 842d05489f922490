// Moves tokens to another key. A value exists only in memory, between opening and sealing.
import { LogveilError } from '../errors.js';
import { NORMALISERS } from '../rules/normalisers.js';
import { decodeFully } from '../text/encodings.js';
import { splice, type Span } from '../text/span.js';
import { asKeySource, type Keyring } from '../tokens/keyring.js';
import { SecretKey, type FingerprintKey } from '../tokens/keys.js';
import { Sealer } from '../tokens/seal.js';
import type { Label } from '../tokens/wire.js';
import { LineRevealer, type OpenedToken } from './revealer.js';
import { tokensIn, type ClosedToken } from './stored-tokens.js';

export interface Move extends Span {
  /** Of the old token. */
  readonly label: Label;
  readonly replacement: string;
  /** The token is searchable, and its fingerprint could not be made anew. */
  readonly keepsFingerprint: boolean;
}

export class Rekeyer {
  readonly keyId: string;
  readonly #sealer: Sealer;
  readonly #old: LineRevealer;
  /** Nothing if the new key is a public one. */
  readonly #new: LineRevealer | undefined;
  readonly #oldFingerprintKeys: readonly FingerprintKey[];
  readonly #newFingerprintKey: FingerprintKey | undefined;

  constructor(from: Keyring, to: Keyring) {
    const writer = to.writer();
    if (!writer) throw new LogveilError('key', 'The new key is a fingerprint key. Give a secret or a public key.');
    this.keyId = writer.id;
    this.#sealer = new Sealer(writer);
    this.#old = new LineRevealer({ key: asKeySource(from) });
    this.#new = writer instanceof SecretKey ? new LineRevealer({ key: asKeySource(to) }) : undefined;
    this.#oldFingerprintKeys = from.fingerprintKeys();
    this.#newFingerprintKey = to.fingerprintKeys()[0];
  }

  /** The tokens of a text that are to be replaced. `closed` gets those that stay under another key. */
  movesIn(text: string, closed: ClosedToken[]): Move[] {
    return tokensIn(text, this.#old).flatMap((found): Move[] => {
      const { start, end } = found;
      const isMoved = found.label?.keyId === this.keyId;
      if (isMoved && !found.plaintext && !this.#new) return [];
      const token = isMoved && !found.plaintext ? tokensIn(text.slice(start, end), this.#new!)[0]! : found;
      if (!token.plaintext) return (closed.push({ ...token, start, end }), []);
      // A whole message that was encrypted may hold tokens of its own.
      const closedInside: ClosedToken[] = [];
      const inside = this.movesIn(token.plaintext.text, closedInside);
      for (const inner of closedInside) closed.push({ ...inner, start, end });
      if (isMoved && inside.length === 0) return [];
      const { label } = token;
      const plaintext = { ...token.plaintext, text: splice(token.plaintext.text, inside, (move) => move.replacement) };
      const fingerprint = isMoved ? label.fingerprint : this.#fingerprintFor(token);
      const sealed = this.#sealer.seal(label.rule, plaintext, fingerprint ?? label.fingerprint);
      return [{ start, end, label, replacement: sealed, keepsFingerprint: Boolean(label.fingerprint) && !fingerprint }];
    });
  }

  /** The old fingerprint shows how its rule normalised the value, so the rules of that time are not needed. */
  #fingerprintFor({ label: { rule, fingerprint }, plaintext }: OpenedToken): string | undefined {
    if (!fingerprint || !this.#newFingerprintKey) return undefined;
    const value = decodeFully(plaintext.text).normalize('NFC').trim();
    const normalised = Object.values(NORMALISERS)
      .map((normalise) => normalise(value))
      .find((form) =>
        [...this.#oldFingerprintKeys, this.#newFingerprintKey!].some(
          (key) => key.fingerprint(rule, form) === fingerprint,
        ),
      );
    return normalised === undefined ? undefined : this.#newFingerprintKey.fingerprint(rule, normalised);
  }
}
