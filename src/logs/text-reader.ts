// A log that is not a table. Each line says for itself whether it is in a wrapper.
import type { Engine } from '../redact/engine.js';
import { DocumentReader } from './documents/document-reader.js';
import type { LineFinder } from './line-finder.js';
import type { LineSink, Passage } from './lines.js';
import { toPassages } from './passages.js';
import { WrappedReader } from './wrappers/wrapped-reader.js';
import { unwrap, unwrapped } from './wrappers/wrapper.js';

export class TextReader implements LineSink {
  readonly #plain: DocumentReader<Passage>;
  readonly #wrapped: WrappedReader;

  constructor(current: () => Engine, newFinder: () => LineFinder, give: (passage: Passage) => void) {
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

  add(line: Passage): void {
    // A plain line between the parts of a split one has to wait its turn.
    const wrapped = unwrap(line.text) ?? (this.#wrapped.held.length > 0 ? unwrapped(line.text) : undefined);
    if (!wrapped) return this.#plain.add(line);
    this.#plain.flush();
    this.#wrapped.add(line, wrapped);
  }

  flush(): void {
    this.#plain.flush();
    this.#wrapped.flush();
  }
}
