// A value that cannot be replaced as a whole, because wrappers or a cut run through it, is hidden piece by piece.
import { isReversible, type Finding } from '../detect/policy.js';
import { coverRedacted, isPlaceholder } from '../detect/redacted.js';
import type { Engine } from '../redact/engine.js';
import { isJson } from '../text/json.js';
import { overlapping, type Span } from '../text/span.js';
import { resultOf, writing } from './findings.js';

const JSON_SCALAR = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

export class Pieces {
  constructor(
    private readonly engine: Engine,
    private readonly text: string,
    /** How text that is written into a part must be escaped. */
    private readonly spell: (text: string) => string = (text) => text,
  ) {}

  /** Cuts a finding so that each piece lies in one of the parts. What lies in none is left out. */
  cut<Part extends Span>(finding: Finding, parts: readonly Part[], give: (piece: Finding, part: Part) => void): void {
    const [first] = overlapping(parts, { start: finding.start, end: finding.start + 1 });
    if (first && finding.end <= first.end) return give(finding, first);
    for (const value of this.#valuesOf(finding)) {
      for (const part of overlapping(parts, value)) {
        const piece = this.#clip(value, part);
        if (piece) give(piece, part);
      }
    }
  }

  /** An object or list of JSON keeps its brackets, so that it stays JSON. Each name and value in it is hidden. */
  #valuesOf(finding: Finding): Finding[] {
    const { rule, start, end, quote } = finding;
    const written = this.text.slice(start, end);
    if (quote !== '"' || !isJson(written)) return [finding];
    const covered = coverRedacted(written, this.engine.policy);
    return [...covered.matchAll(JSON_SCALAR)].flatMap(({ 0: scalar, index }) => {
      const isString = scalar.startsWith('"');
      const span = { start: start + index + Number(isString), end: start + index + scalar.length - Number(isString) };
      const value = isReversible(rule) ? this.#clip(finding, span) : this.#unlessHidden({ rule, ...span });
      return value ? [isString ? { ...value, quote: undefined } : { ...value, quote }] : [];
    });
  }

  #clip(finding: Finding, part: Span): Finding | undefined {
    const { text } = this;
    const { rule } = finding;
    if (finding.start >= part.start && finding.end <= part.end) return finding;
    let start = Math.max(finding.start, part.start);
    let end = Math.min(finding.end, part.end);
    while (start < end && text.charCodeAt(start) <= 32) start++;
    while (start < end && text.charCodeAt(end - 1) <= 32) end--;
    if (start === end) return undefined;
    if (!isReversible(rule)) return this.#share(finding, { start, end }, part);
    const inner = overlapping(finding.inner ?? [], { start, end }).flatMap(
      (it) => this.#clip(it, { start, end }) ?? [],
    );
    const [only] = inner;
    const isRemoved = only?.start === start && only.end === end && resultOf(this.engine, text, only) === '';
    if (isRemoved) return only;
    return this.#unlessHidden({ rule, start, end, inner: only && inner });
  }

  /** Half a card must not get a mask of its own, which would show other digits. A marker goes in the first piece. */
  #share(finding: Finding, { start, end }: Span, part: Span): Finding | undefined {
    const { rule, quote = '' } = finding;
    const result = resultOf(this.engine, this.text, finding);
    const opening = part.start <= finding.start ? quote : undefined;
    const closing = part.end >= finding.end ? quote : '';
    const isMask = rule.action === 'mask' && result.length === finding.end - finding.start;
    const middle = isMask
      ? result.slice(start - finding.start, end - finding.start)
      : opening === undefined
        ? ''
        : result;
    const share = (opening ?? '') + middle + closing;
    return share === this.text.slice(start, end) ? undefined : { rule: writing(rule, this.spell(share)), start, end };
  }

  #unlessHidden(finding: Finding): Finding | undefined {
    const { policy } = this.engine;
    const covered = coverRedacted(this.text.slice(finding.start, finding.end), policy);
    return isPlaceholder(covered, finding.rule) ? undefined : finding;
  }
}
