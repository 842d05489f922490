import type { Engine } from '../redact/engine.js';
import { EditedText } from './edited-text.js';
import { LogReader, type Passage, type ReadOptions } from './log-reader.js';

export interface RewriteOptions extends ReadOptions {
  /** What to write in a passage's place. By default, its findings are redacted. */
  readonly rewrite?: ((passage: Passage) => string) | undefined;
}

function redact(engine: Engine, { text, findings }: Passage): string {
  engine.monitor.events++;
  try {
    return engine.rewrite(text, findings);
  } catch (error) {
    return engine.monitor.fail(error);
  }
}

/** Redacts a log that comes in pieces. Both methods give the text that is ready to be written. */
export class LogRewriter {
  readonly #edited = new EditedText();
  readonly #reader: LogReader;

  constructor(current: () => Engine, options: RewriteOptions = {}) {
    const { rewrite = (passage) => redact(current(), passage) } = options;
    this.#reader = new LogReader(current, (passage) => this.#edited.replace(passage, rewrite(passage)), options);
  }

  /** Whether whole lines wait for the rest of their document or row. */
  get isHolding(): boolean {
    return this.#reader.isHolding;
  }

  write(text: string): string {
    this.#edited.append(text);
    this.#reader.write(text);
    return this.#edited.take(this.#reader.offset);
  }

  /** Gives what is held, as at the end of the log. More may be written afterwards. */
  flush(): string {
    this.#reader.flush();
    return this.#edited.take(this.#reader.offset);
  }
}
