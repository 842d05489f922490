// Which inherited rule an id means, and what a change makes of that rule.
import { UNLISTED } from '../detect/policy.js';
import type { AllowList, RuleEntry } from './rule-file.js';
import type { LoadedRule, Origin } from './rule-set.js';

/** The ids that the packs of the first release had. Never add to this: stored files may use any other id for their own rules. */
const FIRST_IDS: Readonly<Record<string, string>> = {
  pci: 'card cvv pin track-data',
  personal: 'email phone us-ssn iban person-name birth-date postal-address',
  credentials: 'password pwd secret authorization auth cookie jwt private-key url-password vendor-key',
  network: 'ipv4 ipv6 mac',
  'national-ids':
    'uk-nino uk-nhs ca-sin in-aadhaar in-pan br-cpf cn-resident-id es-dni fr-nir it-codice-fiscale nl-bsn au-tfn',
  'whole-message': 'whole-message',
};

/** The settings that say what a rule selects. */
export const SELECTORS = ['fields', 'containers', 'contexts', 'paths', 'pattern', 'patterns', 'detector'] as const;

export const selectsSomething = (entry: RuleEntry): boolean =>
  SELECTORS.some((key) => (Array.isArray(entry[key]) ? entry[key].length > 0 : entry[key] !== undefined));

export const isFromReadable = ({ path }: Origin): boolean => path[0] === 'readable';

export const isBuiltIn = (origin: Origin): boolean => origin.isPack || isFromReadable(origin);

const isFirst = ({ isPack, document, stated }: Origin): boolean =>
  isPack && (FIRST_IDS[document.name]?.split(' ').includes(stated.id) ?? false);

/**
 * The rule that `origin` changes, if any. A built-in rule with a later id is changed only by an entry that could not
 * stand alone. One that could is the file's own rule, and both are in force.
 */
export function ruleChangedBy(origin: Origin, rules: readonly LoadedRule[]): LoadedRule | undefined {
  const { stated } = origin;
  const namesakes = rules.filter(({ entry }) => entry.id === stated.id);
  const builtIn = namesakes.find(({ origins }) => isBuiltIn(origins[0]!));
  const own = namesakes.find((rule) => rule !== builtIn);
  if (isBuiltIn(origin)) return isFirst(origin) ? (builtIn ?? own) : builtIn;
  const standsAlone = selectsSomething(stated) && !stated.add;
  return own ?? (standsAlone && !builtIn?.origins.some(isFirst) ? undefined : builtIn);
}

const defined = <T extends object>(object: T): T =>
  Object.fromEntries(Object.entries(object).filter(([, value]) => value !== undefined)) as T;

/** Each list of `more` goes behind the one of the same name. */
export function withLists<T extends object>(base: T, more: object | undefined): T {
  const joined = { ...base } as Record<string, unknown[] | undefined>;
  for (const [key, list] of Object.entries(more ?? {}))
    if (Array.isArray(list)) joined[key] = [...new Set<unknown>([joined[key] ?? [], list].flat())];
  return joined as T;
}

export function changed(inherited: RuleEntry | undefined, { add, ...stated }: RuleEntry): RuleEntry {
  // To state "fields" is to say "only these names", wherever the inherited rule keeps its own.
  const names = stated.fields && { containers: undefined, contexts: undefined };
  const entry = defined({ ...inherited, ...names, ...defined(stated), mask: { ...inherited?.mask, ...stated.mask } });
  const allow = add?.allow && { allow: withLists<AllowList>(entry.allow ?? {}, add.allow) };
  return { ...withLists(entry, add), ...allow };
}

/** What `readable` stands for. The level stays, or the event could not be routed. */
export const unlistedRule = (readable: readonly string[]): RuleEntry => ({
  id: UNLISTED,
  description: 'Every value that "readable" does not list.',
  paths: ['**'],
  add: { allow: { paths: [...readable, 'level'] } },
});
