import { inspect } from 'node:util';
import { marker } from '../../detect/redacted.js';
import type { Engine } from '../../redact/engine.js';
import type { RedactorOptions } from '../../redact/options.js';
import { readProperties, type Properties } from '../../redact/values/properties.js';
import { engineSource, type Redactor } from '../../redact/redactor.js';
import { standInForEvent } from '../../redact/values/stand-in.js';
import { walkEvent } from '../../redact/values/walk.js';
import { into, TOP, type Trail, type Walker } from '../../redact/values/walker.js';
import { carryScopes } from './carry-scopes.js';
import { redactSplat } from './splat.js';
import { gatherSpread } from './spread.js';
import { LEVEL, MESSAGE, SPLAT } from './symbols.js';

/** Both a transform function, for `winston.format(…)`, and a ready format. */
export interface RedactFormat {
  <Info extends { level: string }>(info: Info): Info;
  transform<Info extends { level: string }>(info: Info): Info;
}

/** A snapshot of an event, with winston's own symbols set apart. V8 lists symbols faster where there are none. */
function takeApart(event: Properties): { own: Properties; level: unknown; splat: unknown; line: unknown } {
  const { [LEVEL]: level, [SPLAT]: splat, [MESSAGE]: line, ...own } = event;
  return { own, level, splat, line };
}

function redactProperties(source: Properties, readable: Properties, trail: Trail, walk: Walker): Properties {
  let parts;
  try {
    parts = takeApart(readable);
  } catch {
    parts = takeApart(readProperties(readable, walk.engine.monitor));
  }
  const { own, line } = parts;
  const { root } = walk.engine.policy;
  const { level, message, splat } = own;
  if (own[1] !== undefined) gatherSpread(own, walk.engine);
  const event = walk.properties(own, root, trail, level === parts.level ? 'level' : undefined);
  // Whatever the limits cut off, the event is written with its level and message.
  if (walk.isExhausted) {
    event.level ??= level;
    event.message ??= walk.visitLater(message, root.child('message'), trail);
  }
  // format.splat() also takes its arguments from this key.
  if (Array.isArray(splat) && Array.isArray(event.splat))
    event.splat = redactSplat(splat, message, source, event, trail, walk);
  walk.symbols(event, root, trail);
  if (parts.level !== undefined) event[LEVEL] = parts.level;
  if (Array.isArray(parts.splat)) event[SPLAT] = redactSplat(parts.splat, message, source, event, trail, walk);
  else if (parts.splat !== undefined) walk.symbol(event, SPLAT, parts.splat, root, trail);
  if (typeof line === 'string') event[MESSAGE] = walk.line(line);
  else if (line !== undefined) walk.symbol(event, MESSAGE, line, root, trail);
  return event;
}

/** winston may hand over the caller's own object, and later formats write to it, so the result is always a copy. */
function redactEvent(info: object, engine: Engine): object {
  engine.monitor.events++;
  try {
    const trail = into(info, TOP);
    const source = info as Properties;
    if (
      Object.getPrototypeOf(info) === Object.prototype &&
      source.toJSON === undefined &&
      source[inspect.custom] === undefined
    ) {
      return walkEvent(engine, (walk) => redactProperties(source, source, trail, walk));
    }
    return walkEvent(engine, (walk) =>
      standInForEvent(info, trail, walk, (snapshot) => redactProperties(source, snapshot, trail, walk)),
    );
  } catch (error) {
    const message = engine.monitor.fail(error);
    const level = levelOf(info);
    return { level, message, [LEVEL]: level, [MESSAGE]: JSON.stringify({ level, message }) };
  }
}

function levelOf(info: object): unknown {
  try {
    return (info as Properties)[LEVEL] ?? (info as Properties).level;
  } catch {
    return marker('unreadable');
  }
}

/**
 * The winston format. Throws a `LogveilError` for bad options, rules or keys, and never while logging.
 *
 *     winston.format.combine(winston.format(redact())(), winston.format.json())
 */
export function redact(options?: RedactorOptions | Redactor): RedactFormat {
  const engine = engineSource(options);
  const { memory } = engine();
  memory.onceScoped(() => carryScopes(memory));
  const transform = <Info extends { level: string }>(info: Info): Info => redactEvent(info, engine()) as Info;
  return Object.assign(transform, { transform });
}
