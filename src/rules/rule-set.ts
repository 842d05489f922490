// The one list of rules that a rule file and all that it extends come to.
import type { JsonPath, RuleDocument } from './document.js';
import type { AllowList, RuleEntry } from './rule-file.js';

/** Where a rule, or a change to it, is written. */
export interface Origin {
  readonly document: RuleDocument;
  readonly path: JsonPath;
  readonly isPack: boolean;
  readonly stated: RuleEntry;
}

export interface LoadedRule {
  /** With its overrides applied. */
  readonly entry: RuleEntry;
  readonly action: string;
  /** The definition, then each override. */
  readonly origins: readonly Origin[];
}

export interface RuleSet {
  /** Disabled rules too. */
  readonly rules: readonly LoadedRule[];
  readonly allow: AllowList & Required<Pick<AllowList, 'values' | 'patterns' | 'paths'>>;
}

export const isEnabled = ({ entry }: LoadedRule): boolean => entry.enabled !== false;

/** The file or pack that defines a rule, and those that change it. */
export const originOf = ({ origins }: LoadedRule): string =>
  origins.map(({ document, isPack }) => (isPack ? `pack ${document.name}` : document.name)).join(', changed by ');
