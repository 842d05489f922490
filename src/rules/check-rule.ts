// The checks of a rule that a schema cannot express.
import { DETECTORS } from '../detect/detectors/index.js';
import { squeeze } from '../detect/names/fields.js';
import { splitPath } from '../detect/names/paths.js';
import type { JsonPath, RuleDocument } from './document.js';
import { NORMALISERS } from './normalisers.js';
import { shapeOf } from './pattern-shape.js';
import { syntaxErrorIn } from './regex.js';
import type { AllowList, PatternEntry, RuleEntry } from './rule-file.js';
import { choose, unknown } from './suggest.js';

/** The names that a rule file may use, built in or from plug-ins. */
export interface Vocabulary {
  readonly actions: readonly string[];
  readonly validators: readonly string[];
}

function faultInPattern(pattern: string): string | undefined {
  if (pattern.includes('\b'))
    return 'JSON reads "\\b" as a backspace. For a word boundary, write "\\\\b", with two backslashes.';
  if (
    /^\/.+\/[gimsu]*$/.test(pattern) &&
    /\\|\/[gimsu]+$/.test(pattern) &&
    !pattern.slice(1, pattern.lastIndexOf('/')).includes('/')
  ) {
    return 'write the pattern without slashes around it. To ignore case, start it with (?i). To match a slash at its start, write [/].';
  }
  const error = syntaxErrorIn(pattern);
  if (!error) return undefined;
  const unescaped = pattern.replaceAll('\\\\', '');
  if (/\(\?<[=!]/.test(unescaped)) {
    return 'RE2 has no look-behind. Match the text before the value too and put the value in a group, as in "ref=(\\\\d+)", or use "near".';
  }
  if (/\(\?[=!]/.test(unescaped)) {
    return 'RE2 has no look-ahead. Put the part to hide in a group, or use "standalone" or "allow".';
  }
  if (/\\[1-9k]|\(\?P=/.test(unescaped))
    return 'RE2 has no back-references. Write the alternatives out instead, or use a "validator".';
  return `the pattern is not valid: ${error}.`;
}

function checkList(
  document: RuleDocument,
  path: JsonPath,
  items: readonly string[] | undefined,
  fault: (item: string) => string | false | undefined,
): void {
  items?.forEach((item, index) => {
    const message = fault(item);
    if (message) document.report([...path, index], message);
  });
}

const faultInName = (name: string): string | false => squeeze(name) === '' && 'a name needs a letter or a digit.';

function faultInPath(path: string): string | false {
  const segments = splitPath(path);
  const isFaulty =
    segments.length === 0 || segments.some((segment) => segment.includes('*') && !/^\*\*?$/.test(segment));
  return isFaulty && 'a path is names joined by dots, where * and ** stand for whole names, as in "patient.**.notes".';
}

export function checkAllowList(document: RuleDocument, path: JsonPath, allow: AllowList | undefined): void {
  checkList(document, [...path, 'patterns'], allow?.patterns, faultInPattern);
  checkList(document, [...path, 'paths'], allow?.paths, faultInPath);
}

export function checkRule(document: RuleDocument, path: JsonPath, rule: RuleEntry, vocabulary: Vocabulary): void {
  const checkName = (at: JsonPath, kind: string, name: string | undefined, choices: readonly string[]): void => {
    if (name !== undefined && !choose(name, choices)) document.report(at, unknown(kind, name, choices));
  };
  const checkPattern = (at: JsonPath, { pattern, validator, near }: Partial<PatternEntry>): void => {
    checkName([...at, 'validator'], 'validator', validator, vocabulary.validators);
    checkList(document, [...at, 'near'], near, faultInName);
    if (pattern === undefined) return;
    const empty = 'the pattern matches the empty string. Require at least one character, with + in place of *.';
    const fault = faultInPattern(pattern) ?? (shapeOf(pattern).matchesEmpty && empty);
    if (fault) document.report([...at, 'pattern'], fault);
  };

  checkName([...path, 'action'], 'action', rule.action, vocabulary.actions);
  checkName([...path, 'detector'], 'detector', rule.detector, Object.keys(DETECTORS));
  checkName([...path, 'normalize'], 'normalize setting', rule.normalize, Object.keys(NORMALISERS));
  checkList(document, [...path, 'fields'], rule.fields, (field) =>
    field.includes('*')
      ? 'a field is a plain name, and already matches any name that ends with it. For *, use "paths".'
      : faultInName(field),
  );
  checkList(document, [...path, 'paths'], rule.paths, faultInPath);
  checkAllowList(document, [...path, 'allow'], rule.allow);
  checkPattern(path, rule);
  rule.patterns?.forEach((entry, index) => checkPattern([...path, 'patterns', index], entry));
  // eslint-disable-next-line no-control-regex -- they are what is refused
  if (/["\\\0-\x1f]/.test(rule.replacement ?? '')) {
    document.report(
      [...path, 'replacement'],
      'a quote, backslash or line break in "replacement" would break JSON logs. Remove it.',
    );
  }
}

/** Settings that would silently do nothing, judged on the rule as inherited and changed. */
export function checkMerged(
  document: RuleDocument,
  path: JsonPath,
  stated: RuleEntry,
  merged: RuleEntry,
  action: string,
): void {
  const needs = (key: keyof RuleEntry, met: boolean, what: string): void => {
    if (stated[key] && !met) document.report([...path, key], `"${key}" does nothing without ${what}.`, 'key');
  };
  for (const key of ['validator', 'near', 'standalone'] as const)
    needs(key, merged.pattern !== undefined, 'a "pattern" in the same rule');
  needs('mask', action === 'mask', '"action": "mask"');
  needs('replacement', action === 'replace', '"action": "replace"');
  needs('searchable', action === 'encrypt' || action === 'hash', '"action": "encrypt"');
  const { prefix = 0, suffix = 0 } = stated.mask ?? {};
  if (choose(merged.detector ?? '', ['card']) && (prefix > 8 || suffix > 4)) {
    document.report([...path, 'mask'], 'a card keeps at most its first 8 and last 4 digits.');
  }
}
