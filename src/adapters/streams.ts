import type { Transform } from 'node:stream';
import { LineStream } from '../logs/line-stream.js';
import { LogRewriter } from '../logs/log-rewriter.js';
import { TextStream } from '../logs/text-stream.js';
import type { RedactorOptions } from '../redact/options.js';
import { engineSource, type Redactor } from '../redact/redactor.js';
import { LineRevealer, type RevealerOptions } from '../reveal/revealer.js';
import { TOKEN_START } from '../tokens/wire.js';

/** Tokens are longer than their values, so a redacted line may be far longer than the limit for scrubbing. */
export const MAX_REDACTED_LINE = 256 * 1024 * 1024;

export interface ScrubStreamOptions {
  /** The input is CSV or TSV, and its header names the columns. Defaults to false. */
  readonly table?: boolean | undefined;
}

/** Redacts a log, with the documents in it. Fails on binary data, and on a line over `limits.stringLength`. */
export function createScrubStream(options?: RedactorOptions | Redactor, { table }: ScrubStreamOptions = {}): Transform {
  return new TextStream(new LogRewriter(engineSource(options), { table }));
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
