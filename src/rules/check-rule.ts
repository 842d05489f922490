// The checks of a rule that a schema cannot express.
import shapes from '../../rules/vocabulary/shapes.json';
import { DETECTORS } from '../detect/detectors/index.js';
import { squeeze } from '../detect/names/fields.js';
import { splitPath } from '../detect/names/paths.js';
import { KEPT_PARTS } from '../text/mask.js';
import type { JsonPath, RuleDocument } from './document.js';
import { NORMALISERS } from './normalisers.js';
import { shapeOf } from './pattern-shape.js';
import { syntaxErrorIn } from './regex.js';
import type { AllowList, ContextEntry, PatternEntry, RuleEntry, RuleFile } from './rule-file.js';
import { choose, quote, unknown } from './suggest.js';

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

const faultInField = (field: string): string | false =>
  field.includes('*')
    ? 'a field is a plain name, and already matches any name that ends with it. For *, use "paths".'
    : faultInName(field);

const faultInShape = (shape: string): string | false =>
  !Object.hasOwn(shapes, shape) && unknown('shape', shape, Object.keys(shapes));

function checkAllowList(document: RuleDocument, path: JsonPath, allow: AllowList | undefined): void {
  checkList(document, [...path, 'patterns'], allow?.patterns, faultInPattern);
  checkList(document, [...path, 'paths'], allow?.paths, faultInPath);
  checkList(document, [...path, 'fields'], allow?.fields, faultInField);
  checkList(document, [...path, 'shapes'], allow?.shapes, faultInShape);
}

/** An entry of "contexts", or its "beside". */
function checkContext(document: RuleDocument, path: JsonPath, context: ContextEntry): void {
  const conditions = Object.entries(context).filter(([key, value]) => key !== 'except' && value !== undefined);
  if (conditions.length === 0) document.report(path, 'this states no condition. Give it "fields", for example.');
  for (const [key, value] of conditions)
    if (Array.isArray(value) && value.length === 0) document.report([...path, key], `${quote(key)} must not be empty.`);
  for (const key of ['fields', 'names', 'words', 'except', 'under'] as const)
    checkList(document, [...path, key], context[key], faultInField);
  checkList(document, [...path, 'shapes'], context.shapes, faultInShape);
  const fault = context.value !== undefined && faultInPattern(context.value);
  if (fault) document.report([...path, 'value'], fault);
  if (context.beside) checkContext(document, [...path, 'beside'], context.beside);
}

/** What a file states outside its rules. */
export function checkFile(document: RuleDocument, file: RuleFile): void {
  checkAllowList(document, ['allow'], file.allow);
  checkList(document, ['readable'], file.readable, faultInPath);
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
  const checkLists = (at: JsonPath, lists: Partial<RuleEntry>): void => {
    checkList(document, [...at, 'fields'], lists.fields, faultInField);
    checkList(document, [...at, 'containers'], lists.containers, faultInField);
    checkList(document, [...at, 'paths'], lists.paths, faultInPath);
    checkAllowList(document, [...at, 'allow'], lists.allow);
    checkPattern(at, lists);
    lists.patterns?.forEach((entry, index) => checkPattern([...at, 'patterns', index], entry));
    lists.contexts?.forEach((entry, index) => checkContext(document, [...at, 'contexts', index], entry));
  };

  checkName([...path, 'action'], 'action', rule.action, vocabulary.actions);
  checkName([...path, 'detector'], 'detector', rule.detector, Object.keys(DETECTORS));
  checkName([...path, 'normalize'], 'normalize setting', rule.normalize, Object.keys(NORMALISERS));
  checkName([...path, 'mask', 'keep'], 'part to keep', rule.mask?.keep, Object.keys(KEPT_PARTS));
  checkLists(path, rule);
  if (rule.add) checkLists([...path, 'add'], rule.add);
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
  if (stated.add?.near && merged.pattern === undefined)
    document.report([...path, 'add', 'near'], '"near" does nothing without a "pattern" in the same rule.', 'key');
  const { prefix = 0, suffix = 0, keep } = stated.mask ?? {};
  if (choose(merged.detector ?? '', ['card']) && (prefix > 8 || suffix > 4 || keep !== undefined)) {
    document.report([...path, 'mask'], 'a card keeps at most its first 8 and last 4 digits.');
  } else if (merged.mask?.keep !== undefined && prefix + suffix > 0) {
    document.report([...path, 'mask'], '"prefix" and "suffix" do nothing beside "keep". Remove one or the other.');
  }
}
