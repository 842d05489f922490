// What the edits hide more and less than the rule file did at the start: in words, and counted on the log.
import type { Mark } from '../marks.js';
import type { Review } from '../rule-draft.js';
import { byId, counted, element, note, redraw, type Child } from './dom.js';
import { groupBy } from './rule-list.js';

type Changes = NonNullable<Review['loaded']>['changes'];

const HEADINGS = { less: 'Hides less', more: 'Hides more', other: 'Other changes' };

export interface Shifts {
  readonly more: readonly Mark[];
  readonly less: readonly Mark[];
}

export function showChanges(changes: Changes, shifts: Shifts, step: (marks: readonly Mark[]) => void): void {
  const section = (effect: keyof typeof HEADINGS): Child[] => {
    const sentences = changes.filter((change) => change.effect === effect).map(({ text }) => element('li', {}, text));
    const counts = [...groupBy(effect === 'other' ? [] : shifts[effect], ({ rule }) => rule)].map(([rule, marks]) => {
      const verb = effect === 'more' ? 'newly hidden by' : 'no longer hidden by';
      const show = element(
        'button',
        { id: `${effect}:${rule}`, className: 'small', onclick: () => step(marks) },
        'Show',
      );
      return element(
        'li',
        {},
        note(`In this log: ${counted(marks.length, 'value')} ${verb} `, element('b', {}, rule)),
        show,
      );
    });
    const items = [...sentences, ...counts];
    return items.length > 0
      ? [element('h3', {}, HEADINGS[effect]), element('ul', { className: effect }, ...items)]
      : [];
  };
  const sections = (['less', 'more', 'other'] as const).flatMap(section);
  const lead =
    sections.length > 0 ? 'Compared with the rules at the start.' : 'The rules are as they were at the start.';
  redraw(byId('changes-panel'), [element('p', { className: 'note' }, lead), ...sections]);
  byId('change-count').textContent = changes.length > 0 ? String(changes.length) : '';
}
