import type { Rule } from '../detect/policy.js';
import { isWordCharacter } from '../text/characters.js';
import { decodeFully } from '../text/encodings.js';
import type { FingerprintKey } from '../tokens/keys.js';
import type { OpenedToken } from './revealer.js';

const plain = (text: string): string => decodeFully(text).normalize('NFC').toLowerCase();

/** `ida@example.com` is not in `frida@example.com`, nor in `ida@example.com.au`. */
function holdsWhole(text: string, value: string): boolean {
  const goesOn = (edge: number, step: number): boolean =>
    isWordCharacter(text.charCodeAt(edge)) ||
    (/[._+@-]/.test(text.charAt(edge)) && isWordCharacter(text.charCodeAt(edge + step)));
  for (let start = -1; (start = text.indexOf(value, start + 1)) >= 0;) {
    if (!goesOn(start - 1, -1) && !goesOn(start + value.length, 1)) return true;
  }
  return false;
}

/** Tells the redacted lines that concern one value. */
export class ValueSearch {
  readonly #plain: string;
  readonly #normalised = new Map<string, { rule: Rule; value: string }>();
  readonly #fingerprints: string[] = [];

  constructor(value: string, rules: readonly Rule[], fingerprintKeys: readonly FingerprintKey[]) {
    this.#plain = plain(value).trim();
    for (const rule of rules) {
      // By digits alone, "user17@example.com" would equal the phone number 17.
      if (/\p{L}/u.test(value) && !/\p{L}/u.test(rule.normalise(value))) continue;
      this.#normalised.set(rule.id, { rule, value: rule.normalise(value) });
      this.#fingerprints.push(...fingerprintKeys.map((key) => key.fingerprint(rule.id, rule.normalise(value))));
    }
  }

  hasFingerprint(line: string): boolean {
    return line.includes('1fp') && this.#fingerprints.some((fingerprint) => line.includes(fingerprint));
  }

  /** Whether a token is the value, as its rule compares values, or holds it, as a whole message may. */
  isIn({ label, plaintext: { text } }: OpenedToken): boolean {
    const wanted = this.#normalised.get(label.rule);
    return (
      (wanted !== undefined && wanted.rule.normalise(text) === wanted.value) || holdsWhole(plain(text), this.#plain)
    );
  }
}
