import type winston from 'winston';
import { LogveilError } from '../../errors.js';
import { unknown } from '../../rules/suggest.js';
import { TransportBase, type TransportOptions } from './transport-base.js';
import { LEVEL, MESSAGE } from './symbols.js';

type Event = Record<string | symbol, unknown>;
type Levels = Readonly<Record<string, number>>;

export interface FlightRecorderOptions extends Pick<
  TransportOptions,
  'format' | 'silent' | 'handleExceptions' | 'handleRejections'
> {
  /** Where events are written. The recorder owns it, so do not add it to the logger too. */
  readonly transport: winston.transport;
  /** How many events are held. Defaults to 200. */
  readonly size?: number;
  /** How many characters the held lines may have together. Defaults to 8 million. */
  readonly maxLength?: number;
  /** Events at this level or above are written at once. Defaults to the transport's level, then to `info`. */
  readonly passLevel?: string;
  /** An event at this level or above writes out what is held. Defaults to `error`. */
  readonly triggerLevel?: string;
  /** Events below this level are ignored. Defaults to the logger's lowest, whatever the logger's own `level`. */
  readonly level?: string;
}

const lengthOf = (event: Event): number => (event[MESSAGE] as string | undefined)?.length ?? 0;

/**
 * A winston transport that holds recent low-level events in memory, and writes them only when an error comes.
 * It gets events after the logger's format, so with `redact()` there it holds nothing sensitive.
 */
export class FlightRecorder extends TransportBase {
  readonly #transport: winston.transport;
  readonly #maxLength: number;
  readonly #held: Event[] = [];
  #heldLength = 0;
  #size = 0;
  #levels: Levels | undefined;
  #passLevel: string;
  #triggerLevel: string;

  constructor({
    transport,
    size = 200,
    maxLength = 8_000_000,
    passLevel,
    triggerLevel = 'error',
    ...options
  }: FlightRecorderOptions) {
    super(options);
    if (typeof transport?.write !== 'function') {
      throw new LogveilError(
        'options',
        'FlightRecorder needs a transport, as in new FlightRecorder({ transport: new winston.transports.Console() }).',
      );
    }
    this.#transport = transport;
    this.#maxLength = maxLength;
    this.size = size;
    this.#passLevel = passLevel ?? transport.level ?? 'info';
    this.#triggerLevel = triggerLevel;
    // The recorder decides what is written, so the transport must filter nothing more.
    this.handleExceptions ??= transport.handleExceptions;
    this.handleRejections ??= transport.handleRejections;
    Object.assign(transport, { level: undefined, handleExceptions: true });
    // winston's `_writev` reports a batch as written while a File still waits for room, and `end()` then loses the
    // rest. Without it, the stream hands over one event at a time and waits for each.
    Object.assign(transport, { _writev: undefined });
    transport.on('error', (error) => this.emit('error', error));
    this.once('pipe', ({ levels }: winston.Logger) => {
      this.#levels = levels;
      this.level ??= Object.keys(levels).reduce((lowest, name) => (levels[name]! > levels[lowest]! ? name : lowest));
      this.#known(this.#passLevel);
      this.#known(this.#triggerLevel);
    });
  }

  get size(): number {
    return this.#size;
  }

  set size(size: number) {
    if (!Number.isInteger(size) || size < 0)
      throw new LogveilError('options', 'FlightRecorder: "size" must be a whole number, 0 or more.');
    this.#size = size;
    this.#trim();
  }

  get passLevel(): string {
    return this.#passLevel;
  }

  set passLevel(level: string) {
    this.#passLevel = this.#known(level);
  }

  get triggerLevel(): string {
    return this.#triggerLevel;
  }

  set triggerLevel(level: string) {
    this.#triggerLevel = this.#known(level);
  }

  /** Writes out what is held, oldest first. */
  flush(): void {
    this.#heldLength = 0;
    for (const event of this.#held.splice(0)) this.#transport.write(event);
  }

  // Never waits for the transport: events would queue in the logger instead, where `close()` discards them.
  override log(info: object, next: () => void): void {
    const event = info as Event;
    const reaches = (level: string): boolean =>
      !this.#levels || this.#levels[event[LEVEL] as string]! <= this.#levels[level]!;
    const isTrigger = reaches(this.#triggerLevel);
    if (isTrigger) this.flush();
    if (isTrigger || reaches(this.#passLevel)) {
      this.#transport.write(event);
    } else {
      this.#held.push({ ...event });
      this.#heldLength += lengthOf(event);
      this.#trim();
    }
    next();
  }

  override _final(done: () => void): void {
    this.#held.length = 0;
    this.#transport.end(() => {
      this.#transport.close?.();
      done();
    });
  }

  override close(): void {
    // winston's streams lack `writableEnded`, and a second `end()` does nothing.
    this.end();
  }

  #known(level: string): string {
    if (!this.#levels || level in this.#levels) return level;
    throw new LogveilError('options', `FlightRecorder: ${unknown('level', level, Object.keys(this.#levels))}`);
  }

  #trim(): void {
    while (this.#held.length > this.#size || this.#heldLength > this.#maxLength)
      this.#heldLength -= lengthOf(this.#held.shift()!);
  }
}
