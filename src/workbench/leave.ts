// "Leave this": the exemptions that would undo a finding. Each is tried with the engine.
import { longerName } from '../rules/name-endings.js';
import { decodeFully } from '../text/encodings.js';
import type { Edit, List } from './edits.js';
import { Excerpt } from './excerpt.js';
import type { Log, Mark } from './marks.js';
import type { RuleDraft } from './rule-draft.js';

export interface WayToLeave {
  readonly kind: 'name' | 'value';
  /** What the rule file would take in. */
  readonly subject: string;
  /** For a name, a longer one that would be left alone with it. */
  readonly alsoLeaves?: string;
  /** One for each rule that selects the value. */
  readonly edits: readonly (Edit & { kind: 'add' })[];
}

const MAX_VALUE_LENGTH = 200;

/** Once one rule lets go of a value, another may take it. */
function exempt(list: List, item: string, rule: string, excerpt: Excerpt, draft: RuleDraft): WayToLeave['edits'] {
  const edits: WayToLeave['edits'][number][] = [];
  for (let id: string | undefined = rule; id !== undefined;) {
    if (!draft.rule(id) || edits.some((edit) => edit.id === id)) return [];
    edits.push({ kind: 'add', id, list, item });
    const trial = draft.edited(edits);
    if (!trial.ruleSet) return [];
    id = excerpt.markUnder(trial)?.rule;
  }
  return edits;
}

export function waysToLeave(log: Log, mark: Mark, draft: RuleDraft): WayToLeave[] {
  const excerpt = new Excerpt(log, mark);
  const { value } = excerpt;
  // Its parents would tie the exemption to one syntax, as in `query.cartToken`, and may be keys that are values.
  const names = mark.name?.match(/[^.[\]]+/g)?.slice(-1) ?? [];
  const firstThatWorks = (kind: WayToLeave['kind'], list: List, subjects: readonly string[]): WayToLeave[] => {
    for (const subject of new Set(subjects)) {
      const edits = exempt(list, subject, mark.rule, excerpt, draft);
      if (edits.length === 0) continue;
      const entries = edits.map(({ id }) => draft.rule(id)!.entry);
      return [{ kind, subject, edits, alsoLeaves: kind === 'name' ? longerName(subject, entries) : undefined }];
    }
    return [];
  };
  return [
    ...firstThatWorks('name', 'allow.fields', names),
    ...firstThatWorks('value', 'allow.values', value.length > MAX_VALUE_LENGTH ? [] : [decodeFully(value), value]),
  ];
}
