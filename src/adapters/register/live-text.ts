// Redacts text while it is being written. Unlike a stored log, it may have to show a line before the line is complete.
import type { Passage } from '../../logs/log-reader.js';
import { LogRewriter } from '../../logs/log-rewriter.js';
import type { Engine } from '../../redact/engine.js';
import type { Scope } from '../../redact/memory.js';
import { clipped, WholeWrites } from './whole-writes.js';

const MAX_SHOWN = 64 * 1024;
const MAX_PROMPT = 200;
const PROMPT = /^[^{"]*(?:[:?>] |\D[\])] |\.\.\. ?)$/;

export class LiveText {
  /** The end of the last line, which has not been read yet. */
  #unfinished = '';
  /** The start of that line, if it was flushed. It is read again with the rest, so `password: ` still names its value. */
  #shown = '';
  /** Where the held text was written. Their known values apply to it, whoever completes or flushes it. */
  readonly #scopes = new Set<Scope | undefined>();
  readonly #wholeWrites = new WholeWrites();
  readonly #rewriter: LogRewriter;
  #read = 0;
  /** Where that start ends in what the rewriter has read, and how much of it the rewriter has yet to give back. */
  #shownEnd = 0;
  #repeated = 0;

  constructor(private readonly current: () => Engine) {
    this.#rewriter = new LogRewriter(current, { lenient: true, rewrite: (passage) => this.#redact(passage) });
  }

  get isHolding(): boolean {
    return this.#unfinished !== '' || this.#rewriter.isHolding;
  }

  get isInShortLine(): boolean {
    return this.#unfinished !== '' && !this.isInLongLine;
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

  /** Gives the text that is ready. A message was written as one thing, unlike a chunk of a stream. */
  write(text: string, isMessage = false): string {
    const engine = this.current();
    const { memory, limits } = engine;
    const scope = memory.current();
    const end = text.endsWith('\n') ? text.length : text.lastIndexOf('\n') + 1;
    let ready = '';
    if (end > 0) {
      const lines = this.#unfinished + text.slice(0, end);
      if (isMessage) this.#wholeWrites.read(this.#shown + lines, this.#read, engine);
      this.#unfinished = '';
      if (this.#scopes.size === 0) ready = this.#feed(lines);
      else ready = memory.within([...this.#scopes.add(scope)], () => this.#feed(lines));
      if (this.#scopes.size > 0 && !this.#rewriter.isHolding) this.#scopes.clear();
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
    this.#scopes.clear();
    this.#shown = line.slice(line.lastIndexOf('\r') + 1).slice(-MAX_SHOWN);
    return output;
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

  #redact(passage: Passage): string {
    const { text, offset } = passage;
    const engine = this.current();
    const start = Math.max(this.#shownEnd - offset, 0);
    engine.monitor.events++;
    try {
      let findings = this.#wholeWrites.findingsIn(passage);
      if (start > 0)
        findings = findings.filter(({ end }) => end > start).map((found) => clipped(found, start, text.length));
      return engine.rewrite(text, findings);
    } catch (error) {
      return text.slice(0, start) + engine.monitor.fail(error);
    }
  }
}
