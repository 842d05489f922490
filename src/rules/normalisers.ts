import { squeeze } from '../detect/names/fields.js';

/** Which differences between two spellings of a value a fingerprint ignores. Changing one would orphan stored fingerprints. */
export const NORMALISERS: Readonly<Record<string, (value: string) => string>> = {
  exact: (value) => value,
  lowercase: (value) => value.toLowerCase(),
  alphanumeric: squeeze,
  digits: (value) => value.replace(/\D/g, '') || value,
};
