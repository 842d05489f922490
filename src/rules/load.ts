// Follows `extends` and applies overrides: from a rule source to the one list of rules that is in force.
import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { LogveilError } from '../errors.js';
import { checkAllowList, checkMerged, checkRule, type Vocabulary } from './check-rule.js';
import { checkShape } from './check-shape.js';
import { RuleDocument, type JsonPath, type Problem } from './document.js';
import { PACKS } from './packs.js';
import type { AllowList, RuleEntry, RuleFile, RuleSource } from './rule-file.js';
import { choose, didYouMean, quote, unknown } from './suggest.js';

const MAX_PROBLEMS_SHOWN = 200;

/** Where a rule, or a change to it, is written. */
export interface Origin {
  readonly document: RuleDocument;
  readonly path: JsonPath;
  readonly isPack: boolean;
  readonly stated: RuleEntry;
}

export interface LoadedRule {
  /** With its overrides applied. */
  readonly entry: RuleEntry;
  readonly action: string;
  /** The definition, then each override. */
  readonly origins: readonly Origin[];
}

export interface RuleSet {
  /** Disabled rules too. */
  readonly rules: readonly LoadedRule[];
  readonly allow: AllowList & Required<Pick<AllowList, 'values' | 'patterns' | 'paths'>>;
}

export const isEnabled = ({ entry }: LoadedRule): boolean => entry.enabled !== false;

const selectsSomething = ({ fields, paths, pattern, patterns, detector }: RuleEntry): boolean =>
  Boolean(fields?.length || paths?.length || patterns?.length || pattern !== undefined || detector !== undefined);

const defined = <T extends object>(object: T): T =>
  Object.fromEntries(Object.entries(object).filter(([, value]) => value !== undefined)) as T;

class Loader {
  readonly problems: Problem[] = [];
  readonly rules = new Map<string, LoadedRule>();
  readonly allow = { values: [] as string[], patterns: [] as string[], paths: [] as string[] };
  readonly #done = new Set<string>();
  readonly #open = new Map<string, string>();
  /** Once a base is missing, an override of an unknown id may be no fault of its own. */
  #baseIsMissing = false;

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly onFile: (path: string) => void,
  ) {}

  /** A file is applied once, so that a second `default` further down cannot undo an override. */
  follow(name: string, folder: string, reject: (message: string) => void): void {
    const pack = choose(name, [...PACKS.keys()]);
    const written = name.trim().replaceAll('\\', '/');
    const shown = pack ?? (isAbsolute(written) ? written : join(folder, written));
    const identity = pack ?? resolve(shown);
    if (this.#open.has(identity)) {
      return reject(
        `"extends" goes round in a cycle: ${[...this.#open.values(), shown].join(' -> ')}. Remove one link.`,
      );
    }
    if (this.#done.has(identity)) return;
    if (!pack) this.onFile(identity);
    if (!pack && !existsSync(identity)) {
      this.#baseIsMissing = true;
      const isPath = /[/.]/.test(written);
      return reject(
        isPath ? `cannot read the rule file ${shown}: no such file.` : unknown('pack', name, [...PACKS.keys()]),
      );
    }
    const document = new RuleDocument(shown, this.problems, pack && PACKS.get(pack));
    if (!pack) document.read(identity);
    this.#open.set(identity, shown);
    this.apply(document, dirname(shown), pack !== undefined);
    this.#open.delete(identity);
    this.#done.add(identity);
  }

  /** The project's tests check the packs, which spares every start-up the cost. */
  apply(document: RuleDocument, folder: string, isPack: boolean): void {
    this.#baseIsMissing ||= document.content === undefined;
    if (document.content === undefined) return;
    const file = isPack ? (document.content as RuleFile) : checkShape(document);
    const bases = typeof file.extends === 'string' ? [file.extends] : (file.extends ?? ['default']);
    bases.forEach((base, index) =>
      this.follow(base, folder, (message) => document.report(['extends', index], message)),
    );

    if (!isPack) checkAllowList(document, ['allow'], file.allow);
    for (const key of ['values', 'patterns', 'paths'] as const)
      this.allow[key] = this.allow[key].concat(file.allow?.[key] ?? []);

    const ids = new Map<string, JsonPath>();
    file.rules?.forEach((stated, index) => {
      const path = ['rules', index];
      if (!isPack) checkRule(document, path, stated, this.vocabulary);
      if (stated.id === undefined) return;
      const first = ids.get(stated.id);
      if (first)
        return document.report(
          [...path, 'id'],
          `duplicate id: it is also at ${document.locate(first)}. Merge the two rules, or rename one.`,
        );
      ids.set(stated.id, [...path, 'id']);
      this.#merge({ document, path, isPack, stated });
    });
  }

  #merge(origin: Origin): void {
    const { document, path, stated, isPack } = origin;
    const inherited = this.rules.get(stated.id);
    const entry = { ...inherited?.entry, ...defined(stated), mask: { ...inherited?.entry.mask, ...stated.mask } };
    const action = choose(entry.action ?? 'encrypt', this.vocabulary.actions);
    const written = (document.content as RuleFile).rules![path[1] as number]!;
    if (selectsSomething(entry) || selectsSomething(written)) {
      if (!isPack && action) checkMerged(document, path, stated, entry, action);
    } else if (inherited || !this.#baseIsMissing) {
      const advice = 'Give it "fields", "paths", a "pattern" or a "detector".';
      const guess = didYouMean(stated.id, this.rules.keys());
      const problem = inherited ? '' : `there is no inherited rule ${quote(stated.id)} to override, and `;
      document.report([...path, 'id'], `${problem}this rule selects nothing. ${(!inherited && guess) || advice}`);
    }
    this.rules.set(stated.id, { entry, action: action ?? 'encrypt', origins: [...(inherited?.origins ?? []), origin] });
  }
}

function describeAll(problems: Problem[]): string {
  const documents = [...new Set(problems.map(({ document }) => document))];
  problems.sort((a, b) => documents.indexOf(a.document) - documents.indexOf(b.document) || a.offset - b.offset);
  const lines = problems.slice(0, MAX_PROBLEMS_SHOWN).map(({ text }) => text);
  if (problems.length > lines.length) lines.push(`…and ${problems.length - lines.length} more problems.`);
  return lines.join('\n');
}

/** Throws one error that lists every problem. `onFile` is told of each file before it is read. */
export function loadRules(
  source: RuleSource,
  vocabulary: Vocabulary,
  onFile: (path: string) => void = () => {},
): RuleSet {
  const loader = new Loader(vocabulary, onFile);
  const top = new RuleDocument('rules', loader.problems, source);
  if (typeof source === 'string') loader.follow(source, '.', (message) => top.report([], message));
  else loader.apply(top, '.', false);
  if (loader.problems.length > 0) throw new LogveilError('rules', describeAll(loader.problems));
  return { rules: [...loader.rules.values()], allow: loader.allow };
}

/** The file or pack that defines a rule, and those that change it. */
export const originOf = ({ origins }: LoadedRule): string =>
  origins.map(({ document, isPack }) => (isPack ? `pack ${document.name}` : document.name)).join(', changed by ');
