import { isWordCharacter } from './characters.js';
import { peelAll } from './encodings.js';
import { splice, type Span } from './span.js';

export interface MaskStyle {
  readonly char: string;
  readonly prefix: number;
  readonly suffix: number;
  /** One of `KEPT_PARTS`, which then stays instead of the ends. */
  readonly keep?: string | undefined;
  /** Card numbers have their own bounds on what may stay. */
  readonly card: boolean;
}

const spanOf = (start: number, { length }: string): Span => ({ start, end: start + length });

function domainsIn(text: string): Span[] {
  return [...text.matchAll(/@[\p{L}\p{M}\p{N}.-]+/gu)].flatMap(({ 0: domain, index }) => {
    const isLast = !/[@"_+]/.test(text.charAt(index + domain.length));
    // With many digits it could hold a card or phone number.
    const isName =
      /\.(?:[\p{L}\p{M}]{2,24}|xn--[a-z\d-]{1,59})\.?$/u.test(domain) && domain.replace(/\D/g, '').length < 7;
    return isLast && isName ? [spanOf(index, domain)] : [];
  });
}

/** The first three numbers of each address. The rest may be masked already. */
function subnetsIn(text: string, char: string): Span[] {
  const unmasked = /[\d.:a-f]/i.test(char) ? text : text.replaceAll(char, '0');
  const ipv4 = /(?<![\d.])((?:::ffff:)?(?:\d{1,3}\.){3})\d{1,3}(?!\.?\d)/gi;
  const ipv6 = /(?<![\w:])(?=(?:[\da-f]{1,4}:){7}|(?:[\da-f]{1,4}:){1,7}:)((?:[\da-f]{1,4}:){1,3})/gi;
  return [...unmasked.matchAll(ipv4), ...unmasked.matchAll(ipv6)].map((match) => spanOf(match.index, match[1]!));
}

/** Each finds what stays of a value. Where it finds nothing, nothing stays. */
export const KEPT_PARTS: Readonly<Record<string, (text: string, char: string) => Span[]>> = {
  domain: domainsIn,
  subnet: subnetsIn,
};

function keptEnds({ prefix, suffix, card, keep }: MaskStyle, length: number): [number, number] {
  if (keep !== undefined) return [0, 0];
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
  const kept = style.keep === undefined ? undefined : new Uint8Array(plain.length);
  for (const { start, end } of KEPT_PARTS[style.keep?.trim().toLowerCase() ?? '']?.(plain, style.char) ?? [])
    kept?.fill(1, start, end);
  const places: Span[] = [];
  for (let offset = 0; offset < plain.length; offset++) {
    const code = plain.charCodeAt(offset);
    const isSurrogate = code >= 0xd800 && code <= 0xdfff;
    // Counting the mask character makes a second masking change nothing, unless it also separates a card's groups.
    const isMasked = !style.card && plain[offset] === style.char;
    if (kept?.[offset] || (!isWordCharacter(code) && !isSurrogate && !isMasked)) continue;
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
