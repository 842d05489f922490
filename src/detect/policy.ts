// Rules as the engine uses them. src/rules/ builds these from rule files.
import type { MaskStyle } from '../text/mask.js';
import type { Span } from '../text/span.js';
import type { Gate } from './gate/gate.js';
import type { Place } from './names/place.js';
import type { Shape } from './gate/shapes.js';

export interface Rule {
  readonly id: string;
  /** Its position among the rules. */
  readonly order: number;
  readonly action: string;
  /** Decides between rules that select the same data. Only `encrypt` has 0. */
  readonly strength: number;
  /** What `replace` writes. */
  readonly replacement: string;
  readonly mask: MaskStyle;
  readonly searchable: boolean;
  /** Its values can be told by their shape, without a name. */
  readonly hasDetector: boolean;
  /** The spelling of a value that is fingerprinted and searched for. */
  normalise(value: string): string;
  allows(value: string): boolean;
}

/** The id of the rule that hides what a file does not list as `readable`. */
export const UNLISTED = 'unlisted';

/** A rule that no file defines, which writes its marker. */
export const builtInRule = (id: string): Rule => ({
  id,
  order: 0,
  action: 'replace',
  strength: Infinity,
  replacement: `[REDACTED:${id}]`,
  mask: { char: '*', prefix: 0, suffix: 0, card: false },
  searchable: false,
  hasDetector: false,
  normalise: (value) => value,
  allows: () => false,
});

export const isReversible = (rule: Rule): boolean => rule.strength === 0;

export interface Finding extends Span {
  rule: Rule;
  /** Set where the span is a bare JSON value: how a quote is spelled there, to keep the JSON valid. */
  quote?: string;
  /** The part of the span that a mask applies to, when the span was widened to a whole JSON number. */
  core?: Span;
  /** The span is a whole value that was selected by its name or path, not by its shape. */
  isNamed?: boolean;
  /** The name that selected it. */
  name?: string;
  /** For a named value, where its name ends. */
  nameEnd?: number;
  /** Its rule removes only parts of the span, and writes the rest back. */
  isPartial?: boolean;
  /** Irreversible findings inside a span that is encrypted. */
  inner?: Finding[];
}

/** One text under inspection, as a matcher sees it. */
export interface Scan {
  readonly text: string;
  /** The id of the rule whose token or marker is covered at an offset, where that is known. */
  readonly coveredBy?: ((offset: number) => string | undefined) | undefined;
  readonly policy: Policy;
  /** The place of the string that holds this text. */
  readonly place: Place;
  /** Told where a name ends whose value this layer has settled, with or without a finding. */
  readonly settle?: ((nameEnd: number) => void) | undefined;
  /** The readers have been over it. Several matchers may call them, and once is enough. */
  isRead: boolean;
  /** The matchers that the name of the field holding this text vouches for. */
  readonly hints: readonly Matcher[];
  /** Gives false for a value that stays, because it is allowed or already redacted. */
  report(finding: Finding): boolean;
  /** The settled findings in a text that this one holds in some encoding. */
  readonly findInside?: ((text: string) => readonly Finding[]) | undefined;
  /** Says that the text ends in the middle of a block, and what a line that carries it on holds. */
  readonly continues?: ((rule: Rule, continuation: RegExp) => void) | undefined;
  /** Present when someone wants to know why a rule did not fire. */
  readonly miss?: ((rule: Rule, span: Span, reason: string) => void) | undefined;
}

/** One way of finding values in text. */
export interface Matcher {
  /** The rule that it finds values for, if it serves only one. */
  readonly rule?: Rule;
  /** The matcher can find something only in a text that holds this. */
  readonly trigger: Shape;
  /** A quick look, for a trigger that often leads nowhere. False says that `find` would find nothing. */
  readonly confirm?: ((text: string, hits: readonly number[]) => boolean) | undefined;
  /** `hits` are the offsets, in order, at which the trigger ends. */
  find(scan: Scan, hits: readonly number[]): void;
  /** Names that vouch for a value from further away than the matcher looks, and what a text with such a value holds. */
  readonly labels?: { readonly names: readonly string[]; readonly sign: RegExp };
  /** Whether a field of this name counts as a word near the value. */
  readonly isHintedBy?: ((name: string) => boolean) | undefined;
}

export interface Policy {
  readonly rules: readonly Rule[];
  /** Removes logveil's own keys, whatever the rules and their allow lists say. */
  readonly ownKeyRule: Rule;
  readonly gate: Pick<Gate, 'scan' | 'readAhead'>;
  /** No rule can match in a number of up to seven digits and three decimals. */
  readonly ignoresShortNumbers: boolean;
  readonly root: Place;
  /** Matches the markers that this policy writes. */
  readonly markers: RegExp;
  allows(value: string): boolean;
}
