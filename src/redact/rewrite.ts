// From findings to text, in one splice.
import { TOO_DEEP } from '../detect/find.js';
import type { Finding } from '../detect/policy.js';
import { nestingOfQuote, shiftEscaping } from '../text/json.js';
import { nestingAt } from '../text/nesting.js';
import { splice, type Span } from '../text/span.js';
import { fitsMark, splitsRecord } from '../tokens/mark.js';
import type { Plaintext } from '../tokens/plaintext.js';
import type { Actions } from './actions.js';
import type { Monitor } from './monitor.js';

// eslint-disable-next-line no-control-regex -- JSON escapes them
const ESCAPABLE = /["\\\0-\x1f\ud800-\udfff]/;

/**
 * How many JSON strings enclose each finding. It is measured on the output, as a reader of tokens will measure it,
 * so that the reader puts back exactly what was there.
 */
function nestingOf(text: string, findings: readonly Finding[]): number[] {
  const places: Span[] = [];
  let removed = 0;
  const outline = splice(text, findings, ({ start, end, quote = '', rule }) => {
    const filler = quote + (rule.action === 'drop' ? '' : 'x') + quote;
    places.push({ start: start - removed + quote.length, end: start - removed + filler.length - quote.length });
    removed += end - start - filler.length;
    return filler;
  });
  return nestingAt(outline, places).map(({ closed }) => closed);
}

/** The nearest plaintext that a reader will put back at this span, since it refuses what could be a forgery. */
function revealable(value: Plaintext, text: string, span: Span): Plaintext {
  if (!value.json && value.nesting === 0) return value;
  if (fitsMark(value)) {
    return value.json && splitsRecord(value.text, text, span)
      ? { ...value, text: value.text.replace(/[\n\r]\s*/g, ' ') }
      : value;
  }
  const asText = { ...value, json: false };
  return fitsMark(asText) ? asText : { ...asText, nesting: 0 };
}

export function rewrite(text: string, findings: readonly Finding[], actions: Actions, monitor: Monitor): string {
  let nestings: number[] | undefined;
  const nestingFor = (index: number): number => (nestings ??= nestingOf(text, findings))[index]!;

  const replace = ({ rule, start, end, quote = '', core, inner }: Finding, index: number): string => {
    if (rule === TOO_DEEP) return quote + monitor.hitLimit('depth') + quote;
    monitor.count(rule.id);
    if (core && rule.action === 'mask') {
      const masked = actions.apply(rule, { text: text.slice(core.start, core.end), json: false, nesting: 0 });
      return quote + text.slice(start, core.start) + masked + text.slice(core.end, end) + quote;
    }
    let value = text.slice(start, end);
    if (inner) {
      const moved = inner.map((finding) => ({
        ...finding,
        start: finding.start - start,
        end: finding.end - start,
        core: undefined,
      }));
      value = splice(value, moved, (_, at) => replace(inner[at]!, index));
    }
    const nesting = quote ? nestingOfQuote(quote) : ESCAPABLE.test(value) ? nestingFor(index) : 0;
    if (rule.action === 'encrypt') {
      const plaintext = revealable({ text: value, json: quote !== '', nesting }, text, { start, end });
      return plaintext.json ? quote + actions.apply(rule, plaintext) + quote : actions.apply(rule, plaintext);
    }
    if (rule.action === 'mask')
      return quote + actions.apply(rule, { text: value, json: quote !== '', nesting }) + quote;
    const result = actions.apply(rule, { text: shiftEscaping(value, -nesting), json: quote !== '', nesting: 0 });
    if (!actions.isPlugIn(rule)) return quote + result + quote;
    return quote + shiftEscaping(result, quote ? nesting + 1 : nestingFor(index)) + quote;
  };

  return splice(text, findings, replace);
}
