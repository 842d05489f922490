// The one list of rules that a rule file and all that it extends come to.
import type { JsonPath, RuleDocument } from './document.js';
import type { AllowList, RuleEntry, RuleFile } from './rule-file.js';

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
  /** The rule as it was before the last of these. */
  readonly inherited?: LoadedRule | undefined;
}

/** A rule file other than a pack. */
export interface LoadedFile {
  readonly document: RuleDocument;
  readonly content: RuleFile;
  /** Rules were in force before its own. */
  readonly inherits: boolean;
}

export interface RuleSet {
  /** Disabled rules too. A file's own rule and a built-in one may share an id. */
  readonly rules: readonly LoadedRule[];
  readonly allow: AllowList & Required<Pick<AllowList, 'values' | 'patterns' | 'paths'>>;
  /** Each after those that it extends. */
  readonly files: readonly LoadedFile[];
}

export const isEnabled = ({ entry }: LoadedRule): boolean => entry.enabled !== false;

export const sourceOf = ({ document, isPack }: Origin): string => (isPack ? `pack ${document.name}` : document.name);

/** The file or pack that defines a rule, and those that change it. */
export const originOf = ({ origins }: LoadedRule): string => [...new Set(origins.map(sourceOf))].join(', changed by ');
