// From the tree of fields to what is shown: a list, a table, or a starter rule file.
import { isOwnField } from '../../detect/known/entry.js';
import { UNLISTED } from '../../detect/policy.js';
import type { RuleFile } from '../../rules/rule-file.js';
import { table } from '../terminal.js';
import { hasPersonalName, KINDS, wordsOf, type Kind } from './kinds.js';
import { FEW_WORDS, ITEM, type FieldNode } from './tree.js';

export interface Field {
  readonly path: string;
  readonly count: number;
  readonly kind: Kind;
  /** The rules that hide, or have hidden, any of its values or a part of one. */
  readonly rules: readonly string[];
  /** How many values stand in the clear, wholly or in part. */
  readonly inTheClear: number;
  readonly looksSensitive: boolean;
  readonly looksHarmless: boolean;
}

const KIND_NAMES: Partial<Record<Kind, string>> = { words: 'a few fixed words', text: 'free text' };

function kindOfField(path: string, { kinds, words, values, phrases }: FieldNode): Kind {
  const kind = KINDS.findLast((candidate) => kinds.has(candidate))!;
  // Words are known to be fixed only when they come again.
  const areFixed =
    words.size <= FEW_WORDS && (values >= 2 * words.size || (isOwnField(path) && !/m(essage|sg)$/.test(path)));
  if (!kinds.has('words') || areFixed) return kind;
  return kind !== 'text' && phrases === 0 && wordsOf(path).at(-1) === 'id' ? 'ids' : 'text';
}

function toField(path: string, node: FieldNode): Field {
  const kind = kindOfField(path, node);
  const lastWord = wordsOf(path).at(-1);
  const isConstant = kind === 'words' && node.unusual === 0;
  // A logger and an error have a `name` too, and a status text or a random id is spelt like a name or a secret.
  const looksSensitive =
    hasPersonalName(path) ||
    (lastWord === 'name' && !isConstant) ||
    (node.personal > node.values / 4 && !isOwnField(path) && lastWord !== 'id');
  const isPlain =
    kind === 'ids' ? lastWord === 'id' || lastWord === 'sku' || lastWord === 'version' : node.unusual === 0;
  // A subtree whose keys are data stays one token, keys and all.
  const hasDataKeys = path.replaceAll(ITEM, '').includes('*');
  const rules = [...node.rules].sort();
  const looksHarmless =
    isPlain &&
    !looksSensitive &&
    !hasDataKeys &&
    !['text', 'hidden', 'empty'].includes(kind) &&
    rules.every((id) => id === UNLISTED);
  return { path, count: node.values, kind, rules, inTheClear: node.clear, looksSensitive, looksHarmless };
}

function* fieldsBelow({ children }: FieldNode, above: string): Generator<Field> {
  for (const [key, node] of children) {
    const path = above === '' || key === ITEM ? above + key : `${above}.${key}`;
    if (node.values > 0) yield toField(path, node);
    yield* fieldsBelow(node, path);
  }
}

const needsAttention = ({ inTheClear, looksSensitive }: Field): boolean => inTheClear > 0 && looksSensitive;
const rank = (field: Field): number => (needsAttention(field) ? 0 : field.inTheClear > 0 ? 1 : 2);

/** Those that look sensitive and are in the clear come first, and those that are covered last. */
export const listFields = (root: FieldNode): Field[] =>
  [...fieldsBelow(root, '')].sort((a, b) => rank(a) - rank(b) || (a.path < b.path ? -1 : 1));

function coverOf(field: Field): string {
  const rules = field.rules.join(', ');
  if (field.inTheClear === 0) return rules || '-';
  return `in the clear${needsAttention(field) ? ', and looks sensitive' : ''}${rules && ` (in part: ${rules})`}`;
}

export const toTable = (fields: readonly Field[]): string =>
  table([
    ['Path', 'Count', 'Kind', 'Rule'],
    ...fields.map((field) => [field.path, String(field.count), KIND_NAMES[field.kind] ?? field.kind, coverOf(field)]),
  ]);

export function toRuleFile(fields: readonly Field[]): RuleFile {
  // A listed path opens all that is below it, in any letter case and with or without its lists.
  const stepsOf = (path: string): string[] => path.replaceAll(ITEM, '').toLowerCase().split('.');
  const closed = new Set(
    fields
      .filter(({ looksHarmless, kind }) => !looksHarmless && kind !== 'empty')
      .flatMap(({ path }) => stepsOf(path).map((_, index, steps) => steps.slice(0, index + 1).join('.'))),
  );
  // pino calls the message `msg`.
  const paths = fields
    .filter(({ path, looksHarmless }) => (looksHarmless && !closed.has(stepsOf(path).join('.'))) || path === 'msg')
    .map(({ path }) => path);
  return {
    version: 1,
    description: 'Every value that is not listed here is encrypted. Review the list before you use it.',
    readable: [...new Set(['message', ...paths.sort()])],
  };
}
