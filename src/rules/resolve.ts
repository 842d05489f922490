// Follows `extends` and applies overrides. Files come in through `RuleFiles`, so this also runs in a browser.
import { looksLikeKey } from '../tokens/key-shape.js';
import { checkFile, checkMerged, checkRule, type Vocabulary } from './check-rule.js';
import { checkShape } from './check-shape.js';
import { inOrder, RuleDocument, type JsonPath, type Problem } from './document.js';
import { changed, isFromReadable, ruleChangedBy, selectsSomething, unlistedRule, withLists } from './inherit.js';
import { PACKS } from './packs.js';
import type { RuleFile, RuleSource } from './rule-file.js';
import type { LoadedFile, LoadedRule, Origin, RuleSet } from './rule-set.js';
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
  readonly problems: readonly Problem[];
}

class Loader {
  readonly problems: Problem[] = [];
  readonly rules: LoadedRule[] = [];
  readonly files: LoadedFile[] = [];
  allow: RuleSet['allow'] = { values: [], patterns: [], paths: [] };
  readonly #done = new Set<string>();
  readonly #open = new Map<string, string>();
  /** Once a base is missing, an override of an unknown id may be no fault of its own. */
  #baseIsMissing = false;

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly find: RuleFiles,
  ) {}

  /** A file is applied once, so that a second `default` further down cannot undo an override. */
  follow(name: string, from: string, reject: (message: string) => void): void {
    const pack = choose(name, [...PACKS.keys()]);
    const file = pack === undefined ? this.find(name.trim().replaceAll('\\', '/'), from) : undefined;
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
        // As a path it has been tidied, and may no longer look like what it is.
        if (looksLikeKey(name)) return reject('this looks like a key. Name a pack or a rule file here.');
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

    if (!isPack) {
      checkFile(document, file);
      this.files.push({ document, content: file, inherits: this.rules.length > 0 });
    }
    this.allow = withLists(this.allow, file.allow);
    if (file.readable) this.#merge({ document, path: ['readable'], isPack, stated: unlistedRule(file.readable) });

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
    const { rules } = this;
    const inherited = ruleChangedBy(origin, rules);
    const entry = changed(inherited?.entry, origin.stated);
    const action = choose(entry.action ?? 'encrypt', this.vocabulary.actions);
    const rule = { entry, action: action ?? 'encrypt', origins: [...(inherited?.origins ?? []), origin], inherited };
    if (!origin.isPack && !isFromReadable(origin)) this.#check(origin, rule, action);
    // Among equals the later rule wins, and a file's own rule must keep its values when a pack gains its id.
    const namesake = origin.isPack ? rules.findIndex((other) => other.entry.id === entry.id) : -1;
    if (inherited) rules[rules.indexOf(inherited)] = rule;
    else rules.splice(namesake < 0 ? rules.length : namesake, 0, rule);
  }

  #check({ document, path, stated }: Origin, { entry, inherited }: LoadedRule, action: string | undefined): void {
    if (!inherited && this.#baseIsMissing && (stated.add || !selectsSomething(stated))) return;
    const written = (document.content as RuleFile).rules![path[1] as number]!;
    const missing = `there is no inherited rule ${quote(stated.id)}`;
    const guess = (): string | undefined =>
      inherited
        ? undefined
        : didYouMean(
            stated.id,
            this.rules.map((rule) => rule.entry.id),
          );
    if (stated.add && !inherited) {
      const advice = 'Name its pack in "extends", or write a new rule without "add".';
      document.report([...path, 'id'], `${missing} to add to. ${guess() ?? advice}`);
    } else if (!selectsSomething(entry) && !selectsSomething(written)) {
      const advice = 'Give it "fields", "paths", a "pattern" or a "detector".';
      const problem = inherited ? '' : `${missing} to override, and `;
      document.report([...path, 'id'], `${problem}this rule selects nothing. ${guess() ?? advice}`);
    } else if (action) checkMerged(document, path, stated, entry, action);
  }
}

function resultOf({ problems, rules, allow, files }: Loader): Resolved {
  return problems.length > 0 ? { problems: inOrder(problems) } : { problems, ruleSet: { rules, allow, files } };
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
