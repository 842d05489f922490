// What a key may be in a record, where one member says what another holds.
import { detached } from '../../text/characters.js';
import { WORDS } from '../vocabulary.js';
import { squeeze } from './fields.js';

/**
 * `content` is less certain to be the value than `value` is, and `kind` to be its name than `name` is.
 * A `change`, such as `from` or `to`, is so uncertain that it needs a `name`.
 */
export type Role = 'value' | 'content' | 'change' | 'parameters' | 'rows';
export type Telling = 'name' | 'kind' | 'statement' | 'command' | 'columns';

const MAX_KEY_LENGTH = 24;
const MAX_CACHED_KEYS = 2000;

const ROLES = new Map<string, Role>([
  ...WORDS.recordValues.map((word) => [word, 'value'] as const),
  ...WORDS.recordContents.map((word) => [word, 'content'] as const),
  ...WORDS.recordChanges.map((word) => [word, 'change'] as const),
  ...WORDS.rows.map((word) => [word, 'rows'] as const),
  ...WORDS.parameters.map((word) => [word, 'parameters'] as const),
]);

export const roleOf = (key: string): Role | undefined =>
  key.length > MAX_KEY_LENGTH ? undefined : ROLES.get(squeeze(key));

export const isRecordValue = (key: string): boolean => WORDS.recordValues.includes(squeeze(key));

const TELLERS: Readonly<Record<Telling, readonly string[]>> = {
  name: WORDS.recordNames,
  kind: WORDS.recordKinds,
  statement: WORDS.statements,
  command: WORDS.commands,
  columns: WORDS.columnLists,
};
const tellings = new Map<string, readonly Telling[]>();

/** What the member under a key may tell about the others. */
export function tellingsOf(key: string): readonly Telling[] {
  if (key.length > MAX_KEY_LENGTH) return [];
  let found = tellings.get(key);
  if (!found) {
    const word = squeeze(key);
    found = (Object.keys(TELLERS) as Telling[]).filter((telling) => TELLERS[telling].includes(word));
    if (tellings.size >= MAX_CACHED_KEYS) tellings.clear();
    if (/^[A-Za-z_.-]*$/.test(key)) tellings.set(detached(key), found);
  }
  return found;
}
