/* eslint-disable no-control-regex -- control characters are what these patterns look for */
import { View } from './view.js';

export interface Encoding {
  readonly name: 'colour' | 'csv' | 'pieces' | 'backslash' | 'percent' | 'entity' | 'latin-1' | 'unicode';
  /** What a text must hold for the pattern to mean this encoding. */
  readonly onlyIn?: RegExp;
  /** A text without one of these has no match. Looking for a character is faster than trying the pattern. */
  readonly signs?: string;
  readonly pattern: RegExp;
  readonly decode: (escape: string) => string;
}

/** How many layers are taken off one text. Each costs a pass, so the bound keeps time linear. */
export const MAX_LAYERS = 8;

// Other forms of spaces, dashes, digits and letters, and what is invisible.
const OTHER_FORMS =
  /[\0\xa0\xad\u0660-\u0669\u06f0-\u06f9\u0966-\u096f\u09e6-\u09ef\u0e50-\u0e59\u2000-\u2015\u202a-\u202f\u205f\u2060\u2066-\u2069\u2212\u3000\ufe63\ufeff\uff01-\uff5e]/;

/** The characters past ASCII that a layer changes. */
export const DISGUISED = new RegExp(`${OTHER_FORMS.source}|[\udca0-\udcff]`);

/** A text that holds none of these has no encoding. `0` stands for any digit, and a no-break space for all that are `DISGUISED`. */
export const ENCODING_SIGNS = [
  '\x1b',
  '\0',
  '\\',
  ...['%0', '%c', '%d', '%e', '%f'],
  '&#',
  '&quot;',
  '&apos;',
  '&lt;',
  '&gt;',
  '&amp;',
  '&nbsp;',
  '"":',
  '\xa0',
];
// The same signs that the gate looks for, or what a `+` means would depend on why the gate let a text through.
const ANY_SIGN = new RegExp(
  ENCODING_SIGNS.join('|').replace('\\', '\\\\').replace('%0', '%\\d').replace('\xa0', DISGUISED.source),
  'i',
);

const SHORT_ESCAPES: Readonly<Record<string, string>> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' };
const ENTITIES: Readonly<Record<string, string>> = { quot: '"', apos: "'", lt: '<', gt: '>', amp: '&', nbsp: ' ' };
// The zero of the Arabic-Indic, Persian, Devanagari, Bengali and Thai digits.
const ZEROS = [0x660, 0x6f0, 0x966, 0x9e6, 0xe50];

