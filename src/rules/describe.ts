// A rule in plain words: what it selects, what it leaves alone, and what it does with a value.
import { squeeze } from '../detect/names/fields.js';
import { splitPath } from '../detect/names/paths.js';
import { isCard } from '../detect/validators/card.js';
import { escapeControls } from '../text/characters.js';
import { hideKeys } from '../tokens/key-shape.js';
import type { AllowList, ContextEntry, PatternEntry, RuleEntry, ValueEntry } from './rule-file.js';
import type { LoadedRule } from './rule-set.js';

/** One entry of one of a rule's lists. */
export interface Item {
  /** The setting that holds it, such as `fields` or `allow.values`. */
  readonly setting: keyof typeof KINDS;
  /** The same for all spellings that mean the same. */
  readonly key: string;
  readonly label: string;
  /** For a pattern, what narrows it. */
  readonly narrowing?: PatternEntry;
}

/** What stands before one item of a setting, and before several. Without these, each item speaks for itself. */
const KINDS = {
  detector: [],
  fields: ['the name', 'the names'],
  containers: ['plain values named', 'plain values named'],
  contexts: [],
  paths: ['the path', 'the paths'],
  patterns: [],
  'card words': ['numbers near the card word', 'numbers near the card words'],
  'allow.values': ['the value', 'the values'],
  'allow.patterns': ['values that match', 'values that match'],
  'allow.shapes': ['values of the shape', 'values of the shapes'],
  'allow.fields': ['the name', 'the names'],
  'allow.paths': ['the path', 'the paths'],
} as const;

const DETECTED: Readonly<Record<string, string>> = {
  card: 'card numbers',
  email: 'email addresses',
  iban: 'IBANs',
  pem: 'private keys in PEM form',
  'url-password': 'passwords in URLs',
};

/** A setting that names a choice may be in any case. */
export const chosen = (name: string | undefined): string | undefined => name?.trim().toLowerCase();

export const isCardRule = ({ detector }: RuleEntry): boolean => chosen(detector) === 'card';

export const nameKey = (name: string): string =>
  name
    .split(/[.[\]]+/)
    .map(squeeze)
    .filter(Boolean)
    .join('.')
    .replaceAll('ß', 'ss');

/** Patterns keep their backslashes, so that they read as they run. */
export const quoted = (text: string): string => `"${escapeControls(hideKeys(text))}"`;

const withoutCards = (text: string): string =>
  text.replace(/\d(?:[ .-]?\d){11,18}/g, (number) => (isCard(number) ? number.replace(/\d(?=.{4})/g, '*') : number));

const anyOf = (names: readonly string[]): string =>
  clauses([names.slice(0, -1).map(quoted).join(', '), ...names.slice(-1).map(quoted)], ' or ');

const clauses = (parts: readonly (string | false | undefined)[], joiner: string): string =>
  parts.filter(Boolean).join(joiner);

const valueClause = ({ value, shapes }: ValueEntry): string =>
  clauses([value && `matches ${quoted(value)}`, shapes && `has the shape ${anyOf(shapes)}`], ' or ');

function contextLabel(context: ContextEntry): string {
  const { fields, names, words, except, under, beside } = context;
  const name = clauses(
    [fields && `ends with ${anyOf(fields)}`, names && `is ${anyOf(names)}`, words && `holds ${anyOf(words)}`],
    ', or ',
  );
  const member = beside?.fields ? anyOf(beside.fields) : 'a member';
  return clauses(
    [
      name ? `a name that ${name}` : 'any name',
      except && `without ${anyOf(except)}`,
      under && `under ${anyOf(under)}`,
      beside && clauses([`beside ${member}`, valueClause(beside)], ' that '),
      valueClause(context) && `if its value ${valueClause(context)}`,
    ],
    ', ',
  );
}

