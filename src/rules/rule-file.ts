// The rule file as people write it. rules/schema.json describes each property.

export interface PatternEntry {
  readonly pattern: string;
  readonly validator?: string;
  readonly near?: readonly string[];
  readonly standalone?: boolean;
}

export interface AllowList {
  readonly values?: readonly string[];
  readonly patterns?: readonly string[];
  readonly paths?: readonly string[];
  readonly fields?: readonly string[];
  readonly shapes?: readonly string[];
}

/** What a value must look like: it matches `value` from start to end, or has one of the `shapes`. */
export interface ValueEntry {
  readonly value?: string;
  readonly shapes?: readonly string[];
}

/** Names that count only in a context. Everything that an entry states must hold. */
export interface ContextEntry extends ValueEntry {
  readonly fields?: readonly string[];
  readonly names?: readonly string[];
  readonly words?: readonly string[];
  readonly except?: readonly string[];
  readonly under?: readonly string[];
  readonly beside?: ValueEntry & { readonly fields?: readonly string[] };
}

/** A line of text, or an event. */
export type Example = string | Readonly<Record<string, unknown>>;

export interface RuleEntry extends Partial<PatternEntry> {
  readonly id: string;
  readonly description?: string;
  readonly enabled?: boolean;
  readonly fields?: readonly string[];
  readonly paths?: readonly string[];
  readonly containers?: readonly string[];
  readonly contexts?: readonly ContextEntry[];
  readonly patterns?: readonly PatternEntry[];
  readonly detector?: string;
  /** `mask`, `encrypt` (the default), `hash`, `replace`, `drop`, or the name of a plug-in. */
  readonly action?: string;
  readonly replacement?: string;
  readonly mask?: {
    readonly char?: string;
    readonly prefix?: number;
    readonly suffix?: number;
    /** `domain` or `subnet`. */
    readonly keep?: string;
  };
  readonly searchable?: boolean;
  /** `exact` (the default), `lowercase`, `alphanumeric` or `digits`. */
  readonly normalize?: string;
  readonly allow?: AllowList;
  /** Adds to the lists of the inherited rule, instead of replacing them. */
  readonly add?: Pick<RuleEntry, 'fields' | 'containers' | 'contexts' | 'paths' | 'patterns' | 'near' | 'allow'>;
  readonly examples?: { readonly match?: readonly Example[]; readonly ignore?: readonly Example[] };
}

export interface RuleFile {
  readonly $schema?: string;
  readonly version?: number;
  readonly description?: string;
  /** Packs and files to build on. Defaults to `["default"]`. */
  readonly extends?: string | readonly string[];
  readonly rules?: readonly RuleEntry[];
  /** The paths whose values may stay readable. Every other value is encrypted. */
  readonly readable?: readonly string[];
  readonly allow?: AllowList;
}

/** The name of a pack, the path of a rule file, or a rule file's content. */
export type RuleSource = string | RuleFile;
