import type { Engine } from '../redact/engine.js';
import type { RedactorOptions } from '../redact/options.js';
import { engineSource, type Redactor } from '../redact/redactor.js';

export interface PinoHooks {
  streamWrite(line: string): string;
}

function redactLine(line: string, engine: Engine): string {
  engine.monitor.events++;
  const redacted = engine.line(line);
  if (!redacted.startsWith('[REDACTED:')) return redacted;
  // The whole line became a marker. What is written must still be JSON, with the level that pino puts first.
  const level = /^\{"level":(?:\d+|"\w+"),/.exec(line)?.[0] ?? '{';
  return `${level}"msg":"${redacted}"}\n`;
}

/**
 * Redacts each line that pino has finished, so child bindings, serialisers and mixins are all covered.
 *
 *     pino({ hooks: pinoHooks() })
 */
export function pinoHooks(options?: RedactorOptions | Redactor): PinoHooks {
  const engine = engineSource(options);
  return { streamWrite: (line) => redactLine(line, engine()) };
}
