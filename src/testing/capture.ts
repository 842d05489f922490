/// <reference lib="esnext.disposable" preserve="true" />
import { AsyncLocalStorage } from 'node:async_hooks';
import type winston from 'winston';
import { LEVEL } from '../adapters/winston/symbols.js';
import { LogveilError } from '../errors.js';
import { snapshot } from './snapshot.js';
import { listen } from './tap.js';

export interface CapturedEvent {
  readonly level: string;
  readonly message: unknown;
  readonly [field: string]: unknown;
}

export interface LogCapture extends Disposable {
  /** Copies of the events, as the logger's format left them. */
  readonly events: readonly CapturedEvent[];
  /** The lines as written. An event that two transports format differently gives two. */
  readonly lines: readonly string[];
  /** From the first call on, only what is logged inside `run` is captured. This keeps concurrent tests apart. */
  run<Result>(work: () => Result): Result;
  clear(): void;
  stop(): void;
}

const scopes = new AsyncLocalStorage<readonly LogCapture[]>();

/** Records what a winston logger, or any of its children, logs from now on. */
export function captureLogs(logger: winston.Logger): LogCapture {
  if (typeof logger !== 'object' || logger === null || !('_readableState' in logger)) {
    throw new LogveilError('options', 'captureLogs takes a logger from winston.createLogger().');
  }
  const events: CapturedEvent[] = [];
  const lines: string[] = [];
  let isScoped = false;
  let isStopped = false;
  const stopListening = listen(logger, {
    wants: () => !isScoped || (scopes.getStore()?.includes(capture) ?? false),
    // The level is taken from its symbol, which `colorize()` leaves alone.
    onEvent: (info) => isStopped || events.push({ ...(snapshot(info) as CapturedEvent), level: info[LEVEL] as string }),
    onLine: (line) => lines.push(line),
  });
  const stop = (): void => {
    isStopped = true;
    stopListening();
  };
  const capture: LogCapture = {
    events,
    lines,
    run(work) {
      isScoped = true;
      return scopes.run([...(scopes.getStore() ?? []), capture], work);
    },
    clear: () => void (events.length = lines.length = 0),
    stop,
    [Symbol.dispose ?? Symbol.for('nodejs.dispose')]: stop,
  };
  return capture;
}
