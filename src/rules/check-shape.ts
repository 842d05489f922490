// Checks a rule file against the schema, and puts what ajv finds into plain words.
import type { ErrorObject } from 'ajv';
import { loadSchemaCheck } from '../deferred.js';
import type { JsonPath, RuleDocument } from './document.js';
import type { RuleFile } from './rule-file.js';
import { quote, unknown } from './suggest.js';

/** Of the deepest list in the schema, at /rules/0/add/contexts/0/beside/fields. Examples may go deeper. */
const MAX_DEPTH = 8;

const TYPES: Readonly<Record<string, string>> = {
  string: 'text in quotes',
  array: 'a list in [ ]',
  object: 'an object in { }',
  boolean: 'true or false, without quotes',
  integer: 'a whole number, without quotes',
};

function describe({ keyword, params }: ErrorObject, path: JsonPath): string {
  const last = path.at(-1);
  const subject =
    last === undefined
      ? 'the file'
      : typeof last === 'number'
        ? `each entry of ${quote(String(path.at(-2)))}`
        : quote(last);
  switch (keyword) {
    case 'type':
      return `${subject} must be ${[params.type as string]
        .flat()
        .map((type) => TYPES[type])
        .join(' or ')}.`;
    case 'required':
      return `${quote(params.missingProperty as string)} is missing.`;
    case 'const':
      return 'this release reads rule files of "version": 1 only. Correct the number, or upgrade logveil.';
    case 'minimum':
    case 'maximum':
      return `${subject} must be at ${keyword === 'minimum' ? 'least' : 'most'} ${String(params.limit)}.`;
    case 'pattern':
      if (last === 'id')
        return 'an id is at most 64 letters, digits, dashes, dots or underscores, such as "member-number".';
      return last === 'char'
        ? '"char" must be one character, and not a digit, space, quote, backslash, <, > or &.'
        : `${subject} must not be empty.`;
    default:
      return `${subject} must not be empty.`;
  }
}

/** A slip whose meaning is plain, so it only earns a warning. */
export const isQuotedVersion = (version: unknown): boolean => typeof version === 'string' && Number(version) === 1;

/** Reports each fault, and gives a copy without the faulty parts so that the other checks can go on. */
export function checkShape(document: RuleDocument): RuleFile {
  const validate = loadSchemaCheck();
  const faulty = new Set<string>();
  for (const error of validate(document.content) ? [] : validate.errors!) {
    const path = error.instancePath
      .split('/')
      .slice(1)
      .map((key) => (/^\d+$/.test(key) ? Number(key) : key));
    if (error.keyword === 'additionalProperties') {
      const key = error.params.additionalProperty as string;
      const known = Object.keys((error.parentSchema as { properties: object }).properties);
      document.report([...path, key], unknown('key', key, known), 'key');
    } else if (error.instancePath !== '/version' || !isQuotedVersion(error.data)) {
      document.report(path, describe(error, path));
      faulty.add(error.instancePath);
    }
  }
  return (
    faulty.size === 0 ? document.content : (without(document.content, '', faulty) ?? { extends: [] })
  ) as RuleFile;
}

/** A faulty item of a list leaves a hole, so that the others keep their positions. */
function without(value: unknown, pointer: string, faulty: ReadonlySet<string>): unknown {
  if (faulty.has(pointer)) return undefined;
  if (typeof value !== 'object' || value === null || pointer.split('/').length > MAX_DEPTH) return value;
  const kept = Object.entries(value)
    .map(([key, inner]) => [key, without(inner, `${pointer}/${key}`, faulty)] as const)
    .filter(([, inner]) => inner !== undefined);
  return Object.assign(Array.isArray(value) ? [] : {}, Object.fromEntries(kept));
}
