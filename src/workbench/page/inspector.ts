// What happens to the selection and why, beside the ways to change that.
import type { NearMiss } from '../../redact/near-misses.js';
import type { Edit } from '../edits.js';
import type { WayToAdd, WayToHide } from '../hide.js';
import type { WayToLeave } from '../leave.js';
import type { Mark } from '../marks.js';
import type { RuleRow } from '../rule-draft.js';
import { byId, code, element, inColourOf, note, redraw, type Child } from './dom.js';

export type Apply = (edits: readonly Edit[], done: string) => void;

const OUTCOMES: Readonly<Record<string, string>> = {
  encrypt: 'Encrypted: the app writes a token, which a key can open.',
  mask: 'Masked for good. Part of the value stays readable.',
  hash: 'Hashed for good: the app writes a fingerprint.',
  replace: 'Replaced for good. No key brings it back.',
  drop: 'Dropped for good, in JSON together with its name.',
};

const paragraph = (...children: Child[]): HTMLElement => element('p', {}, ...children);
const key = (name: string): HTMLElement => element('kbd', {}, name);
const shown = (value: string): HTMLElement => Object.assign(code(value), { className: 'value' });

function show(title: string, facts: readonly Child[], right: HTMLElement): void {
  redraw(byId('inspector'), [element('div', {}, element('h3', {}, title), ...facts), right]);
  byId('inspector').inert = false;
}

/** Its offers hold for one log and one rule file, and can be taken once. */
export const suspendInspector = (): void => void (byId('inspector').inert = true);

const aside = (title: string, ...lines: Child[]): HTMLElement => element('div', {}, element('h3', {}, title), ...lines);

function choiceForm(
  title: string,
  choices: Child[][],
  button: string,
  submit: (index: number) => void,
  extra?: Child,
  choose?: (index: number) => void,
): HTMLElement {
  const radios = choices.map((_, index) =>
    element('input', { type: 'radio', name: 'way', checked: index === 0, onchange: () => choose?.(index) }),
  );
  const onsubmit = (event: Event): void => {
    event.preventDefault();
    suspendInspector();
    submit(radios.findIndex(({ checked }) => checked));
  };
  return element(
    'form',
    { onsubmit },
    element('h3', {}, title),
    ...choices.map((choice, index) => element('label', {}, radios[index], element('span', {}, ...choice))),
    element('div', { className: 'submit' }, element('button', { id: 'apply', className: 'primary' }, button), extra),
  );
}

export function showHelp(): void {
  const sample = (className: string, text: string): HTMLElement => element('span', { className }, text);
  show(
    'Try the rules on a log',
    [
      paragraph('Paste or drop a log over the sample.'),
      paragraph('Choose a ', inColourOf('email', sample('', 'finding')), ' to see which rule hid it, or to leave it.'),
      paragraph('Choose a ', sample('miss', 'near miss'), ' to see why a rule left it alone.'),
      paragraph('Select a value that was missed, or its name, to hide it.'),
    ],
    aside(
      'By keyboard',
      paragraph(key('F8'), ' and ', key('Shift'), ' ', key('F8'), ' go to the next finding and the one before.'),
      paragraph(key('Shift'), ' and the arrow keys select text.'),
      paragraph(
        key('Ctrl'),
        ' ',
        key('Enter'),
        ' goes to “Hide this” or “Leave this”, and ',
        key('Esc'),
        ' goes back.',
      ),
    ),
  );
}

function describeLeaving({ subject, alsoLeaves }: WayToLeave): Child[] {
  return alsoLeaves
    ? [
        'Whatever is named ',
        code(subject),
        ', and every name that ends in it, such as ',
        code(alsoLeaves),
        note('Also in URLs. The value stays out of the rule file.'),
      ]
    : ['Only the value ', code(subject), note('This puts it into the rule file. Not for real data.')];
}

export interface Chosen {
  readonly value: string;
  readonly mark: Mark;
  readonly rule: RuleRow | undefined;
  readonly why: string | undefined;
}

