// journald writes a message that holds colours or other control characters as a list of its bytes.
import { isReversible, type Finding } from '../../detect/policy.js';
import type { Engine } from '../../redact/engine.js';
import type { Span } from '../../text/span.js';
import { View } from '../../text/view.js';
import { resultOf, writing } from '../findings.js';
import type { Wrapped } from './wrapper.js';

/** One character of UTF-8, or one byte, with the separator after it. */
const CHARACTER = / *(?:(?:19[4-9]|2[0-4]\d)(?: *, *1(?:2[89]|[3-8]\d|9[01])){1,3}|\d+)[ ,]*/g;
const utf8 = new TextDecoder('utf-8', { ignoreBOM: true });

function decode(written: string): string {
  const first = parseInt(written);
  if (first < 128) return String.fromCharCode(first);
  const bytes = written.match(/\d+/g)!.map(Number);
  const text = utf8.decode(Uint8Array.from(bytes));
  return text.includes('\ufffd') ? String.fromCharCode(...bytes) : text;
}

export function readByteList(line: string, { start, end }: Span): { content: string; view: View } | undefined {
  const written = line.slice(start + 1, end - 1);
  if (line.charAt(start) !== '[' || /[^\d, ]|\d{4}/.test(written)) return undefined;
  const view = View.of(written, CHARACTER, decode);
  return view && { content: view.text, view };
}

/** Findings of the decoded text, as findings of the list. */
export function inByteList(
  engine: Engine,
  { text, view, start, end }: Wrapped,
  findings: readonly Finding[],
): Finding[] {
  const irreversible = findings.flatMap((finding) => (isReversible(finding.rule) ? (finding.inner ?? []) : [finding]));
  const inner = irreversible.map((finding) => {
    const { quote = '' } = finding;
    const bytes = new TextEncoder().encode(quote + resultOf(engine, text, finding) + quote).join();
    const span = { start: start + view!.sourceStart(finding.start), end: start + view!.sourceEnd(finding.end) };
    // The span ends with a comma, unless it ends the list. There a space keeps the comma before it from being the last.
    return { rule: writing(finding.rule, span.end < end ? bytes && `${bytes},` : bytes || '32'), ...span };
  });
  // A token among the bytes could not be seen or opened, so a list with a value to encrypt becomes one token.
  const rule = findings.find((finding) => isReversible(finding.rule))?.rule;
  return rule ? [{ rule, start: start - 1, end: end + 1, quote: '"', inner: inner[0] && inner }] : inner;
}
