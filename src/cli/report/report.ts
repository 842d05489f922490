// What a scan found. Everything in it is redacted, file names too, so any form of it is safe to hand on.
import { LineStream } from '../../logs/line-stream.js';
import { LineFinder } from '../../logs/line-finder.js';
import type { Finding } from '../../detect/policy.js';
import type { DryRun } from '../../redact/dry-run.js';
import { isEnabled, originOf } from '../../rules/rule-set.js';
import { checksumOf } from '../rule-set.js';

const MAX_LINE_NUMBERS = 1000;
const SAMPLES_PER_RULE = 3;
const SAMPLE_LENGTH = 400;

export interface RuleTally {
  readonly rule: string;
  count: number;
  /** The first 1,000. */
  readonly lines: number[];
}

export interface FileReport {
  readonly file: string;
  lines: number;
  findings: number;
  readonly rules: RuleTally[];
}

export interface RuleReport {
  readonly id: string;
  readonly action: string;
  readonly description: string;
  readonly from: string;
  findings: number;
}

export interface Sample {
  readonly rule: string;
  readonly file: string;
  readonly line: number;
  readonly text: string;
}

export interface Report {
  readonly version: 1;
  readonly scannedAt: string;
  readonly rulesChecksum: string;
  findings: number;
  readonly rules: RuleReport[];
  readonly files: FileReport[];
  readonly samples: Sample[];
}

export class Scanner {
  readonly report: Report;

  constructor(private readonly dryRun: DryRun) {
    const { ruleSet } = dryRun;
    const rules = ruleSet.rules.filter(isEnabled).map((rule) => {
      const { id, description = '' } = rule.entry;
      return { id, action: rule.action, description, from: originOf(rule), findings: 0 };
    });
    this.report = {
      version: 1,
      scannedAt: new Date().toISOString(),
      rulesChecksum: checksumOf(ruleSet),
      findings: 0,
      rules,
      files: [],
      samples: [],
    };
  }

  streamFor(name: string): LineStream {
    const { engine } = this.dryRun;
    const file: FileReport = { file: engine.string(name, engine.policy.root, false), lines: 0, findings: 0, rules: [] };
    this.report.files.push(file);
    const finder = new LineFinder(() => engine);
    const map = (line: string, number: number): string => {
      file.lines = number;
      const findings = finder.find(line);
      for (const finding of findings) {
        for (const part of [finding, ...(finding.inner ?? [])])
          this.#count(file, part.rule.id, () => this.#sample(line, findings, finding));
      }
      return line;
    };
    return new LineStream({ map, maxLineLength: engine.limits.stringLength, discard: true });
  }

  #count(file: FileReport, rule: string, sample: () => string): void {
    const { report } = this;
    let tally = file.rules.find((known) => known.rule === rule);
    if (!tally) file.rules.push((tally = { rule, count: 0, lines: [] }));
    const isNewLine = tally.lines.at(-1) !== file.lines;
    if (isNewLine && tally.lines.length < MAX_LINE_NUMBERS) tally.lines.push(file.lines);
    tally.count++;
    file.findings++;
    report.findings++;
    const summary = report.rules.find(({ id }) => id === rule);
    if (summary && summary.findings++ < SAMPLES_PER_RULE && isNewLine) {
      report.samples.push({ rule, file: file.file, line: file.lines, text: sample() });
    }
  }

  /** The redacted line, cut down to the part around one finding. */
  #sample(line: string, findings: readonly Finding[], around: Finding): string {
    const { engine } = this.dryRun;
    const redacted = engine.rewrite(line, findings).trimEnd();
    const offset = engine.rewrite(line.slice(0, around.start), findings.slice(0, findings.indexOf(around))).length;
    const start = Math.max(0, Math.min(offset - SAMPLE_LENGTH / 2, redacted.length - SAMPLE_LENGTH));
    const end = start + SAMPLE_LENGTH;
    return `${start > 0 ? '…' : ''}${redacted.slice(start, end)}${end < redacted.length ? '…' : ''}`.toWellFormed();
  }
}
