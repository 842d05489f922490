// Reads logs as `scrub` would, and counts instead of changing.
import { hostname } from 'node:os';
import { MAX_REDACTED_LINE } from '../../adapters/streams.js';
import type { Finding, Rule } from '../../detect/policy.js';
import { LogReader, type Passage } from '../../logs/log-reader.js';
import { TextStream } from '../../logs/text-stream.js';
import type { DryRun } from '../../redact/dry-run.js';
import { describeRule } from '../../rules/describe.js';
import { isEnabled, originOf } from '../../rules/rule-set.js';
import { hideKeys } from '../../tokens/key-shape.js';
import type { Input } from '../io/inputs.js';
import { readAll } from '../io/read-all.js';
import { checksumOf } from '../rule-set.js';
import { currentUser } from '../user.js';
import { caveatsOf } from './caveats.js';
import { ProtectedValues } from './protected-values.js';
import type { FileReport, Report, RuleReport, Sample } from './report.js';

const MAX_LINE_NUMBERS = 1000;
const SAMPLES_PER_RULE = 3;
const SAMPLE_LENGTH = 400;

const rulesOf = ({ rule, inner = [] }: Finding): Rule[] => [rule, ...inner.map((part) => part.rule)];

export class Scanner {
  readonly #rules: RuleReport[];
  readonly #protected: ProtectedValues;
  readonly #samples: Sample[] = [];
  readonly #sampled = new Map<string, number>();

  constructor(
    private readonly dryRun: DryRun,
    private readonly takesSamples: boolean,
  ) {
    this.#protected = new ProtectedValues(dryRun.engine);
    this.#rules = dryRun.ruleSet.rules.filter(isEnabled).map((rule) => {
      const { id, description = '' } = rule.entry;
      const { selects } = describeRule(rule);
      return { id, action: rule.action, description, from: originOf(rule), findings: 0, selects };
    });
  }

  async scan(inputs: readonly Input[]): Promise<Report> {
    const scannedAt = new Date().toISOString();
    const files: FileReport[] = [];
    const streamFor = ({ name, isTable }: Input): TextStream => {
      const file: FileReport = { file: this.#redacted(name), lines: 0, findings: 0, rules: [] };
      files.push(file);
      const options = { table: isTable, maxLineLength: MAX_REDACTED_LINE };
      return new TextStream(
        new LogReader(
          () => this.dryRun.engine,
          (passage) => this.#read(file, passage),
          options,
        ),
      );
    };
    const results = await readAll(inputs, streamFor, { checksums: true });
    results.forEach(({ sha256 }, index) => (files[index]!.sha256 = sha256));
    return {
      version: 1,
      scannedAt,
      scannedBy: { user: currentUser(), host: hostname(), folder: this.#redacted(process.cwd()) },
      rulesChecksum: checksumOf(this.dryRun.ruleSet),
      findings: files.reduce((sum, { findings }) => sum + findings, 0),
      rules: this.#rules,
      files: files.filter(({ lines }, index) => lines > 0 || !results[index]!.unread),
      unread: results.flatMap(({ unread }, index) => (unread ? { file: files[index]!.file, ...unread } : [])),
      ...caveatsOf(this.dryRun),
      protected: this.#protected.counts,
      samples: this.#samples,
    };
  }

  #redacted(name: string): string {
    const { engine } = this.dryRun;
    return hideKeys(engine.string(name, engine.policy.root));
  }

  #read(file: FileReport, passage: Passage): void {
    const { text, findings } = passage;
    this.#protected.countIn(text);
    let line = passage.line;
    let lineEnd = text.indexOf('\n');
    const moveTo = (offset: number): void => {
      for (; lineEnd >= 0 && lineEnd < offset; line++) lineEnd = text.indexOf('\n', lineEnd + 1);
    };
    let isSampled = !this.takesSamples;
    for (const finding of findings) {
      moveTo(finding.start);
      const rules = rulesOf(finding);
      for (const rule of rules) this.#count(file, rule, line);
      if (isSampled || rules.every(({ id }) => this.#sampled.get(id)! >= SAMPLES_PER_RULE)) continue;
      this.#sample(file.file, line, passage, finding);
      isSampled = true;
    }
    moveTo(text.length);
    file.lines = line;
  }

  #count(file: FileReport, { id, order }: Rule, line: number): void {
    let tally = file.rules.find(({ rule }) => rule === id);
    if (!tally) file.rules.push((tally = { rule: id, count: 0, lines: [] }));
    if (tally.lines.at(-1) !== line && tally.lines.length < MAX_LINE_NUMBERS) tally.lines.push(line);
    tally.count++;
    file.findings++;
    // Two rules may share an id.
    const summary = this.#rules[order]?.id === id ? this.#rules[order] : this.#rules.find((rule) => rule.id === id);
    if (summary) summary.findings++;
  }

  /** The redacted passage, cut down to the part around one finding. */
  #sample(file: string, line: number, { text, findings }: Passage, around: Finding): void {
    const { engine } = this.dryRun;
    const rules = [...new Set(findings.flatMap(rulesOf).map(({ id }) => id))];
    for (const id of rules) this.#sampled.set(id, (this.#sampled.get(id) ?? 0) + 1);
    const redacted = engine.rewrite(text, findings).trimEnd();
    const offset = engine.rewrite(text.slice(0, around.start), findings.slice(0, findings.indexOf(around))).length;
    const start = Math.max(0, Math.min(offset - SAMPLE_LENGTH / 2, redacted.length - SAMPLE_LENGTH));
    const end = start + SAMPLE_LENGTH;
    const cut = `${start > 0 ? '…' : ''}${redacted.slice(start, end)}${end < redacted.length ? '…' : ''}`;
    this.#samples.push({ rule: around.rule.id, rules, file, line, text: cut.toWellFormed() });
  }
}
