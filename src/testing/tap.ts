// Listens in on a winston logger. A transport alone would not do: it gets events late, outside the asynchronous
// context that logged them, and never sees what the other transports' formats write.
import type winston from 'winston';
import { TransportBase } from '../adapters/winston/transport-base.js';
import { LEVEL, MESSAGE } from '../adapters/winston/symbols.js';

type Info = Record<string | symbol, unknown>;
type Method = (this: unknown, info: Info, ...rest: unknown[]) => unknown;

export interface Listener {
  /** Asked in the context of the log call. */
  wants(): boolean;
  onEvent(info: Info): void;
  onLine(line: string): void;
}

/** One log call on its way through the logger. */
interface Passage {
  readonly listeners: readonly Listener[];
  readonly lines: Set<string>;
}

class Tap {
  readonly listeners = new Set<Listener>();
  readonly #undo: (() => void)[] = [];
  readonly #passages = new WeakMap<object, Passage>();
  readonly #tapped = new WeakSet<object>();
  /** Keeps a logger without transports from queueing its events. */
  readonly #sink = new TransportBase({ log: (_info: unknown, next: () => void) => next() });

  constructor(private readonly logger: winston.Logger) {
    let formatting: Passage | undefined;
    this.#before(logger, 'write', (info) => {
      this.#passages.set(info, {
        listeners: [...this.listeners].filter((listener) => listener.wants()),
        lines: new Set(),
      });
    });
    this.#before(logger, '_transform', (info) => (formatting = this.#passages.get(info)));
    this.#before(logger, 'push', (info) => info && formatting && this.#onFormatted(info, formatting));
    logger.add(this.#sink);
  }

  remove(): void {
    this.logger.remove(this.#sink);
    for (const undo of this.#undo) undo();
  }

  #onFormatted(info: Info, passage: Passage): void {
    const { logger } = this;
    const accepts = ({ level = logger.level }: winston.transport): boolean =>
      logger.levels[level]! >= logger.levels[info[LEVEL] as string]!;
    if (!logger.transports.some(accepts)) return;
    this.#passages.set(info, passage);
    for (const listener of passage.listeners) listener.onEvent(info);
    const writers = logger.transports.filter((transport) => transport !== this.#sink && !transport.silent);
    if (writers.length === 0 || writers.some((transport) => !transport.format && accepts(transport)))
      this.#onLine(info, passage);
    for (const transport of writers)
      if (transport.format && !this.#tapped.has(transport)) this.#tapTransport(transport);
  }

  #tapTransport(transport: winston.transport): void {
    this.#tapped.add(transport);
    let writing: Passage | undefined;
    // Without `_writev`, a backlog also goes through `_write`, one event at a time.
    this.#replace(transport, '_writev', null);
    this.#before(transport, '_write', (info) => (writing = this.#passages.get(info)));
    this.#before(transport, 'log', (info) => writing && this.#onLine(info, writing));
  }

  #onLine(info: Info, { listeners, lines }: Passage): void {
    const line = info[MESSAGE];
    if (typeof line !== 'string' || lines.has(line)) return;
    lines.add(line);
    for (const listener of listeners) if (this.listeners.has(listener)) listener.onLine(line);
  }

  #before(target: object, name: string, observe: (info: Info) => unknown): void {
    const original = (target as Record<string, Method>)[name]!;
    const wrapper: Method = function (info, ...rest) {
      if (typeof info === 'object' && info !== null) observe(info);
      return original.call(this, info, ...rest);
    };
    this.#replace(target, name, wrapper);
  }

  #replace(target: object, name: string, value: unknown): void {
    const own = Object.getOwnPropertyDescriptor(target, name);
    Reflect.set(target, name, value);
    this.#undo.push(() => (own ? Object.defineProperty(target, name, own) : Reflect.deleteProperty(target, name)));
  }
}

const taps = new WeakMap<object, Tap>();

/** Gives the function that stops listening. When the last listener stops, the logger is as it was. */
export function listen(logger: winston.Logger, listener: Listener): () => void {
  // A child logger inherits from its parent, and writes through it.
  while (!Object.hasOwn(logger, '_readableState')) logger = Object.getPrototypeOf(logger) as winston.Logger;
  const tap = taps.get(logger) ?? new Tap(logger);
  taps.set(logger, tap);
  tap.listeners.add(listener);
  return () => {
    if (!tap.listeners.delete(listener) || tap.listeners.size > 0) return;
    taps.delete(logger);
    tap.remove();
  };
}
