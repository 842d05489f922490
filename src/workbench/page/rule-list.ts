// The rules as switches, for changing them without JSON.
import type { Edit } from '../edits.js';
import type { Mark } from '../marks.js';
import type { Review, RuleRow } from '../rule-draft.js';
import { byId, counted, element, inColourOf, note, redraw, type Child } from './dom.js';

export interface RuleListActions {
  readonly edit: (edit: Edit) => void;
  readonly step: (marks: readonly Mark[]) => void;
}

const ACTIONS: readonly { readonly label: string; readonly action: string; readonly keep?: string }[] = [
  { label: 'Encrypt', action: 'encrypt' },
  { label: 'Mask', action: 'mask' },
  { label: 'Keep domain', action: 'mask', keep: 'domain' },
  { label: 'Keep subnet', action: 'mask', keep: 'subnet' },
  { label: 'Hash', action: 'hash' },
  { label: 'Replace', action: 'replace' },
  { label: 'Drop', action: 'drop' },
];

export function groupBy<T, Key>(items: readonly T[], keyOf: (item: T) => Key): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (groups.has(key)) groups.get(key)!.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

function row(
  id: string,
  { id: name, description, isOn }: Pick<RuleRow, 'id' | 'description' | 'isOn'>,
  onSwitch: (isOn: boolean) => void,
  ...controls: Child[]
): HTMLElement {
  const input = element('input', { id, type: 'checkbox', role: 'switch', checked: isOn });
  input.onchange = () => onSwitch(input.checked);
  const details = Object.assign(note(description), { title: description });
  return element('div', { className: 'rule' }, input, element('label', { htmlFor: id }, name), ...controls, details);
}

function ruleRow(rule: RuleRow, marks: readonly Mark[] | undefined, { edit, step }: RuleListActions): HTMLElement {
  const { id } = rule;
  const choices = ACTIONS.filter(
    ({ keep }) => keep === undefined || keep === rule.keep || rule.keepable.includes(keep),
  );
  const options = choices.map(({ label, action, keep }) =>
    element('option', { selected: action === rule.action && keep === rule.keep }, label),
  );
  const select = element('select', { id: `action:${id}`, ariaLabel: `Action of ${id}` }, ...options);
  select.onchange = () => edit({ kind: 'action', id, ...choices[select.selectedIndex]! });
  const count =
    marks &&
    element(
      'button',
      { id: `count:${id}`, ariaLabel: `${counted(marks.length, 'finding')} of ${id}`, onclick: () => step(marks) },
      marks.length.toLocaleString('en'),
    );
  return row(`rule:${id}`, rule, (isOn) => edit({ kind: 'switch', id, isOn }), count && inColourOf(id, count), select);
}

export function showRules(
  loaded: NonNullable<Review['loaded']>,
  marks: readonly Mark[],
  actions: RuleListActions,
): void {
  const found = groupBy(marks, ({ rule }) => rule);
  const ownFirst = loaded.rules.toSorted((a, b) => Number(a.source !== undefined) - Number(b.source !== undefined));
  redraw(byId('rule-list'), [
    ...[...groupBy(ownFirst, ({ source }) => source ?? 'This file')].flatMap(([source, rules]) => [
      element('h3', {}, source),
      ...rules.map((rule) => ruleRow(rule, found.get(rule.id), actions)),
    ]),
    loaded.packs.length > 0 && element('h3', {}, 'More packs'),
    ...loaded.packs.map(({ name: pack, ...rest }) =>
      row(`pack:${pack}`, { id: pack, ...rest }, (isOn) => actions.edit({ kind: 'pack', pack, isOn })),
    ),
  ]);
}
