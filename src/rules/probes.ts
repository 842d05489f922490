// Made-up log lines on which rules are likely to find something, to see which of two rules takes a value.
import { PACKS } from './packs.js';
import { samplesOf } from './pattern-samples.js';
import type { ContextEntry, Example, RuleEntry } from './rule-file.js';
import type { LoadedRule } from './rule-set.js';

export interface Probe {
  readonly line: string;
  /** It tries a name. Its value is only a filler, which any rule might know by its shape. */
  readonly isOfName: boolean;
}

/** Between them, they have the shapes that contexts ask for. */
const FILLERS = [
  'madeUP4Key7Qx9ZZ2madeUP4Key',
  'Anna Frost',
  '536904127',
  '011000015',
  '+44 20 7946 0958',
  '1984-03-09',
  '12 Mill Lane',
  '483920',
  '12',
  'one two three four five six seven eight nine ten eleven twelve',
  '529.982.247-25',
  'ABCPE1234F',
  'ida@bank',
];

const keysOf = (path: string): string[] =>
  path
    .replace(/^\s*\$(?=[.[])/, '')
    .split(/[.[\]"']+/)
    .filter(Boolean);

const nested = (keys: readonly string[], inner: unknown): unknown =>
  keys.reduceRight((value, key) => ({ [key.startsWith('*') ? 'x' : key]: value }), inner);

function eventsOf({ fields = [], names = [], words = [], under, beside, value, shapes }: ContextEntry): unknown[] {
  const values = value === undefined ? FILLERS.slice(0, shapes ? undefined : 1) : samplesOf(value);
  const neighbour = beside && { [beside.fields?.[0] ?? 'y']: beside.value ? samplesOf(beside.value)[0] : FILLERS[2] };
  const own = [...fields, ...names, ...words];
  return (under ?? ['']).flatMap((parent) =>
    (own.length > 0 ? own : ['x']).flatMap((name) =>
      values.map((filler) => nested(keysOf(parent), { ...neighbour, [name]: filler })),
    ),
  );
}

function namedEventsOf({ fields = [], containers = [], paths = [], contexts = [] }: RuleEntry): unknown[] {
  const places = [...fields, ...containers, ...paths].map(keysOf);
  return [...places.flatMap((keys) => FILLERS.map((filler) => nested(keys, filler))), ...contexts.flatMap(eventsOf)];
}

/** A pack's patterns have examples, and a file's may have none. */
function textsOf({ pattern, near, patterns = [], add }: RuleEntry): string[] {
  return [...(pattern === undefined ? [] : [{ pattern, near }]), ...patterns, ...(add?.patterns ?? [])].flatMap((one) =>
    samplesOf(one.pattern).map((sample) => [...(one.near ?? []).slice(0, 1), sample].join(' ')),
  );
}

export function probesFor(rules: readonly LoadedRule[]): Probe[] {
  const written = rules.flatMap(({ origins }) => origins.filter(({ isPack }) => !isPack).map(({ stated }) => stated));
  // Those of a pack that is not in use still show what a detector finds.
  const entries = [...[...PACKS.values()].flatMap((pack) => pack.rules ?? []), ...written];
  const examples: Example[] = [...entries.flatMap((entry) => entry.examples?.match ?? []), ...written.flatMap(textsOf)];
  const probes = (all: readonly unknown[], isOfName: boolean): Probe[] =>
    [...new Set(all.map((one) => (typeof one === 'string' ? one : JSON.stringify(one))))].map((line) => ({
      line,
      isOfName,
    }));
  const distinct = new Map(rules.map(({ entry }) => [JSON.stringify(entry), entry]));
  return [...probes(examples, false), ...probes([...distinct.values()].flatMap(namedEventsOf), true)];
}
