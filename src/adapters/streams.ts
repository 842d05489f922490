import type { Transform } from 'node:stream';
import { LineFinder } from '../logs/line-finder.js';
import type { RedactorOptions } from '../redact/options.js';
import { engineSource, type Redactor } from '../redact/redactor.js';
import { LineRevealer, type RevealerOptions } from '../reveal/revealer.js';
import { TOKEN_START } from '../tokens/wire.js';
import { LineStream } from '../logs/line-stream.js';

/** Tokens are longer than their values, so a redacted line may be far longer than the limit for scrubbing. */
export const MAX_REDACTED_LINE = 256 * 1024 * 1024;

/** Redacts a log, a line at a time. Fails on binary data, and on a line over `limits.stringLength`. */
export function createScrubStream(options?: RedactorOptions | Redactor): Transform {
  const current = engineSource(options);
  const finder = new LineFinder(current);
  return new LineStream({
    maxLineLength: current().limits.stringLength,
    map(line) {
      const engine = current();
      engine.monitor.events++;
      try {
        return engine.rewrite(line, finder.find(line));
      } catch (error) {
        return engine.monitor.fail(error);
      }
    },
  });
}

export function revealStreamOf(revealer: LineRevealer): Transform {
  return new LineStream({
    maxLineLength: MAX_REDACTED_LINE,
    onlyWith: TOKEN_START,
    map: (line, number) => revealer.reveal(line, number),
  });
}

/** Puts the values back into a log, a line at a time. */
export function createRevealStream(options?: RevealerOptions): Transform {
  return revealStreamOf(new LineRevealer(options));
}
