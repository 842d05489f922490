// A log that is not a table. Each line says for itself whether it is in a wrapper.
import type { LineAnnouncer } from '../detect/gate/gate.js';
import type { Engine } from '../redact/engine.js';
import { DocumentReader } from './documents/document-reader.js';
import type { LineFinder } from './line-finder.js';
import type { LineSink, Passage } from './lines.js';
import { toPassages } from './passages.js';
import { behindMargin, marginOf } from './wrappers/margin.js';
import { WrappedReader } from './wrappers/wrapped-reader.js';
import { unwrap, unwrapped, type Wrapped } from './wrappers/wrapper.js';

export class TextReader implements LineSink {
  readonly #plain: DocumentReader<Passage>;
  readonly #wrapped: WrappedReader;
  #margin: string | undefined;

  constructor(
    private readonly current: () => Engine,
    newFinder: () => LineFinder,
    give: (passage: Passage) => void,
  ) {
    this.#wrapped = new WrappedReader(current, newFinder, give);
    this.#plain = new DocumentReader(newFinder(), {
      line(line, findings) {
        line.findings = findings;
        give(line);
      },
      document: (searched) => toPassages(current(), searched, give),
    });
  }

  get firstHeld(): Passage | undefined {
    return this.#plain.held[0] ?? this.#wrapped.held[0]?.line;
  }

  readAhead(text: string): LineAnnouncer {
    return this.current().policy.gate.readAhead(text);
  }

  add(line: Passage): void {
    const isHolding = this.#plain.held.length > 0 || this.#wrapped.held.length > 0;
    const wrapped = unwrap(line.text) ?? (isHolding ? this.#behindOthers(line) : undefined);
    if (!wrapped) return this.#plain.add(line);
    this.#plain.flush();
    this.#wrapped.add(line, wrapped);
    if (this.#wrapped.held.length === 0) this.#margin = undefined;
  }

  flush(): void {
    this.#plain.flush();
    this.#wrapped.flush();
  }

  /** A line without a wrapper may have a margin. And while lines with either are held, it has to wait its turn. */
  #behindOthers({ text }: Passage): Wrapped | undefined {
    const { held } = this.#plain;
    const margin = held.length === 1 ? marginOf(held[0]!.text, text) : undefined;
    if (margin !== undefined) {
      this.#margin = margin;
      this.#plain.abandon();
      this.#wrapped.add(held[0]!, behindMargin(held[0]!.text, margin)!);
    } else if (this.#wrapped.held.length === 0) {
      return undefined;
    }
    return (this.#margin && behindMargin(text, this.#margin)) || unwrapped(text);
  }
}
