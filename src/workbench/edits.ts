// The page's buttons and switches, as changes to the text of a valid rule file.
import { parse } from 'jsonc-parser';
import { selectsSomething } from '../rules/inherit.js';
import { PACKS } from '../rules/packs.js';
import type { RuleEntry, RuleFile } from '../rules/rule-file.js';
import { appendItem, isEmptyAt, removeValue, setValue, type Path } from './jsonc-text.js';

export type List = 'fields' | 'patterns' | 'allow.fields' | 'allow.values';

export type Edit =
  | { readonly kind: 'create'; readonly rule: RuleEntry }
  | { readonly kind: 'add'; readonly id: string; readonly list: List; readonly item: unknown }
  | { readonly kind: 'switch'; readonly id: string; readonly isOn: boolean }
  | { readonly kind: 'action'; readonly id: string; readonly action: string; readonly keep?: string }
  | { readonly kind: 'pack'; readonly pack: string; readonly isOn: boolean };

/** A rule as it would be without this file. Undefined for a rule that the file defines. */
export type Inherited = (id: string) => RuleEntry | undefined;

/** The settings that are an error beside any other action. */
const SETTINGS = { mask: ['mask'], replacement: ['replace'], searchable: ['encrypt', 'hash'] };

const contentOf = (text: string): RuleFile => parse(text, [], { allowTrailingComma: true }) as RuleFile;

/** Takes any text. */
export const basesOf = (text: string): string[] =>
  [(contentOf(text) as RuleFile | undefined)?.extends ?? 'default'].flat().map(String);

/** Changes the file's entry for a rule. An entry is there only for as long as it says something. */
function changeEntry(text: string, id: string, change: (text: string, at: Path) => string): string {
  const rules = contentOf(text).rules ?? [];
  const index = rules.findIndex((rule) => rule.id === id);
  if (index < 0) return changeEntry(appendItem(text, ['rules'], { id }), id, change);
  const changed = change(text, ['rules', index]);
  return Object.keys(contentOf(changed).rules![index]!).length > 1 ? changed : removeValue(changed, ['rules', index]);
}

const stateUnless = (isImplied: boolean, text: string, path: Path, value: unknown): string =>
  isImplied ? removeValue(text, path) : setValue(text, path, value);

function switchPack(text: string, pack: string, isOn: boolean): string {
  const bases = basesOf(text);
  const listed = Array.isArray(contentOf(text).extends) ? text : setValue(text, ['extends'], bases);
  if (isOn) return appendItem(listed, ['extends'], pack);
  // What the pack brought with it stays, in its place.
  const [brought] = [PACKS.get(pack)?.extends ?? []].flat().filter((base) => !bases.includes(base));
  const at = ['extends', bases.indexOf(pack)];
  return brought ? setValue(listed, at, brought) : removeValue(listed, at);
}

/** Removes the entries that change one of a pack's rules, and cannot stand without it. */
export function withoutChangesTo(text: string, pack: string): string {
  const ids = PACKS.get(pack)?.rules?.map(({ id }) => id) ?? [];
  return (contentOf(text).rules ?? []).reduceRight(
    (edited, entry, index) =>
      ids.includes(entry.id) && (entry.add || !selectsSomething(entry))
        ? removeValue(edited, ['rules', index])
        : edited,
    text,
  );
}

export function applyEdit(original: string, edit: Edit, inherited: Inherited): string {
  if (edit.kind === 'create') return appendItem(original, ['rules'], edit.rule);
  if (edit.kind === 'pack') return switchPack(original, edit.pack, edit.isOn);
  const base = inherited(edit.id);
  return changeEntry(original, edit.id, (text, at) => {
    switch (edit.kind) {
      case 'add':
        // A list that is stated would replace the inherited one.
        return appendItem(text, [...at, ...(base ? ['add'] : []), ...edit.list.split('.')], edit.item);
      case 'switch':
        return stateUnless(edit.isOn === (base?.enabled ?? true), text, [...at, 'enabled'], edit.isOn);
      case 'action': {
        const { action, keep } = edit;
        const isImplied = base !== undefined && action === (base.action ?? 'encrypt');
        text = stateUnless(isImplied, text, [...at, 'action'], action);
        for (const [setting, actions] of Object.entries(SETTINGS))
          if (!actions.includes(action)) text = removeValue(text, [...at, setting]);
        // "prefix" and "suffix" are an error beside "keep".
        for (const key of keep ? ['prefix', 'suffix'] : []) text = removeValue(text, [...at, 'mask', key]);
        text = stateUnless(keep === undefined || keep === base?.mask?.keep, text, [...at, 'mask', 'keep'], keep);
        return isEmptyAt(text, [...at, 'mask']) ? removeValue(text, [...at, 'mask']) : text;
      }
    }
  });
}
