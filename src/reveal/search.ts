// Finds one value in a stored text: in tokens, as a fingerprint, and in the clear.
import { BASE64, BYTES } from '../detect/detectors/encoded.js';
import { Gate } from '../detect/gate/gate.js';
import { literals } from '../detect/gate/shapes.js';
import { builtInRule, type Finding, type Matcher, type Rule } from '../detect/policy.js';
import { createDryRun } from '../redact/dry-run.js';
import type { Engine } from '../redact/engine.js';
import { decodeUtf8 } from '../text/bytes.js';
import type { Span } from '../text/span.js';
import type { FingerprintKey } from '../tokens/keys.js';
import { FINGERPRINT, type Label } from '../tokens/wire.js';
import type { LineRevealer, OpenedToken } from './revealer.js';
import { Spellings } from './spellings.js';
import { tokensIn, type ClosedToken } from './stored-tokens.js';

/** Names the marker for what no rule can be told for. */
export const NO_RULE = 'erased';

export interface Occurrence extends Span {
  readonly form: 'token' | 'fingerprint' | 'clear';
  readonly rule: string;
  /** A token's. */
  readonly label?: Label | undefined;
  /** As in a finding. */
  readonly quote?: string | undefined;
}

const FINGERPRINTS = new RegExp(FINGERPRINT, 'g');
/** How journald stores a message with control characters. */
const BYTE_LIST = /^\[ *\d[\d, ]*\]$/;

/** Sorted and disjoint. Of those that overlap, the one that starts first gives its rule, then the one listed first. */
export function joined(occurrences: readonly Occurrence[]): Occurrence[] {
  const result: Occurrence[] = [];
  for (const next of occurrences.toSorted((a, b) => a.start - b.start)) {
    const last = result.at(-1);
    if (!last || next.start >= last.end) result.push(next);
    else if (next.end > last.end) result[result.length - 1] = { ...last, end: next.end };
  }
  return result;
}

export const fingerprintsIn = (text: string): Span[] =>
  text.includes('1fp')
    ? Array.from(text.matchAll(FINGERPRINTS), ({ index, 0: word }) => ({ start: index, end: index + word.length }))
    : [];

/** An engine that looks for nothing but the value, so that JSON and encodings are read as they are for rules. */
function engineFor(spellings: Spellings, rule: Rule): Engine {
  const matcher: Matcher = {
    rule,
    trigger: literals([]),
    find: (scan) => spellings.in(scan.text).forEach((span) => scan.report({ rule, ...span })),
  };
  return createDryRun({ rules: { extends: [] }, limits: { depth: 1000 } }, (matchers) => {
    const gate = new Gate(matchers);
    return {
      scan: (text) => [...(gate.scan(text) ?? []), { matcher, offsets: [] }],
      readAhead: (text) => gate.readAhead(text),
    };
  }).engine;
}

export class ValueSearch {
  readonly #spellings: Spellings;
  /** Reversible, so that base64 or a list of bytes that holds the value is found as a whole. */
  readonly #clearRule: Rule = { ...builtInRule(NO_RULE), action: 'encrypt', strength: 0 };
  readonly #bytesGate = new Gate([BASE64, BYTES]);
  readonly #clear: Engine;
  /** The rule that knows the value by its shape. */
  readonly #ownRule: string | undefined;
  readonly #normalised = new Map<string, { rule: Rule; value: string }>();
  readonly #ruleByFingerprint = new Map<string, string>();

  constructor(
    value: string,
    engine: Engine,
    fingerprintKeys: readonly FingerprintKey[],
    private readonly revealer: LineRevealer,
  ) {
    this.#spellings = new Spellings(value);
    this.#clear = engineFor(this.#spellings, this.#clearRule);
    this.#ownRule = engine.findAll(value.trim())[0]?.rule.id;
    for (const rule of engine.policy.rules) {
      const normalised = rule.normalise(value);
      // By digits alone, "user17@example.com" would equal the phone number 17.
      if (normalised === '' || (/\p{L}/u.test(value) && !/\p{L}/u.test(normalised))) continue;
      this.#normalised.set(rule.id, { rule, value: normalised });
      for (const key of fingerprintKeys) this.#ruleByFingerprint.set(key.fingerprint(rule.id, normalised), rule.id);
    }
  }

