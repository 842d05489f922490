// From the findings in the app's text to those of the stored line, which has a wrapper or a margin around that text.
import type { Finding } from '../../detect/policy.js';
import type { Engine } from '../../redact/engine.js';
import { shiftEscaping } from '../../text/json.js';
import { outOfView, resettled, shifted } from '../findings.js';
import type { LineFinder } from '../line-finder.js';
import type { Passage } from '../lines.js';
import { inByteList } from './byte-list.js';
import type { Wrapped } from './wrapper.js';

export interface StoredLine {
  readonly line: Passage;
  readonly wrapped: Wrapped;
  /** How much of the app's text is a prefix that the lines of a document share. */
  margin: number;
}

/** A margin is a guess, and may have taken in a value or its name. */
function findFromMargin({ line, wrapped, margin }: StoredLine, finder: LineFinder): readonly Finding[] {
  // A review has seen the rest already, and counts what it sees.
  if (finder.isReviewed) return finder.findAlone(wrapped.text.slice(0, margin).trimEnd(), line.line);
  return finder
    .findAlone(wrapped.text, line.line)
    .filter(({ start, nameEnd, isNamed }) => (nameEnd ?? start) < margin || !(isNamed ?? nameEnd));
}

/** The findings in the other members of a JSON wrapper. */
function findAround({ line: { text, line }, wrapped }: StoredLine, finder: LineFinder): readonly Finding[] {
  const { start, end, field, hasFields } = wrapped;
  if (field === undefined) return [];
  // A rule that names the wrapper's own member, as in `log.user`, sees the whole line.
  const [own, other] = [finder.root.child(field), finder.root.child('x')];
  const isNamed = own.mayHide !== other.mayHide || own.context.nodes.length > other.context.nodes.length;
  if (isNamed) return finder.findAlone(text, line);
  if (!hasFields) return [];
  return finder
    .findAlone(text.slice(0, start) + text.slice(end), line)
    .flatMap((finding) => (finding.end < start ? finding : finding.start > start ? shifted(finding, end - start) : []));
}

function toStored(engine: Engine, wrapped: Wrapped, findings: readonly Finding[]): readonly Finding[] {
  const { view, start, spelling } = wrapped;
  if (spelling === 'bytes') return inByteList(engine, wrapped, findings);
  return findings.map((finding) =>
    outOfView(finding, view, start, (quote) => shiftEscaping(quote, Number(spelling === 'string'))),
  );
}

export function findInStoredLine(
  stored: StoredLine,
  found: readonly Finding[],
  finder: LineFinder,
): readonly Finding[] {
  if (stored.margin > 0) found = resettled([...findFromMargin(stored, finder), ...found]);
  const findings = found.length === 0 ? found : toStored(finder.engine, stored.wrapped, found);
  const around = findAround(stored, finder);
  return around.length === 0 ? findings : resettled([...around, ...findings]);
}