function patternItem(narrowing: PatternEntry): Item {
  const { pattern, near, validator, standalone } = narrowing;
  const parts = [
    `matches of ${quoted(pattern)}`,
    standalone && 'that stand alone',
    Boolean(near?.length) && `near ${anyOf(near!)}`,
    validator && `if they pass the ${quoted(validator)} check`,
  ];
  return { setting: 'patterns', key: pattern, label: clauses(parts, ' '), narrowing };
}

function contextItem(context: ContextEntry): Item {
  const label = contextLabel(context);
  return { setting: 'contexts', key: label, label };
}

const itemsOf = (setting: Item['setting'], list: readonly string[] = [], keyOf = (text: string) => text): Item[] =>
  list.map((text) => ({ setting, key: keyOf(text), label: quoted(withoutCards(text)) }));

const pathKey = (path: string): string => splitPath(path).join('.');

export function selectorsOf(entry: RuleEntry): Item[] {
  const { pattern, patterns = [], contexts = [] } = entry;
  const detector = chosen(entry.detector);
  return [
    ...(detector ? [{ setting: 'detector', key: detector, label: DETECTED[detector] ?? detector } as const] : []),
    ...itemsOf(isCardRule(entry) ? 'card words' : 'fields', entry.fields, nameKey),
    ...itemsOf('containers', entry.containers, nameKey),
    ...itemsOf('paths', entry.paths, pathKey),
    ...contexts.map(contextItem),
    ...[...(pattern === undefined ? [] : [{ ...entry, pattern }]), ...patterns].map(patternItem),
  ];
}

export const exemptionsOf = ({ values, patterns, shapes, fields, paths }: AllowList = {}): Item[] => [
  ...itemsOf('allow.values', values, (value) => chosen(value)!),
  ...itemsOf('allow.patterns', patterns),
  ...itemsOf('allow.shapes', shapes),
  ...itemsOf('allow.fields', fields, nameKey),
  ...itemsOf('allow.paths', paths, pathKey),
];

export const bySetting = (items: readonly Item[]): Item[][] =>
  [...new Set(items.map(({ setting }) => setting))].map((setting) => items.filter((item) => item.setting === setting));

/** One phrase for each list of words, and one for each pattern or context. */
export const phrasesFor = (items: readonly Item[]): string[] =>
  bySetting(items).flatMap((group) => {
    const labels = group.map(({ label }) => label);
    const opening = (KINDS[group[0]!.setting] as readonly string[])[group.length === 1 ? 0 : 1];
    return opening ? `${opening} ${labels.join(', ')}` : labels;
  });

export const describeRule = ({ entry }: LoadedRule): { selects: string[]; exempts: string[] } => ({
  selects: phrasesFor(selectorsOf(entry)),
  exempts: phrasesFor(exemptionsOf(entry.allow)),
});

/** What a rule's mask leaves in the clear. */
export function keptBy(entry: RuleEntry): { keep: string | undefined; prefix: number; suffix: number } {
  const { keep, prefix = isCardRule(entry) ? 6 : 0, suffix = 4 } = entry.mask ?? {};
  return keep === undefined ? { keep, prefix, suffix } : { keep: chosen(keep), prefix: 0, suffix: 0 };
}

export function keepsMore(entry: RuleEntry, other: RuleEntry): boolean {
  const [is, was] = [keptBy(entry), keptBy(other)];
  return is.prefix > was.prefix || is.suffix > was.suffix || (is.keep ?? was.keep) !== was.keep;
}

export function describeKept(entry: RuleEntry): string {
  const { keep, prefix, suffix } = keptBy(entry);
  const ends = clauses([prefix > 0 && `first ${prefix}`, suffix > 0 && `last ${suffix}`], ' and ');
  return keep ? `the ${keep}` : ends ? `the ${ends} ${isCardRule(entry) ? 'digits' : 'characters'}` : 'nothing';
}

export const describeAction = ({ entry, action }: LoadedRule): string =>
  action === 'mask' ? `mask, showing ${describeKept(entry)}` : action + (entry.searchable ? ', searchable' : '');
