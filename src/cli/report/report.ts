// What a scan found, as `--json` prints it. No finding's value is in it, and file names are redacted too.
// Samples are the exception to being safe to hand on: they show whatever the rules miss.

export interface RuleTally {
  readonly rule: string;
  count: number;
  /** The first 1,000. */
  readonly lines: number[];
}

export interface FileReport {
  readonly file: string;
  lines: number;
  findings: number;
  readonly rules: RuleTally[];
  /** Of the file as it is stored. Missing if it was not read to its end. */
  sha256?: string | undefined;
}

export interface UnreadFile {
  readonly file: string;
  readonly format: string;
  readonly problem: string;
  readonly advice: string;
  /** Where the reading stopped, if it had begun. */
  readonly line?: number;
}

export interface RuleReport {
  readonly id: string;
  readonly action: string;
  readonly description: string;
  readonly from: string;
  findings: number;
  readonly selects: readonly string[];
}

export interface Exemption {
  /** Missing if it holds for every rule. */
  readonly rule?: string | undefined;
  readonly leavesAlone: string;
  readonly from: string;
  /** It comes with a pack. */
  readonly builtIn: boolean;
}

export interface Sample {
  /** The rule of the finding that the text is cut around. */
  readonly rule: string;
  readonly rules: readonly string[];
  readonly file: string;
  readonly line: number;
  readonly text: string;
}

/** What the rules themselves leave out. */
export interface Caveats {
  readonly exemptions: readonly Exemption[];
  readonly disabledRules: readonly { readonly id: string; readonly from: string }[];
  /** Those of `default` that the rules do not extend. */
  readonly missingPacks: readonly string[];
  readonly warnings: readonly string[];
}

export interface Report extends Caveats {
  readonly version: 1;
  readonly scannedAt: string;
  readonly scannedBy: { readonly user: string; readonly host: string; readonly folder: string };
  readonly rulesChecksum: string;
  readonly findings: number;
  readonly rules: readonly RuleReport[];
  readonly files: readonly FileReport[];
  readonly unread: readonly UnreadFile[];
  /** Tokens, markers, masks and fingerprints that the logs already hold. */
  readonly protected: readonly { readonly rule: string; readonly count: number }[];
  readonly samples: readonly Sample[];
}

/** Findings by rule id, the most first. */
export function totalsOf({ files }: Report): Map<string, number> {
  const totals = new Map<string, number>();
  for (const { rule, count } of files.flatMap(({ rules }) => rules)) totals.set(rule, (totals.get(rule) ?? 0) + count);
  return new Map([...totals].sort(([, a], [, b]) => b - a));
}