export function showFinding({ value, mark, rule, why }: Chosen, ways: readonly WayToLeave[], apply: Apply): void {
  const leave = (index: number): void => {
    const { edits } = ways[index]!;
    apply(edits, `Added an exemption to ${edits.map(({ id }) => `“${id}”`).join(' and ')}.`);
  };
  show(
    'Finding',
    [
      paragraph(inColourOf(mark.rule, shown(value)), ...(mark.name ? [note(' under the name ', code(mark.name))] : [])),
      paragraph('Rule ', element('b', {}, mark.rule), ` hides ${why ?? 'this'}.`),
      rule && note(OUTCOMES[rule.action], mark.inner && ` Before that, ${mark.inner.join(' and ')} applies inside it.`),
      rule?.description && note(rule.description),
    ],
    ways.length > 0
      ? choiceForm('What to leave alone', ways.map(describeLeaving), 'Leave this', leave)
      : aside(
          'What to leave alone',
          paragraph('No simple exemption leaves this alone. Switch the rule off, or narrow it in the rule file.'),
        ),
  );
}

function describeHiding(way: WayToHide): Child[] {
  const { kind, subject } = way;
  if ('edit' in way)
    return [`Switch on the ${kind} `, code(subject), ', which knows this value', note(way.description)];
  if (kind === 'own name')
    return [
      'Take ',
      code(subject),
      ' as a field’s name, and hide its value',
      note('The selected text stays visible, and goes into the rule file. Not for personal data.'),
    ];
  const kept = 'The name stays visible, and goes into the rule file.';
  if (kind === 'name') return ['Whatever is named ', code(subject), note(kept)];
  if (kind === 'wide name')
    return ['All of whatever is named ', code(subject), note(`That is more than you selected. ${kept}`)];
  return [kind === 'layout' ? 'Any value laid out like ' : 'What follows the same words, as in ', code(subject)];
}

function editToHide({ rule }: WayToAdd, target: string): Edit {
  if (!target) return { kind: 'create', rule };
  if (rule.fields) return { kind: 'add', id: target, list: 'fields', item: rule.fields[0] };
  return { kind: 'add', id: target, list: 'patterns', item: { pattern: rule.pattern, standalone: rule.standalone } };
}

export interface Selection {
  readonly value: string;
  readonly misses: readonly NearMiss[];
  /** The rule that hid it at the start. */
  readonly formerRule?: string;
  readonly isPartlyHidden: boolean;
}

export function showSelection(
  { value, misses, formerRule, isPartlyHidden }: Selection,
  ways: readonly WayToHide[],
  rules: readonly RuleRow[],
  apply: Apply,
): void {
  const target = element(
    'select',
    { ariaLabel: 'The rule to hide it with' },
    element('option', { value: '' }, 'with a new rule'),
    ...rules.filter(({ isOn }) => isOn).map(({ id }) => element('option', { value: id }, `with the rule ${id}`)),
  );
  const hide = (index: number): void => {
    const way = ways[index]!;
    if ('edit' in way) return apply([way.edit], `Switched on the ${way.kind} “${way.subject}”.`);
    apply(
      [editToHide(way, target.value)],
      target.value ? `Added to the rule “${target.value}”.` : `Added the rule “${way.rule.id}”.`,
    );
  };
  // A pack or rule that is switched on needs no other rule.
  const choose = (index: number): void => void (target.disabled = 'edit' in ways[index]!);
  if (ways.length > 0) choose(0);
  const reasons = [
    ...(formerRule ? [paragraph('At the start, rule ', element('b', {}, formerRule), ' hid this.')] : []),
    ...misses.map(({ rule, reason }) => paragraph('Rule ', element('b', {}, rule), ` leaves it alone: ${reason}.`)),
  ];
  show(
    formerRule ? 'No longer hidden' : misses.length > 0 ? 'Near miss' : 'Not hidden',
    [
      paragraph(shown(value)),
      ...(reasons.length > 0
        ? reasons
        : [paragraph(isPartlyHidden ? 'The rules select only part of this.' : 'No rule selects this.')]),
    ],
    ways.length > 0
      ? choiceForm('What to hide', ways.map(describeHiding), 'Hide this', hide, target, choose)
      : aside(
          'What to hide',
          paragraph('No simple rule hides this: it has no name or layout of its own, or is exempt from all rules.'),
          note('Select one whole value or its name, or ask for the app to log it under a name.'),
        ),
  );
}

export function showPaused(): void {
  show(
    'Paused',
    [paragraph('The rule file has an error. Any result shown is that of its last good version.')],
    aside('To go on', paragraph('Correct the rule file, or choose Undo.')),
  );
}
