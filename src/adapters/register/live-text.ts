// Redacts text while it is being written. Unlike a stored log, it may have to show a line before the line is complete.
import { withKnown } from '../../detect/known/find-known.js';
import type { KnownValues } from '../../detect/known/known-values.js';
import { mayRepeat, toKnownValues } from '../../detect/known/repeats.js';
import { isReversible, type Finding } from '../../detect/policy.js';
import { marker } from '../../detect/redacted.js';
import type { Passage } from '../../logs/log-reader.js';
import { LogRewriter } from '../../logs/log-rewriter.js';
import type { Engine } from '../../redact/engine.js';
import type { Scope } from '../../redact/memory.js';

const MAX_SHOWN = 64 * 1024;
/** A longer write is a batch of lines, or a piece of a stream. */
const MAX_EVENT = 32 * 1024;
const MAX_PROMPT = 200;
const PROMPT = /^[^{"]*(?:[:?>] |\D[\])] |\.\.\. ?)$/;

/** The part of a finding from an offset on. A mask made for the whole value could show all of a part. */
function from(start: number, finding: Finding): Finding {
  if (finding.start >= start) return finding;
  const { rule, end, inner } = finding;
  if (isReversible(rule) && !inner?.length) return { rule, start, end };
  return { rule: { ...rule, action: 'replace', replacement: marker(rule.id) }, start, end };
}

export class LiveText {
  /** The end of the last line, which has not been read yet. */
  #unfinished = '';
  /** The start of that line, if it was flushed. It is read again with the rest, so `password: ` still names its value. */
  #shown = '';
  /** Where the held text was written. Their known values apply to it, whoever completes or flushes it. */
  readonly #scopes = new Set<Scope | undefined>();
  /** What the held writes hide by name. Their other lines may repeat it, as an error's message repeats a property. */
  #named: KnownValues[] = [];
  readonly #rewriter: LogRewriter;
  #read = 0;
  /** Where `shown` ends in what the rewriter has read, and how much of it the rewriter has yet to give back. */
  #shownEnd = 0;
  #repeated = 0;

  constructor(private readonly current: () => Engine) {
    this.#rewriter = new LogRewriter(current, {
      lenient: true,
      review: (text, findings) => this.#withRepeats(text, findings),
      rewrite: (passage) => this.#redact(passage),
    });
  }

  get isHolding(): boolean {
    return this.#unfinished !== '' || this.#rewriter.isHolding;
  }

  get isInLongLine(): boolean {
    return this.#unfinished.length > MAX_PROMPT;
  }

  /** Whether the text ends in a short line that asks for an answer or announces a wait. */
  get isAtPrompt(): boolean {
    if (!this.#unfinished || this.#shown.length + this.#unfinished.length > MAX_PROMPT) return false;
    // An indented line may be part of the document that is open.
    return !(this.#rewriter.isHolding && /^\s/.test(this.#unfinished)) && PROMPT.test(this.#shown + this.#unfinished);
  }

  /** Gives the text that is ready. */
  write(text: string): string {
    const { memory, limits } = this.current();
    const scope = memory.current();
    const end = text.endsWith('\n') ? text.length : text.lastIndexOf('\n') + 1;
    let ready = '';
    if (end > 0) {
      if (text.indexOf('\n') < end - 1) this.#noteNamed(text);
      const lines = this.#unfinished + text.slice(0, end);
      this.#unfinished = '';
      if (this.#scopes.size === 0) ready = this.#feed(lines);
      else ready = memory.within([...this.#scopes.add(scope)], () => this.#feed(lines));
      if (!this.#rewriter.isHolding) this.#forget();
    }
    this.#unfinished += text.slice(end);
    if (this.isHolding) this.#scopes.add(scope);
    return this.#unfinished.length > limits.stringLength ? ready + this.flush() : ready;
  }

  /** Gives all that is held. */
  flush(): string {
    const unfinished = this.#unfinished;
    const line = this.#shown + unfinished;
    this.#unfinished = '';
    const output = this.current().memory.within(
      [...this.#scopes],
      () => (unfinished && this.#feed(unfinished)) + this.#withoutRepeat(this.#rewriter.flush()),
    );
    this.#forget();
    this.#shown = line.slice(line.lastIndexOf('\r') + 1).slice(-MAX_SHOWN);
    return output;
  }

  #forget(): void {
    if (this.#scopes.size > 0) this.#scopes.clear();
    if (this.#named.length > 0) this.#named = [];
  }

  #noteNamed(text: string): void {
    if (text.length > MAX_EVENT) return;
    const engine = this.current();
    try {
      const named = engine.namedIn(text, engine.findAll(text));
      if (named && mayRepeat(text, named)) this.#named.push(toKnownValues(named));
    } catch {
      // Each line is still inspected, and reports its own failure.
    }
  }

  #withRepeats(text: string, findings: readonly Finding[]): readonly Finding[] {
    if (this.#named.length === 0) return findings;
    const engine = this.current();
    return withKnown(findings, text, engine.policy.root, 'string', this.#named, engine);
  }

  #feed(text: string): string {
    const shown = this.#shown;
    if (shown) {
      this.#shownEnd = this.#read + shown.length;
      this.#repeated = shown.length;
      this.#shown = '';
    }
    this.#read += shown.length + text.length;
    return this.#withoutRepeat(this.#rewriter.write(shown + text));
  }

  #withoutRepeat(output: string): string {
    const repeated = Math.min(this.#repeated, output.length);
    this.#repeated -= repeated;
    return output.slice(repeated);
  }

  #redact({ text, offset, findings }: Passage): string {
    const engine = this.current();
    const start = Math.max(this.#shownEnd - offset, 0);
    engine.monitor.events++;
    try {
      const unshown = start ? findings.filter(({ end }) => end > start).map((found) => from(start, found)) : findings;
      return engine.rewrite(text, unshown);
    } catch (error) {
      return text.slice(0, start) + engine.monitor.fail(error);
    }
  }
}
