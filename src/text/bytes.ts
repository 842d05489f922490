// Bytes to text and back without loss: a byte that is not valid UTF-8 travels as a lone surrogate, U+DC80 to U+DCFF.
import { isUtf8 } from 'node:buffer';

const ESCAPE_BASE = 0xdc00;

export function decodeUtf8(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  let text = '';
  let copied = 0;
  for (let offset = 0; offset < bytes.length;) {
    const lead = bytes[offset]!;
    const length = lead < 0x80 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    if (length === 1 || isUtf8(bytes.subarray(offset, offset + length))) {
      offset += length;
    } else {
      text += bytes.toString('utf8', copied, offset) + String.fromCharCode(ESCAPE_BASE + lead);
      copied = ++offset;
    }
  }
  return text + bytes.toString('utf8', copied);
}

export function encodeUtf8(text: string): Buffer {
  if (text.isWellFormed()) return Buffer.from(text);
  const parts = text.split(/([\udc80-\udcff])/u);
  return Buffer.concat(
    parts.map((part, index) => (index % 2 ? Buffer.of(part.charCodeAt(0) - ESCAPE_BASE) : Buffer.from(part))),
  );
}

export type Charset = 'utf-8' | 'utf-16le' | 'utf-16be';

/** Tells the charset from a byte order mark or, without one, from the zero bytes of two Latin characters. */
export function detectCharset(bytes: Buffer): Charset {
  const [first, second, third, fourth] = bytes;
  if ((first === 0xff && second === 0xfe) || (first && second === 0 && third !== 0 && !fourth)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second && !third && fourth !== 0)) return 'utf-16be';
  return 'utf-8';
}

/** UTF-16 input must have an even length. */
export function decode(bytes: Buffer, charset: Charset): string {
  if (charset === 'utf-8') return decodeUtf8(bytes);
  return (charset === 'utf-16be' ? Buffer.from(bytes).swap16() : bytes).toString('utf16le');
}

export function encode(text: string, charset: Charset): Buffer {
  if (charset === 'utf-8') return encodeUtf8(text);
  const bytes = Buffer.from(text, 'utf16le');
  return charset === 'utf-16be' ? bytes.swap16() : bytes;
}

// Windows-1252 differs from Latin-1 only from 0x80 to 0x9f. Node's own decoder ignores that in some releases.
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** Reads a file that a person saved: UTF-8, UTF-16 or Windows-1252, with or without a byte order mark. */
export function decodeSavedFile(bytes: Buffer): string {
  const charset = bytes.length % 2 === 0 ? detectCharset(bytes) : 'utf-8';
  if (charset !== 'utf-8' || isUtf8(bytes)) return decode(bytes, charset).replace(/^\ufeff+/, '');
  return bytes.toString('latin1').replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252.charAt(byte.charCodeAt(0) - 0x80));
}

/** Whether bytes that are neither UTF-8 nor UTF-16 are unlikely to be Windows-1252: part UTF-8, or another script. */
export function hasUnknownCharset(bytes: Buffer): boolean {
  return (
    detectCharset(bytes) === 'utf-8' &&
    !isUtf8(bytes) &&
    /[\xc2\xc3][\x80-\xbf]|\xe2\x80|[\xa1-\xff]{4}/.test(bytes.toString('latin1'))
  );
}
