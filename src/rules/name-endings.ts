// A listed name also stands for every name that ends in it.
import { startsName } from '../detect/names/fields.js';
import { nameKey } from './describe.js';
import type { RuleEntry } from './rule-file.js';

/** Whether a field of this name is one that `field` selects. */
export function endsWithField(name: string, field: string): boolean {
  const [whole, end] = [nameKey(name), nameKey(field)];
  return (
    whole.endsWith(end) &&
    Array.from(name, (_, at) => at).some((at) => startsName(name, at) && nameKey(name.slice(at)) === end)
  );
}

const namesIn = ({ fields = [], containers = [], contexts = [], examples }: RuleEntry): string[] => [
  ...fields,
  ...containers,
  ...(examples?.match ?? []).flatMap((example) => (typeof example === 'string' ? [] : Object.keys(example))),
  ...contexts.flatMap((context) => context.fields ?? []),
];

/** A longer name that ends in `field`: one that the rules know, or else a made-up one. */
export const longerName = (field: string, entries: readonly RuleEntry[]): string =>
  entries.flatMap(namesIn).find((name) => nameKey(name) !== nameKey(field) && endsWithField(name, field)) ??
  (/[_-]/.test(field) ? `user_${field}` : `user${field.charAt(0).toUpperCase()}${field.slice(1)}`);
