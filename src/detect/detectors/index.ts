import type { Matcher, Rule } from '../policy.js';
import { cardDetector } from './card.js';
import { emailDetector } from './email.js';
import { ibanDetector } from './iban.js';
import { pemDetector } from './pem.js';
import { urlPasswordDetector } from './url-password.js';

/** Finds a kind of value that no pattern describes well. It gets its rule and that rule's `fields`. */
export type Detector = (rule: Rule, fields: readonly string[]) => Matcher;

export const DETECTORS: Readonly<Record<string, Detector>> = {
  card: cardDetector,
  email: emailDetector,
  iban: ibanDetector,
  pem: pemDetector,
  'url-password': urlPasswordDetector,
};
