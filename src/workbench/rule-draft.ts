// The rule file in the editor: what is wrong with it, what it comes to, and how it differs from the start.
import { dryRunOf } from '../redact/keyless.js';
import { guardPlugIns } from '../redact/plug-ins.js';
import type { Engine } from '../redact/engine.js';
import { openGate } from '../detect/gate/gate.js';
import { keptBy } from '../rules/describe.js';
import { diffRules } from '../rules/diff.js';
import { withPlainSpaces, type Problem } from '../rules/document.js';
import { runExamples } from '../rules/examples.js';
import { isFromReadable } from '../rules/inherit.js';
import { PACKS } from '../rules/packs.js';
import { resolveRules, resolveRuleText } from '../rules/resolve.js';
import type { RuleEntry, RuleFile } from '../rules/rule-file.js';
import { isEnabled, type LoadedRule, type RuleSet } from '../rules/rule-set.js';
import { warningsFor } from '../rules/warnings.js';
import type { Span } from '../text/span.js';
import { applyEdit, basesOf, withoutChangesTo, type Edit } from './edits.js';
import { filesOf, type Start } from './start.js';

export interface Remark {
  readonly severity: 'error' | 'warning';
  readonly message: string;
  /** Missing if it is about another file. */
  readonly span?: Span;
}

export interface RuleRow {
  readonly id: string;
  readonly description: string;
  /** The pack or file that defines it. Missing for the file in the editor. */
  readonly source?: string;
  readonly isOn: boolean;
  readonly action: string;
  readonly keep?: string;
  /** The parts that a mask could keep of its values. */
  readonly keepable: readonly string[];
}

export interface Review {
  readonly remarks: readonly Remark[];
  readonly isStart?: boolean;
  /** Missing while the file does not load. */
  readonly loaded?: {
    readonly rules: readonly RuleRow[];
    /** Packs that the file may switch on and off. */
    readonly packs: readonly { readonly name: string; readonly description: string; readonly isOn: boolean }[];
    readonly examples: { readonly count: number; readonly failed: number };
    readonly changes: ReturnType<typeof diffRules>;
  };
}

const KEPT_IN_PACKS: Readonly<Record<string, string>> = { email: 'domain', ipv4: 'subnet', ipv6: 'subnet' };

const { vocabulary, validators } = guardPlugIns({}, () => {});

/** An engine for rules that the page makes up, to see what they would find. */
export function engineFor(file: RuleFile): Engine | undefined {
  const { ruleSet } = resolveRules(file, vocabulary);
  return ruleSet && dryRunOf(ruleSet).engine;
}

export class RuleDraft {
  readonly ruleSet: RuleSet | undefined;
  readonly #problems: readonly Problem[];
  #engine: Engine | undefined;
  #explainer: Engine | undefined;

  constructor(readonly file: Start) {
    ({ ruleSet: this.ruleSet, problems: this.#problems } = resolveRuleText(
      file.text,
      file.name,
      vocabulary,
      filesOf(file),
    ));
  }

  get engine(): Engine {
    return (this.#engine ??= dryRunOf(this.ruleSet!).engine);
  }

  /** Slower, since every rule reads every text, which is how it comes across near misses. */
  get explainer(): Engine {
    return (this.#explainer ??= dryRunOf(this.ruleSet!, {}, openGate).engine);
  }

  /** Where a file's rule and a pack's share an id, an entry in the file means the former. */
  rule(id: string): LoadedRule | undefined {
    const namesakes = this.ruleSet?.rules.filter(({ entry }) => entry.id === id) ?? [];
    return namesakes.find(({ origins }) => !origins[0]!.isPack) ?? namesakes[0];
  }

  edited(edits: readonly Edit[]): RuleDraft {
    const inherited = (id: string): RuleEntry | undefined => {
      const rule = this.rule(id);
      const last = rule?.origins.at(-1);
      return (last && this.#isOwn(last.document) && !isFromReadable(last) ? rule!.inherited : rule)?.entry;
    };
    const text = edits.reduce((edited, edit) => applyEdit(edited, edit, inherited), withPlainSpaces(this.file.text));
    const draft = new RuleDraft({ ...this.file, text });
    // If the file still loads, the pack comes in through another file too, and the changes to it still count.
    const gone = draft.ruleSet ? [] : edits.flatMap((edit) => (edit.kind === 'pack' && !edit.isOn ? edit.pack : []));
    return gone.length > 0 ? new RuleDraft({ ...this.file, text: gone.reduce(withoutChangesTo, text) }) : draft;
  }

  /** What `rules check` and `rules diff` would say. The packs' own examples cannot fail, and are not run. */
  review(start: RuleDraft | undefined): Review {
    const { ruleSet } = this;
    if (!ruleSet) return { remarks: this.#remarks('error', this.#problems) };
    const { count, problems: failures } = runExamples(ruleSet, validators, 'own');
    return {
      remarks: [...this.#remarks('error', failures), ...this.#remarks('warning', warningsFor(ruleSet))],
      isStart: this.file.text === start?.file.text,
      loaded: {
        rules: ruleSet.rules.filter((rule) => rule === this.rule(rule.entry.id)).map((rule) => this.#rowOf(rule)),
        packs: this.#optionalPacks(),
        examples: { count, failed: failures.length },
        changes: diffRules(start?.ruleSet ?? ruleSet, ruleSet),
      },
    };
  }

  #isOwn({ name }: { readonly name: string }): boolean {
    return name === this.file.name;
  }

  #remarks(severity: Remark['severity'], problems: readonly Problem[]): Remark[] {
    return problems.map(({ document, offset, length, message, text }) =>
      this.#isOwn({ name: document })
        ? { severity, message, span: { start: offset, end: offset + length } }
        : { severity, message: text },
    );
  }

  #rowOf(rule: LoadedRule): RuleRow {
    const { id, description = '' } = rule.entry;
    const { document, isPack } = rule.origins[0]!;
    const source = this.#isOwn(document) ? undefined : isPack ? `Pack ${document.name}` : document.name;
    const keep = rule.action === 'mask' ? keptBy(rule.entry).keep : undefined;
    const keepable = isPack ? [KEPT_IN_PACKS[id] ?? []].flat() : ['domain', 'subnet'];
    return { id, description, source, isOn: isEnabled(rule), action: rule.action, keep, keepable };
  }

  /** Those that `default` leaves out, unless they come in through another file. */
  #optionalPacks(): NonNullable<Review['loaded']>['packs'] {
    const bases = basesOf(withPlainSpaces(this.file.text));
    const standard = ['default', PACKS.get('default')!.extends].flat();
    const used = new Set(this.ruleSet!.rules.map(({ origins }) => origins[0]!.document.name));
    return [...PACKS]
      .filter(([name]) => !standard.includes(name) && (bases.includes(name) || !used.has(name)))
      .map(([name, { description = '' }]) => ({ name, description, isOn: bases.includes(name) }));
  }
}
