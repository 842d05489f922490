import { listNamer } from '../../detect/names/lists.js';
import type { Engine } from '../../redact/engine.js';
import type { Properties } from '../../redact/values/properties.js';
import { decodeUtf8 } from '../../text/bytes.js';
import { isByte } from '../../text/characters.js';

/**
 * winston spreads a string, buffer or array that is given as metadata over the keys 0, 1, 2 and so on, where no rule
 * can read it. If it holds something sensitive, this puts it back together under the key 0.
 */
export function gatherSpread(snapshot: Properties, engine: Engine): void {
  const items: unknown[] = [];
  while (items.length in snapshot) items.push(snapshot[items.length]);
  let whole: unknown;
  if (items.every(isByte) || items.every((item) => typeof item === 'string' && item.length === 1)) {
    const text = isByte(items[0]) ? decodeUtf8(Buffer.from(items as number[])) : items.join('');
    if (engine.findAll(text).length > 0) whole = text;
  } else {
    const namer = listNamer(items, engine.policy.root, false);
    if (items.some((_, index) => namer(index))) whole = items;
  }
  if (whole === undefined) return;
  for (const index of items.keys()) delete snapshot[index];
  snapshot[0] = whole;
}
