// Bytes to text and back without loss: a byte that is not valid UTF-8 travels as a lone surrogate, U+DC80 to U+DCFF.
import { isUtf8 } from 'node:buffer';
import type { Charset } from './saved-file.js';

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