  /** `findings` are what the rules find in the text. `closed` gets the tokens that may or may not hold the value. */
  in(text: string, findings: readonly Finding[], closed: ClosedToken[]): Occurrence[] {
    const found = [...this.#inTokens(text, closed), ...this.#asFingerprint(text), ...this.#inTheClear(text, findings)];
    return found.length < 2 ? found : joined(found);
  }

  /** Whether a text is the value, as a rule compares values. */
  #is(text: string, rule: string): boolean {
    const wanted = this.#normalised.get(rule);
    return wanted !== undefined && wanted.rule.normalise(text) === wanted.value;
  }

  #inTokens(text: string, closed: ClosedToken[]): Occurrence[] {
    const tokens = tokensIn(text, this.revealer);
    const holds = tokens.map(
      (token) =>
        this.#ruleByFingerprint.has(token.label?.fingerprint ?? '') ||
        (token.plaintext ? this.#isHeldBy(token, closed) : (closed.push(token), false)),
    );
    const isSplit = (first: number): boolean =>
      !holds[first] && !holds[first + 1] && this.#isSplitBetween(text, tokens[first], tokens[first + 1]);
    return tokens
      .filter((_, index) => holds[index] || isSplit(index - 1) || isSplit(index))
      .map(({ start, end, label }) => ({ form: 'token', rule: label!.rule, label, start, end }));
  }

  /** A token may hold a whole message or object, with fingerprints and other tokens in it. */
  #isHeldBy({ start, end, label, plaintext }: OpenedToken, closed: ClosedToken[]): boolean {
    const isBytes = plaintext.json && BYTE_LIST.test(plaintext.text);
    const text =
      plaintext.text + (isBytes ? ` ${decodeUtf8(Buffer.from(plaintext.text.match(/\d+/g)!.map(Number)))}` : '');
    if (this.#is(text, label.rule) || this.#asFingerprint(text).length > 0) return true;
    const inner: ClosedToken[] = [];
    if (this.#inTokens(text, inner).length > 0 || this.#spelledIn(text).length > 0) return true;
    for (const token of inner) closed.push({ ...token, start, end });
    return false;
  }

  /** Where a container's runtime split a line inside a value, each half was given a token of its own. */
  #isSplitBetween(text: string, first?: OpenedToken | ClosedToken, second?: OpenedToken | ClosedToken): boolean {
    if (!first?.plaintext || !second?.plaintext || first.label.rule !== second.label.rule) return false;
    const between = text.slice(first.end, second.start);
    if (between.trim() !== '') return false;
    const whole = first.plaintext.text + between + second.plaintext.text;
    return this.#is(whole, first.label.rule) || this.#spellings.areIn(whole);
  }

  #asFingerprint(text: string): Occurrence[] {
    return fingerprintsIn(text).flatMap((span): Occurrence[] => {
      const rule = this.#ruleByFingerprint.get(text.slice(span.start, span.end));
      return rule === undefined ? [] : [{ form: 'fingerprint', rule, ...span }];
    });
  }

  #inTheClear(text: string, findings: readonly Finding[]): Occurrence[] {
    const byRule = findings
      .flatMap((finding) => [finding, ...(finding.inner ?? [])])
      .filter(({ rule, start, end }) => this.#is(text.slice(start, end), rule.id))
      .map(({ rule, start, end, quote }): Occurrence => ({ form: 'clear', rule: rule.id, start, end, quote }));
    const rule = this.#ownRule ?? NO_RULE;
    const spelled = this.#spelledIn(text).map(({ start, end, quote }): Occurrence => ({
      form: 'clear',
      rule,
      start,
      end,
      quote,
    }));
    return [...byRule, ...spelled];
  }

  #spelledIn(text: string): Finding[] {
    if (!this.#spellings.areIn(text) && !this.#bytesGate.scan(text)) return [];
    return this.#clear
      .findAll(text)
      .filter(({ rule, start, end }) => rule === this.#clearRule || this.#spellings.areIn(text.slice(start, end)));
  }
}
