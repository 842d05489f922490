// A log that is not a table. Each line says for itself whether it is in a wrapper.
import type { LineAnnouncer } from '../detect/gate/gate.js';
import type { Engine } from '../redact/engine.js';
import { DocumentReader } from './documents/document-reader.js';
import type { LineFinder } from './line-finder.js';
import type { LineSink, Passage } from './lines.js';
import { toPassages } from './passages.js';
import { marginOf, mayIntroduce } from './wrappers/margin.js';
import { WrappedReader } from './wrappers/wrapped-reader.js';
import { unwrap, unwrapped } from './wrappers/wrapper.js';

export class TextReader implements LineSink {
  readonly #plain: DocumentReader<Passage>;
  readonly #wrapped: WrappedReader;
  #previous = '';
  #wasWrapped = false;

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
    const wrapped = unwrap(line.text) ?? (this.#joinsWrapped(line.text) ? unwrapped(line.text) : undefined);
    this.#previous = line.text;
    this.#wasWrapped = wrapped !== undefined;
    if (!wrapped) return this.#plain.add(line);
    this.#plain.flush();
    this.#wrapped.add(line, wrapped);
  }

  flush(): void {
    this.#plain.flush();
    this.#wrapped.flush();
  }

  /** A line without a wrapper waits its turn while wrapped ones are held. It may also follow one, or have a margin. */
  #joinsWrapped(text: string): boolean {
    const { held } = this.#plain;
    if (this.#wrapped.held.length > 0) return true;
    if (held.length === 0 && !mayIntroduce(this.#previous)) return false;
    if (this.#wasWrapped) return true;
    if (marginOf(this.#previous, text, held.length) === undefined) return false;
    this.#plain.abandon();
    if (held[0]) this.#wrapped.add(held[0], unwrapped(held[0].text));
    else this.#wrapped.recall(this.#previous);
    return true;
  }
}
