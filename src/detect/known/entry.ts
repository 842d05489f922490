// What a value is worth as evidence: whether it is looked for at all, where, and what may be done to it.
import vocabulary from '../../../rules/vocabulary/known.json';
import { isReversible, type Policy, type Rule } from '../policy.js';

export interface Entry {
  readonly value: string;
  readonly rule: Rule;
  /** Short or common, so it counts only where it stands as a whole item. */
  readonly isWeak: boolean;
  /** A name of one word, which in a path or a dotted id is more often a product's or a place's. */
  readonly isLoneName: boolean;
  /** It may be the log's own text, typed in by someone who wants that erased. */
  readonly isDoubtful: boolean;
}

const COMMON_WORDS = new Set(vocabulary.commonWords);
const NO_VALUES = new Set(vocabulary.noValues);
const OWN_FIELDS = new Set(vocabulary.ownFields);
/** They hide a value because its name is not known, which says nothing about the value. */
const GUESSING_RULES = new Set(vocabulary.guessingRules);
const NAME_RULES = new Set(vocabulary.nameRules);
const SHAPES = new Map(Object.entries(vocabulary.shapes).map(([id, shape]) => [id, new RegExp(`^(?:${shape})$`, 's')]));

/** Two characters make a name in the scripts from U+2E80 on. */
const IDEOGRAPHS = /^[\u2e80-\ud7ff]{2}/;
const SHORT = /^(?:.{0,3}|(?=.*\d).{0,5}|(\d)\1*|\p{Ll}{0,6}|\p{Lu}{0,4}|[^\p{L}\p{N}]*)$/su;
const MAX_PHRASE = 200;

/** A field in which a log describes the event itself, such as its level or status code. */
export const isOwnField = (name: string): boolean =>
  OWN_FIELDS.has(
    name
      .slice(name.lastIndexOf('.') + 1)
      .replace(/[_-]/g, '')
      .toLowerCase(),
  );

/** Nothing for a value that says too little to be looked for. */
export function toEntry(value: string, rule: Rule): Entry | undefined {
  const isIdeographic = IDEOGRAPHS.test(value);
  if ((value.length < 3 && !isIdeographic) || GUESSING_RULES.has(rule.id)) return undefined;
  const phrase = value.slice(0, MAX_PHRASE).toLowerCase();
  if (NO_VALUES.has(phrase)) return undefined;
  const words = phrase.split(' ');
  const common = words.filter((word) => COMMON_WORDS.has(word)).length;
  const shape = SHAPES.get(rule.id);
  const isDoubtful = shape ? !shape.test(value) : common > 0;
  // Words in the field for a code are no code, and without a key even encrypting would erase them.
  if (shape && isDoubtful && (words.length > 1 || !/\d/.test(value))) return undefined;
  const isWeak = common === words.length || (!isIdeographic && SHORT.test(value));
  return { value, rule, isWeak, isLoneName: NAME_RULES.has(rule.id) && /^[A-Za-z]+$/.test(value), isDoubtful };
}

export const strengthOf = ({ rule, isDoubtful }: Entry): number => (isDoubtful ? 0 : rule.strength);

/** The entry's rule as it is in force, which a reload may have changed. One that a reload removed still serves. */
export function ruleOf(entry: Entry, { rules }: Policy): Rule {
  const rule =
    rules[entry.rule.order] === entry.rule ? entry.rule : (rules.find(({ id }) => id === entry.rule.id) ?? entry.rule);
  return entry.isDoubtful && !isReversible(rule)
    ? { ...rule, action: 'encrypt', strength: 0, searchable: false }
    : rule;
}
