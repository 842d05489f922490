// Which part of its rule found a value: the parts are tried one by one.
import { squeeze } from '../detect/names/fields.js';
import type { Engine } from '../redact/engine.js';
import { phrasesFor, selectorsOf } from '../rules/describe.js';
import type { RuleEntry } from '../rules/rule-file.js';
import { Excerpt, lineAround } from './excerpt.js';
import type { Log, Mark } from './marks.js';
import type { RuleDraft } from './rule-draft.js';
import { holderOf } from './spans.js';

type Part = Omit<RuleEntry, 'id'>;

const MAX_PATTERN_SHOWN = 60;

function partsOf(entry: RuleEntry, { isNamed, name = '' }: Mark): Part[] {
  const { detector, fields = [], containers = [], contexts = [], paths = [], patterns = [], pattern } = entry;
  if (!isNamed) {
    const all = [...(pattern === undefined ? [] : [{ ...entry, pattern }]), ...patterns];
    return [
      ...(detector ? [{ detector }, { detector, fields }] : []),
      ...all.map(({ pattern, validator, near, standalone }) => ({ pattern, validator, near, standalone })),
    ];
  }
  const mayFit = (field: string): boolean => squeeze(name).includes(squeeze(field.split('.').at(-1)!));
  return [
    ...[...fields, ...containers].filter(mayFit).map((field) => ({ fields: [field] })),
    ...paths.map((path) => ({ paths: [path] })),
    ...contexts.map((context) => ({ contexts: [context] })),
  ];
}

/** A pack's longer patterns and lists of words would bury the point. */
function phraseFor(part: Part): string {
  if (part.pattern && part.pattern.length > MAX_PATTERN_SHOWN) return 'what fits one of its patterns, as this does';
  const [phrase] = phrasesFor(selectorsOf({ id: '', ...part }));
  return phrase!.replace(/("[^"]*" or "[^"]*")(?: or "[^"]*"){2,}/g, '$1 or the like');
}

/** The rules alone do not find it in its line, but the engine does. */
function isRepeat({ text, selection }: Excerpt, engine: Engine): boolean {
  const { start, end } = lineAround(text, selection.start);
  const line = text.slice(start, end);
  const span = { start: selection.start - start, end: selection.end - start };
  return (
    !holderOf(engine.findAt(line, engine.policy.root, false), span) && Boolean(holderOf(engine.findAll(line), span))
  );
}

/** What the rule hides that this is a case of. Nothing if no single part accounts for the finding. */
export function whyFound(log: Log, mark: Mark, draft: RuleDraft): string | undefined {
  const excerpt = new Excerpt(log, mark);
  const entry = draft.rule(mark.rule)?.entry;
  const part = entry && partsOf(entry, mark).find((one) => holderOf(excerpt.marksBy(one), excerpt.selection));
  if (part) return phraseFor(part);
  return !mark.isNamed && isRepeat(excerpt, draft.engine) ? 'the repeats of what it finds by name' : undefined;
}
