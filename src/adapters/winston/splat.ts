// The extra arguments of a log call, which a later `format.splat()` puts into the message or the event.
import { format } from 'node:util';
import { find } from '../../detect/find.js';
import type { Properties } from '../../redact/values/properties.js';
import { DROPPED, type Trail, type Walker } from '../../redact/values/walker.js';
import { splice, type Span } from '../../text/span.js';

// Leaves out `%c3`, `%d0` and the like, which are far more often part of a URL.
const PLACEHOLDER = /%%|%(?:[sjioO]|[cdf](?![\da-fA-F]))/g;

const placeholdersIn = (template: string): Span[] =>
  [...template.matchAll(PLACEHOLDER)]
    .filter(([found]) => found !== '%%')
    .map(({ index }) => ({ start: index, end: index + 2 }));

/** winston has copied the metadata into the event, so most of it is redacted already. */
function reuseFromEvent(meta: unknown, source: Properties, event: Properties): Properties | undefined {
  if (typeof meta !== 'object' || meta === null || Object.getPrototypeOf(meta) !== Object.prototype) return undefined;
  const copy: Properties = {};
  for (const key of Object.keys(meta)) {
    if (
      key === '__proto__' ||
      key === 'toJSON' ||
      !Object.hasOwn(event, key) ||
      (meta as Properties)[key] !== source[key]
    )
      return undefined;
    copy[key] = event[key];
  }
  return copy;
}

function redactArguments(
  splat: readonly unknown[],
  source: Properties,
  event: Properties,
  trail: Trail,
  walk: Walker,
): unknown[] {
  const { root } = walk.engine.policy;
  return splat.map((argument, index) => {
    try {
      const reused = reuseFromEvent(argument, source, event);
      if (reused) return reused;
    } catch {
      // The walk below puts a marker for what cannot be read.
    }
    // As in `logger.info('password:', value)`.
    const before = index === 0 ? source.message : splat[index - 1];
    const isLabelled = typeof argument !== 'object' && typeof before === 'string' && /^[^%]*[:=] ?$/.test(before);
    const place = (isLabelled && root.namedBy(before)) || (typeof argument === 'object' ? root : root.child('message'));
    const result = walk.visit(argument, place, trail);
    return result === DROPPED ? '' : result;
  });
}

/**
 * Redacts each argument. A template and its arguments can also be sensitive only together, as in
 * `('password=%s', value)`. Then the message is filled in here, and those arguments are taken out.
 */
export function redactSplat(
  splat: readonly unknown[],
  template: unknown,
  source: Properties,
  event: Properties,
  trail: Trail,
  walk: Walker,
): unknown[] {
  const { engine } = walk;
  const redacted = redactArguments(splat, source, event, trail, walk);
  if (typeof template !== 'string' || !template.includes('%') || splat.length === 0) return redacted;
  const placeholders = placeholdersIn(template);
  if (placeholders.length === 0 || template.length > engine.limits.stringLength) return redacted;

  const used = redacted.slice(0, placeholders.length);
  const { message } = event;
  // `%d` would print a masked number as NaN.
  const isNoLongerNumber = (index: number): boolean =>
    'dif'.includes(template.charAt(placeholders[index]!.start + 1)) &&
    typeof used[index] === 'string' &&
    used[index] !== splat[index];
  const place = engine.policy.root.child('message');
  const isSafe =
    typeof message === 'string' &&
    placeholdersIn(message).length === placeholders.length &&
    !used.some((_, index) => isNoLongerNumber(index)) &&
    find(format(message, ...used), place, engine).length === 0;
  if (isSafe) return redacted;

  // Where the template names an argument, the whole argument is the value, spaces and all.
  const named = new Map(find(template, place, engine).map(({ start, rule }) => [start, rule]));
  for (const index of used.keys()) {
    const rule = named.get(placeholders[index]!.start);
    if (!rule) continue;
    const hidden = walk.visit(splat[index], place.selectedBy(rule), trail);
    used[index] = hidden === DROPPED ? '' : hidden;
  }

  const widened = splice(template, placeholders, ({ start, end }, index) =>
    isNoLongerNumber(index) ? '%s' : template.slice(start, end),
  );
  // A value that is encrypted whole must not hold tokens, or it would take two reveals.
  const parts = place.mayHide ? splat.slice(0, used.length) : used;
  const filled = walk.visit(format(widened, ...parts), place, trail);
  if (filled !== DROPPED) event.message = filled;
  return redacted.slice(used.length);
}
