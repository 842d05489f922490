// From a rule's `fields`, `containers` and `contexts` to selectors.
import { FieldIndex } from '../detect/names/fields.js';
import { RANKS, type Selectors, type ValueTest } from '../detect/names/selectors.js';
import type { Rule } from '../detect/policy.js';
import { compileWhole } from './regex.js';
import type { ContextEntry, RuleEntry, ValueEntry } from './rule-file.js';
import { anyTest, signOf } from './shapes.js';

const indexOf = (fields: readonly string[] | undefined): FieldIndex | undefined =>
  fields?.length ? FieldIndex.of(fields) : undefined;

const valueTest = ({ value, shapes = [] }: ValueEntry): ValueTest | undefined =>
  anyTest(shapes, value === undefined ? [] : [compileWhole(value)]);

const valueSign = ({ value, shapes = [] }: ValueEntry): RegExp | undefined =>
  value === undefined ? signOf(shapes) : undefined;

/** A field such as `patient.name` is also a name under a parent. */
export function addField(selectors: Selectors, rule: Rule, field: string, isWhole = true): void {
  selectors.add({ rule, isWhole, rank: RANKS.field }, { end: [field] });
  const parts = field.split(/[.[\]]+/).filter((part) => part !== '' && part !== '*');
  if (parts.length < 2) return;
  const parent = [parts.slice(0, -1).join('.')];
  selectors.add({ rule, isWhole, rank: RANKS.field, under: indexOf(parent) }, { whole: parts.slice(-1), parent });
}

function addContext(selectors: Selectors, rule: Rule, context: ContextEntry): void {
  const { fields, names, words, except, under, beside } = context;
  const fits = valueTest(context);
  selectors.add(
    {
      rule,
      isWhole: !fits,
      rank: RANKS.context,
      fits,
      sign: valueSign(context),
      under: indexOf(under),
      beside: beside && { names: indexOf(beside.fields), fits: valueTest(beside), sign: valueSign(beside) },
    },
    { end: fields, whole: names, anywhere: words, exception: except, parent: under, neighbour: beside?.fields },
  );
}

export function addSelectors(selectors: Selectors, rule: Rule, entry: RuleEntry): void {
  // A card field may hold a brand or an object, so it is not hidden whole: the detector reads it as a card word.
  if (!rule.mask.card) for (const field of entry.fields ?? []) addField(selectors, rule, field);
  for (const field of entry.containers ?? []) addField(selectors, rule, field, false);
  for (const context of entry.contexts ?? []) addContext(selectors, rule, context);
  for (const field of entry.allow?.fields ?? []) selectors.allow(field, rule);
}
