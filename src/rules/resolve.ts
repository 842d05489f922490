// Follows `extends` and applies overrides. Files come in through `RuleFiles`, so this also runs in a browser.
import { checkAllowList, checkMerged, checkRule, type Vocabulary } from './check-rule.js';
import { checkShape } from './check-shape.js';
import { RuleDocument, type JsonPath, type Problem } from './document.js';
import { PACKS } from './packs.js';
import type { RuleEntry, RuleFile, RuleSource } from './rule-file.js';
import type { LoadedRule, Origin, RuleSet } from './rule-set.js';
import { choose, didYouMean, quote, unknown } from './suggest.js';

/** Finds the file that a path means where the file named `from` mentions it. */
export type RuleFiles = (
  path: string,
  from: string,
) => {
  /** What messages call it. */
  readonly name: string;
  /** The same for all paths to one file. */
  readonly identity: string;
  /** Its text, or why that cannot be had, or nothing if there is no such file. */
  read(): string | { readonly fault: string } | undefined;
};

export interface Resolved {
  /** Missing if there is any problem. */
  readonly ruleSet?: RuleSet;
  /** File by file, from top to bottom. */
  readonly problems: readonly Problem[];
}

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
    private readonly files: RuleFiles,
  ) {}

  /** A file is applied once, so that a second `default` further down cannot undo an override. */
  follow(name: string, from: string, reject: (message: string) => void): void {
    const pack = choose(name, [...PACKS.keys()]);
    const file = pack === undefined ? this.files(name.trim().replaceAll('\\', '/'), from) : undefined;
    const { name: shown, identity } = file ?? { name: pack!, identity: pack! };
    if (this.#open.has(identity)) {
      return reject(
        `"extends" goes round in a cycle: ${[...this.#open.values(), shown].join(' -> ')}. Remove one link.`,
      );
    }
    if (this.#done.has(identity)) return;
    const document = new RuleDocument(shown, this.problems, pack && PACKS.get(pack));
    if (file) {
      const saved = file.read();
      if (saved === undefined) {
        this.#baseIsMissing = true;
        const isPath = /[/\\.]/.test(name);
        return reject(
          isPath ? `cannot read the rule file ${shown}: no such file.` : unknown('pack', name, [...PACKS.keys()]),
        );
      }
      if (typeof saved === 'string') document.read(saved);
      else document.report([], saved.fault);
    }
    this.#open.set(identity, shown);
    this.apply(document, pack !== undefined);
    this.#open.delete(identity);
    this.#done.add(identity);
  }

  /** The project's tests check the packs, which spares every start-up the cost. */
  apply(document: RuleDocument, isPack: boolean): void {
    this.#baseIsMissing ||= document.content === undefined;
    if (document.content === undefined) return;
    const file = isPack ? (document.content as RuleFile) : checkShape(document);
    const bases = typeof file.extends === 'string' ? [file.extends] : (file.extends ?? ['default']);
    bases.forEach((base, index) =>
      this.follow(base, document.name, (message) => document.report(['extends', index], message)),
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

function resultOf({ problems, rules, allow }: Loader): Resolved {
  const documents = [...new Set(problems.map(({ document }) => document))];
  problems.sort((a, b) => documents.indexOf(a.document) - documents.indexOf(b.document) || a.offset - b.offset);
  return problems.length > 0 ? { problems } : { problems, ruleSet: { rules: [...rules.values()], allow } };
}

const NO_FILES: RuleFiles = (name) => ({ name, identity: name, read: () => undefined });

export function resolveRules(source: RuleSource, vocabulary: Vocabulary, files = NO_FILES): Resolved {
  const loader = new Loader(vocabulary, files);
  const top = new RuleDocument('rules', loader.problems, source);
  if (typeof source === 'string') loader.follow(source, top.name, (message) => top.report([], message));
  else loader.apply(top, false);
  return resultOf(loader);
}

/** For a rule file that is open in an editor. */
export function resolveRuleText(text: string, name: string, vocabulary: Vocabulary, files = NO_FILES): Resolved {
  const loader = new Loader(vocabulary, files);
  const document = new RuleDocument(name, loader.problems);
  document.read(text);
  loader.apply(document, false);
  return resultOf(loader);
}
