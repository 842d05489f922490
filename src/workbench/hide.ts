// "Hide this": the ways to hide a selection. Each is tried with the engine, and only "own name" holds the selection.
import { squeeze } from '../detect/names/fields.js';
import type { RuleEntry } from '../rules/rule-file.js';
import type { Span } from '../text/span.js';
import { Excerpt } from './excerpt.js';
import { waysToSwitchOn, type WayToSwitchOn } from './known.js';
import { layoutOf, literal, type Layout } from './layout.js';
import type { Log } from './marks.js';
import { nameOfValue, selectedName } from './names.js';
import type { RuleDraft } from './rule-draft.js';

export interface WayToAdd {
  readonly kind: 'name' | 'own name' | 'layout' | 'words' | 'wide name';
  /** The name, or a made-up value. */
  readonly subject: string;
  /** The rule to create, unless the user chooses one to add to. */
  readonly rule: RuleEntry;
}

export type WayToHide = WayToSwitchOn | WayToAdd;

/** A prefix says what kind of number follows, as in `MBR-204817` or `cus_9xK2`. */
const PREFIX = /^(?:[A-Z]{2,6}[-_/#]?(?=\d)|(?:[A-Z]{2,6}|[a-z]{2,6})[-_](?=.*\d))/;
const LEADING_WORDS = /(?<![\p{L}\d@._-])\p{Ll}+(?: \p{Ll}+)?[:=]? ["']?$/u;

const MAX_VALUE_LENGTH = 200;
const MAX_SELECTION = 20_000;

/** A prefix is no part of the secret if the log has another value with it. */
function prefixedLayout(value: string, log: string): Layout | undefined {
  const prefix = PREFIX.exec(value)?.[0];
  if (!prefix) return undefined;
  const rest = layoutOf(value.slice(prefix.length));
  const pattern = literal(prefix).pattern + rest.pattern;
  for (const [other] of log.matchAll(new RegExp(pattern, 'gu')))
    if (other !== value) return { pattern, example: prefix + rest.example };
  return undefined;
}

function idFor(words: string, draft: RuleDraft): string {
  const spelled = words
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .replace(/([a-z])([A-Z])/g, '$1-$2')
    .toLowerCase();
  const stem =
    spelled
      .match(/[a-z\d]+/g)
      ?.join('-')
      .slice(0, 48) ?? 'own-rule';
  let id = stem;
  for (let counter = 2; draft.rule(id); counter++) id = `${stem}-${counter}`;
  return id;
}

function byName(name: string, draft: RuleDraft, kind: WayToAdd['kind'] = 'name'): WayToAdd {
  const examples = { match: [{ [name]: 'made up' }] };
  return { kind, subject: name, rule: { id: idFor(name, draft), fields: [name], action: 'encrypt', examples } };
}

function waysToAdd(log: Log, selection: Span, excerpt: Excerpt, draft: RuleDraft): WayToAdd[] {
  const { value } = excerpt;
  const under = nameOfValue(excerpt);
  const name = under?.isWide ? undefined : under?.name;
  const ownName = name === undefined && selectedName(excerpt);
  const wide = under?.isWide ? [byName(under.name, draft, 'wide name')] : [];
  const works = ({ rule }: WayToAdd): boolean => Boolean(excerpt.markUnder(draft.edited([{ kind: 'create', rule }])));
  // A key may be personal data itself, and then only the name above it hides it.
  if (ownName) return [byName(ownName.name, draft, 'own name'), ...wide.filter(works)];

  const ways = name === undefined ? [] : [byName(name, draft)];
  const offer = (kind: WayToAdd['kind'], id: string, { pattern, example }: Layout): void => {
    if (value.length > MAX_VALUE_LENGTH || value.includes('\n') || example.includes(value)) return;
    const examples = { match: [example] };
    const rule = { id: idFor(name ?? id, draft), pattern, standalone: true, action: 'encrypt', examples };
    ways.push({ kind, subject: example, rule });
  };
  const layout = layoutOf(value);
  const prefixed = prefixedLayout(value, log.text);
  const words = LEADING_WORDS.exec(log.text.slice(Math.max(0, selection.start - 80), selection.start))?.[0];
  // Any word has the layout of a name, and any count that of a short number.
  const isDistinct = /\d/.test(value) && value.length >= (/\D/.test(value) ? 6 : 8);
  if (prefixed) offer('layout', `${PREFIX.exec(value)![0]} number`, prefixed);
  if (isDistinct) offer('layout', 'reference', layout);
  if (words && !prefixed && name === undefined)
    offer('words', words, {
      pattern: `${literal(words).pattern}(?P<value>${layout.pattern})`,
      example: words + layout.example,
    });
  return [...ways, ...wide].filter(works);
}

/** The likeliest first. */
export function waysToHide(log: Log, selection: Span, draft: RuleDraft): WayToHide[] {
  const excerpt = new Excerpt(log, selection);
  if (excerpt.value.length > MAX_SELECTION || squeeze(excerpt.value) === '') return [];
  return [...waysToSwitchOn(excerpt, draft), ...waysToAdd(log, selection, excerpt, draft)];
}
