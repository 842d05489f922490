// From checked rules to the policy that the engine runs.
import { DETECTORS } from '../detect/detectors/index.js';
import { BASE64, BYTES } from '../detect/detectors/encoded.js';
import { ownKeyMatcher } from '../detect/detectors/own-key.js';
import { ENCODED } from '../detect/find-in-text.js';
import { Gate } from '../detect/gate/gate.js';
import { nameMatchers } from '../detect/names/matchers.js';
import { Selectors } from '../detect/names/selectors.js';
import { PathIndex, splitPath } from '../detect/names/paths.js';
import { patternMatcher } from '../detect/detectors/pattern.js';
import { Places } from '../detect/names/place.js';
import { builtInRule, UNLISTED, type Matcher, type Policy, type Rule } from '../detect/policy.js';
import { marker, MARKER_REASONS } from '../detect/redacted.js';
import type { Validator } from '../detect/validators/index.js';
import { decodeFully } from '../text/encodings.js';
import { addField, addSelectors } from './compile-names.js';
import { NORMALISERS } from './normalisers.js';
import { shapeOf } from './pattern-shape.js';
import { compileRegex, compileWhole } from './regex.js';
import type { AllowList, PatternEntry } from './rule-file.js';
import { isEnabled, type LoadedRule, type RuleSet } from './rule-set.js';
import { anyTest } from './shapes.js';
import { choose } from './suggest.js';

/** The less an action leaves of a value, the stronger it is. */
const STRENGTHS: Readonly<Record<string, number>> = { encrypt: 0, mask: 1, hash: 2, replace: 4, drop: 5 };
const PLUG_IN_STRENGTH = 3;

export const BUILT_IN_ACTIONS = Object.keys(STRENGTHS);

const pick = <T>(name: string | undefined, from: Readonly<Record<string, T>>): T | undefined =>
  name === undefined ? undefined : from[choose(name, Object.keys(from))!];

function allowTest({ values = [], patterns = [], shapes = [] }: AllowList = {}): (value: string) => boolean {
  const listed = new Set(values.map((value) => value.trim().toLowerCase()));
  const tests = patterns.map(compileWhole);
  if (listed.size > 0) tests.unshift((value) => listed.has(value.trim().toLowerCase()));
  return anyTest(shapes, tests) ?? (() => false);
}

function toRule({ entry, action }: LoadedRule, order: number): Rule {
  const card = pick(entry.detector, DETECTORS) === DETECTORS.card;
  const normalise = pick(entry.normalize ?? 'exact', NORMALISERS)!;
  return {
    id: entry.id,
    order,
    action,
    strength: Object.hasOwn(STRENGTHS, action) ? STRENGTHS[action]! : PLUG_IN_STRENGTH,
    replacement: entry.replacement ?? marker(entry.id),
    mask: {
      ...entry.mask,
      char: entry.mask?.char ?? '*',
      prefix: entry.mask?.prefix ?? (card ? 6 : 0),
      suffix: entry.mask?.suffix ?? 4,
      card,
    },
    searchable: entry.searchable ?? false,
    hasDetector: entry.detector !== undefined,
    normalise: (value) => normalise(decodeFully(value).normalize('NFC').trim()),
    allows: allowTest(entry.allow),
  };
}

function toMatcher(rule: Rule, entry: PatternEntry, validators: Readonly<Record<string, Validator>>): Matcher {
  const { literals, wordStarts, signs, group } = shapeOf(entry.pattern);
  return patternMatcher(rule, {
    matches: compileRegex(entry.pattern, group),
    literals,
    wordStarts,
    signs,
    validate: pick(entry.validator, validators),
    near: entry.near ?? [],
    standalone: entry.standalone ?? false,
  });
}

/** winston puts an object that is logged by itself under `message`, and nobody has listed its members. */
const isListedMessage = ({ id }: Rule, path: string): boolean =>
  id === UNLISTED && splitPath(path).join() === 'message';

export function compilePolicy(
  { rules: loaded, allow }: RuleSet,
  validators: Readonly<Record<string, Validator>>,
  makeGate = (matchers: readonly Matcher[]): Policy['gate'] => new Gate(matchers),
): Policy {
  const selectors = new Selectors();
  const paths = new PathIndex();
  const matchers: Matcher[] = [];
  const rules = loaded.filter(isEnabled).map((source, order) => {
    const { entry } = source;
    const rule = toRule(source, order);
    const detector = pick(entry.detector, DETECTORS);
    if (detector) matchers.push(detector(rule, entry.fields ?? []));
    addSelectors(selectors, rule, entry);
    for (const path of entry.paths ?? []) paths.add(path, { select: rule });
    for (const path of entry.allow?.paths ?? [])
      paths.add(path, { allow: rule, isShallow: isListedMessage(rule, path) });
    const own = entry.pattern === undefined ? [] : [{ ...entry, pattern: entry.pattern }];
    for (const pattern of [...own, ...(entry.patterns ?? [])]) matchers.push(toMatcher(rule, pattern, validators));
    return rule;
  });
  for (const path of allow.paths) paths.add(path, { allow: undefined });

  const ownKeyRule = builtInRule('logveil-key');
  for (const field of allow.fields ?? []) selectors.allow(field, undefined);
  addField(selectors, ownKeyRule, 'LOGVEIL_KEY');

  const named = nameMatchers(selectors, matchers);
  const gate = makeGate([...named, ...matchers, ownKeyMatcher(ownKeyRule), BASE64, BYTES, ENCODED]);
  const hintable = matchers.filter((matcher) => matcher.isHintedBy);
  // A single word cannot hold both a name and a value, so only the other matchers can find something in it.
  const isPlainName = (name: string): boolean =>
    gate
      .scan(name)
      ?.every(({ matcher }) => (named.includes(matcher) || hintable.includes(matcher)) && /^[a-z_-]*$/i.test(name)) ??
    true;
  const markerNames = [...loaded.map(({ entry }) => entry.id.replaceAll('.', '\\.')), ownKeyRule.id, ...MARKER_REASONS];
  return {
    rules,
    ownKeyRule,
    gate,
    // A literal that takes a digit takes a 1, and a card is longer, so these stand for every such number.
    ignoresShortNumbers: [1, 2, 3, 4, 5, 6, 7].every((digits) => !gate.scan(`-${'1'.repeat(digits)}.111`)),
    root: new Places(selectors, hintable, isPlainName).root(paths.start()),
    markers: new RegExp(`\\[REDACTED:(?:${markerNames.join('|')})\\]`, 'g'),
    allows: allowTest(allow),
  };
}
