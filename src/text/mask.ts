import { isWordCharacter } from './characters.js';
import { peelAll } from './encodings.js';
import { splice, type Span } from './span.js';

export interface MaskStyle {
  readonly char: string;
  readonly prefix: number;
  readonly suffix: number;
  /** Card numbers have their own bounds on what may stay. */
  readonly card: boolean;
}

function keptEnds({ prefix, suffix, card }: MaskStyle, length: number): [number, number] {
  if (!card) return prefix + suffix <= length / 2 ? [prefix, suffix] : [0, 0];
  if (length < 12) return [0, 0];
  // Six and four of twelve digits would leave ten candidates that pass Luhn.
  return [Math.min(prefix, length === 12 ? 0 : length < 16 ? 6 : 8), Math.min(suffix, 4)];
}

/** Hides the letters and digits of a value, however they are encoded, and keeps its separators. */
export function mask(written: string, style: MaskStyle): string {
  if (/^\d*$/.test(written)) {
    const [prefix, suffix] = keptEnds(style, written.length);
    return (
      written.slice(0, prefix) +
      style.char.repeat(written.length - prefix - suffix) +
      written.slice(written.length - suffix)
    );
  }
  const views = peelAll(written).reverse();
  const plain = views[0]?.text ?? written;
  const places: Span[] = [];
  for (let offset = 0; offset < plain.length; offset++) {
    const code = plain.charCodeAt(offset);
    const isSurrogate = code >= 0xd800 && code <= 0xdfff;
    // Counting the mask character makes a second masking change nothing, unless it also separates a card's groups.
    const isMasked = !style.card && plain[offset] === style.char;
    if (!isWordCharacter(code) && !isSurrogate && !isMasked) continue;
    const place = { start: offset, end: offset + 1 };
    for (const view of views) {
      place.start = view.sourceStart(place.start);
      place.end = view.sourceEnd(place.end);
    }
    places.push(place);
  }
  const [prefix, suffix] = keptEnds(style, places.length);
  return splice(written, places.slice(prefix, places.length - suffix), () => style.char);
}