export const BACKSLASH: Encoding = {
  name: 'backslash',
  signs: '\\',
  pattern: /\\(?:u[\da-fA-F]{4}|x[\da-fA-F]{2}|["'\\/bfnrt])/g,
  decode: (escape) =>
    escape.length > 2
      ? String.fromCharCode(parseInt(escape.slice(2), 16))
      : (SHORT_ESCAPES[escape.charAt(1)] ?? escape.charAt(1)),
};

const utf8 = new TextDecoder('utf-8', { ignoreBOM: true });

function decodePercent(escape: string): string {
  if (escape === '+') return ' ';
  if (escape.length === 3) return String.fromCharCode(parseInt(escape.slice(1), 16));
  const decoded = utf8.decode(Uint8Array.from(escape.slice(1).split('%'), (hex) => parseInt(hex, 16)));
  return decoded.includes('\ufffd') ? escape : decoded;
}

function decodeEntity(escape: string): string {
  const name = escape.slice(1, -1);
  return ENTITIES[name] ?? String.fromCharCode(Number(name.replace('#', '0')));
}

function toPlainCharacter(character: string): string {
  const code = character.charCodeAt(0);
  if (code >= 0xff01 && code <= 0xff5e) return String.fromCharCode(code - 0xfee0);
  if (/[\xa0\u2000-\u200a\u202f\u205f\u3000]/.test(character)) return ' ';
  if (/[\u2010-\u2015\u2212\ufe63]/.test(character)) return '-';
  const zero = ZEROS.find((first) => code >= first && code <= first + 9);
  return zero === undefined ? '' : String(code - zero);
}

// Outermost first: a logger colours what it has escaped, and escapes what was percent-encoded.
const ENCODINGS: readonly Encoding[] = [
  { name: 'colour', signs: '\x1b', pattern: /\x1b\[[\d;]{0,40}[mK]/g, decode: () => '' },
  { name: 'csv', signs: '"', onlyIn: /""[\w.-]{1,80}"":/, pattern: /""/g, decode: () => '"' },
  // util.inspect breaks a long string after each line, into 'one\n' + 'two'.
  { name: 'pieces', signs: '\\', pattern: /["'`] \+\r?\n(?<=\\n. \+\r?\n) {0,200}["'`]/g, decode: () => '' },
  BACKSLASH,
  {
    name: 'percent',
    signs: '%+',
    pattern:
      /%(?:[0-7][\da-f]|[cd][\da-f]%[89ab][\da-f]|e[\da-f](?:%[89ab][\da-f]){2}|f[0-4](?:%[89ab][\da-f]){3})|\+(?<=\d\+)(?=\d{3})/gi,
    decode: decodePercent,
  },
  {
    name: 'entity',
    signs: '&',
    pattern: /&(?:#\d{1,5}|#x[\da-fA-F]{1,4}|quot|apos|lt|gt|amp|nbsp);/g,
    decode: decodeEntity,
  },
  // Bytes that were not valid UTF-8 (see bytes.ts) are most often Latin-1.
  { name: 'latin-1', pattern: /[\udca0-\udcff]/gu, decode: (byte) => String.fromCharCode(byte.charCodeAt(0) & 0xff) },
  {
    name: 'unicode',
    pattern: new RegExp(OTHER_FORMS, 'g'),
    decode: toPlainCharacter,
  },
];

function mayApply({ signs, onlyIn }: Encoding, text: string): boolean {
  const hasSign = !signs || text.includes(signs.charAt(0)) || (signs.length > 1 && text.includes(signs.charAt(1)));
  return hasSign && onlyIn?.test(text) !== false;
}

function decodeWith({ pattern, decode }: Encoding, text: string): string {
  if (pattern !== BACKSLASH.pattern) return text.replace(pattern, decode);
  // Every line of JSON with a quote or a stack in it comes this way, and a call from `replace` for each escape is slow.
  let decoded = '';
  let copied = 0;
  for (let offset = 0; (offset = text.indexOf('\\', offset)) >= 0;) {
    const next = text.charAt(offset + 1);
    if (next !== '"' && next !== 'n') return text.replace(pattern, decode);
    decoded += text.slice(copied, offset) + (next === 'n' ? '\n' : next);
    copied = offset += 2;
  }
  return decoded + text.slice(copied);
}

/** The text of the layer that `peel` gives, for a text that holds one of the signs. */
export function decodeLayer(text: string): string {
  for (const encoding of ENCODINGS) {
    const decoded = mayApply(encoding, text) ? decodeWith(encoding, text) : text;
    if (decoded !== text) return decoded;
  }
  return text;
}

export interface Layer {
  readonly view: View;
  readonly encoding: Encoding;
}

/** Takes the outermost layer of encoding off a text, if it has one. */
export function peel(text: string): Layer | undefined {
  if (!ANY_SIGN.test(text)) return undefined;
  for (const encoding of ENCODINGS) {
    const view = mayApply(encoding, text) ? View.of(text, encoding.pattern, encoding.decode) : undefined;
    if (view) return { view, encoding };
  }
  return undefined;
}

/** Every layer of a text, outermost first. */
export function peelAll(text: string): View[] {
  const views: View[] = [];
  for (let layer; views.length < MAX_LAYERS && (layer = peel(text)); text = layer.view.text) views.push(layer.view);
  return views;
}

export const decodeFully = (text: string): string => peelAll(text).at(-1)?.text ?? text;
