// Valid settings that are unlikely to be what their author meant.
import { isQuotedVersion } from './check-shape.js';
import { chosen } from './describe.js';
import type { JsonPath, Problem } from './document.js';
import { shapeOf } from './pattern-shape.js';
import type { PatternEntry } from './rule-file.js';
import type { LoadedFile, LoadedRule, Origin } from './rule-set.js';
import { quote } from './suggest.js';
import { misfitOf } from './validator-fit.js';

const LISTS_OF_NAMES = ['fields', 'containers', 'names', 'words', 'except', 'under', 'near', 'paths', 'readable'];

/** Where a list of names has an entry that is really a list. */
function commasIn(value: unknown, path: JsonPath): JsonPath[] {
  if (typeof value === 'string')
    return LISTS_OF_NAMES.includes(path.at(-2) as string) && /[,;，、]/.test(value) ? [path] : [];
  if (typeof value !== 'object' || value === null || path.at(-1) === 'examples') return [];
  return Object.entries(value).flatMap(([key, inner]) => commasIn(inner, [...path, Array.isArray(value) ? +key : key]));
}

export function slipsInFile({ document, content }: LoadedFile): Problem[] {
  const warnings = commasIn(content, []).map((path) =>
    document.warningAt(
      path,
      `${document.subjectOf(path)}this counts as one name. Give each name quotes of its own, as in ["a", "b"], without a comma inside.`,
    ),
  );
  if (isQuotedVersion(content.version))
    warnings.push(document.warningAt(['version'], 'write "version": 1, without quotes around the number.'));
  return warnings;
}

function slipIn({ pattern, validator }: PatternEntry): string | undefined {
  const misfit = validator && misfitOf(pattern, chosen(validator)!);
  if (misfit) return `the validator ${quote(validator)} can never pass: ${misfit}. So this pattern hides nothing.`;
  // A group at the very start is more often a slip than a choice, since nothing labels it.
  const startsWithGroup = /^(?:\(\?i\)|\\b|\^)*\([^?].*\)./.test(pattern) && shapeOf(pattern).group > 0;
  return startsWithGroup ? 'only the part in ( ) is hidden. To hide the whole match, write (?: ) instead.' : undefined;
}

/** Each pattern in force that a file wrote or gave a validator, and where. */
function patternsOf({ entry, origins }: LoadedRule): (readonly [PatternEntry, Origin, JsonPath])[] {
  const listed = origins.flatMap((origin) =>
    [['patterns'], ['add', 'patterns']].flatMap((at) => {
      const { patterns = [] } = (at[0] === 'add' ? origin.stated.add : origin.stated) ?? {};
      return patterns.map((pattern, index) => [pattern, origin, [...at, index, 'pattern']] as const);
    }),
  );
  const last = origins.findLast(({ stated }) => stated.pattern ?? stated.validator);
  const own = last && entry.pattern ? [[{ ...entry, pattern: entry.pattern }, last, ['pattern']] as const] : [];
  return [...own, ...listed.filter(([pattern]) => entry.patterns?.includes(pattern))].filter(
    ([, { isPack }]) => !isPack,
  );
}

export const slipsInRule = (rule: LoadedRule): Problem[] =>
  patternsOf(rule).flatMap(([pattern, { document, path }, at]) => {
    const slip = slipIn(pattern);
    return slip ? document.warningAt([...path, ...at], document.subjectOf(path) + slip) : [];
  });
