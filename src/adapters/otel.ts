// Wraps OpenTelemetry's processors. The types are structural, so nothing of OpenTelemetry is imported.
import { LogveilError } from '../errors.js';
import type { Engine } from '../redact/engine.js';
import type { RedactorOptions } from '../redact/options.js';
import { engineSource, type Redactor } from '../redact/redactor.js';
import { DROPPED, walkEvent, type Walk } from '../redact/values/walk.js';
import { TOP } from '../redact/values/walker.js';
import { isJson } from '../text/json.js';

type Attributes = Readonly<Record<string, unknown>>;

interface LogRecord {
  readonly body?: unknown;
  readonly eventName?: string;
  readonly attributes: Attributes;
}

interface Span {
  readonly name: string;
  readonly attributes: Attributes;
  readonly status: { readonly message?: string };
  readonly events: readonly { readonly name: string; readonly attributes?: Attributes }[];
  readonly links: readonly { readonly attributes?: Attributes }[];
}

// Instrumentations repeat the ids as attributes, and sixteen hex digits can happen to be a card number.
const ID_NAME = /(?:trace|span|parent)[._-]?id$|traceparent$/i;
const ID = /^(?:[\da-f]{16}|[\da-f]{32}|[\da-f]{2}-[\da-f]{32}-[\da-f]{16}-[\da-f]{2})$/;
const isId = (value: unknown): boolean =>
  Array.isArray(value) ? value.every(isId) : typeof value === 'string' && ID.test(value);

/** To a rule's `paths`, attributes are the fields of an event. */
function redactAttributes(attributes: Attributes, walk: Walk): Attributes {
  const ids = Object.entries(attributes).filter(([name, value]) => ID_NAME.test(name) && isId(value));
  const others = { ...attributes };
  for (const [name] of ids) delete others[name];
  return { ...walk.properties(others, walk.engine.policy.root, TOP), ...Object.fromEntries(ids) };
}

/** To a rule's `paths`, a text is the event's `message`, and a structure is the event. */
function redactContent<T>(content: T, walk: Walk): T | string {
  const { root } = walk.engine.policy;
  const isStructure = typeof content === 'string' ? isJson(content) : typeof content === 'object';
  const result = walk.visit(content, isStructure ? root : root.child('message'));
  return result === DROPPED ? '' : (result as T);
}

const changesToLog = ({ body, eventName, attributes }: LogRecord, walk: Walk): LogRecord => ({
  attributes: redactAttributes(attributes, walk),
  body: redactContent(body, walk),
  eventName: redactContent(eventName, walk),
});

function changesToSpan({ name, attributes, status, events, links }: Span, walk: Walk): Span {
  const withAttributes = <T extends { readonly attributes?: Attributes }>(part: T): T =>
    part.attributes ? { ...part, attributes: redactAttributes(part.attributes, walk) } : part;
  return {
    attributes: redactAttributes(attributes, walk),
    name: redactContent(name, walk),
    status: status.message ? { ...status, message: redactContent(status.message, walk) } : status,
    events: events.map((event) => ({ ...withAttributes(event), name: redactContent(event.name, walk) })),
    links: links.map(withAttributes),
  };
}

/** Other processors share the original, so the changes go into a copy of the same class. */
function copyWith<T extends object>(original: T, changes: T): T {
  const copy = Object.assign(Object.create(Object.getPrototypeOf(original) as object) as T, original);
  for (const [name, value] of Object.entries(changes) as [keyof T, unknown][]) {
    // A setter also replaces the private field behind it, but does nothing once a record has been emitted.
    Reflect.set(copy, name, value);
    if (copy[name] !== value) Object.defineProperty(copy, name, { value, enumerable: true });
  }
  return copy;
}

/** Gives the processor with one method's first argument redacted. Whichever other methods it has are passed through. */
function wrap<Processor extends object, Item extends object>(
  processor: Processor,
  method: 'onEmit' | 'onEnd',
  options: RedactorOptions | Redactor | undefined,
  changesTo: (item: Item, walk: Walk) => Item,
  blank: (marker: string) => Item,
): Processor {
  if (typeof (processor as Partial<Record<string, unknown>> | undefined)?.[method] !== 'function') {
    const example =
      method === 'onEmit' ? 'redactLogs(new BatchLogRecordProcessor(…))' : 'redactSpans(new BatchSpanProcessor(…))';
    throw new LogveilError(
      'options',
      `logveil: the first argument must be a processor with ${method}, as in ${example}.`,
    );
  }
  const current = engineSource(options);
  const redacted = (item: Item, engine: Engine): Item => {
    engine.monitor.events++;
    try {
      return copyWith(
        item,
        walkEvent(engine, (walk) => changesTo(item, walk)),
      );
    } catch (error) {
      return copyWith(item, blank(engine.monitor.fail(error)));
    }
  };
  // A proxy of a frozen processor itself could not replace its methods.
  return new Proxy(Object.create(processor) as Processor, {
    get(_, name) {
      const member: unknown = Reflect.get(processor, name);
      if (typeof member !== 'function' || name === 'constructor') return member;
      if (name !== method) return member.bind(processor) as unknown;
      return (item: Item, ...rest: unknown[]): unknown => member.call(processor, redacted(item, current()), ...rest);
    },
  });
}

/**
 * Gives a log record processor that hands `processor` a redacted copy of each record.
 *
 *     new LoggerProvider({ processors: [redactLogs(processor)] })
 */
export function redactLogs<Processor extends { onEmit(record: never, context?: never): void }>(
  processor: Processor,
  options?: RedactorOptions | Redactor,
): Processor {
  return wrap(processor, 'onEmit', options, changesToLog, (body) => ({ body, eventName: undefined, attributes: {} }));
}

/**
 * Gives a span processor that hands `processor` a redacted copy of each span that ends.
 * Its `onStart` and `onEnding` get the live span, since they are there to change it.
 *
 *     new NodeTracerProvider({ spanProcessors: [redactSpans(processor)] })
 */
export function redactSpans<Processor extends { onEnd(span: never): void }>(
  processor: Processor,
  options?: RedactorOptions | Redactor,
): Processor {
  const blank = (name: string): Span => ({ name, attributes: {}, status: {}, events: [], links: [] });
  return wrap(processor, 'onEnd', options, changesToSpan, blank);
}
