// Files as people save them: UTF-8, UTF-16 or Windows-1252, with or without a byte order mark. Needs nothing of Node's.

export type Charset = 'utf-8' | 'utf-16le' | 'utf-16be';

/** Tells the charset from a byte order mark or, without one, from the zero bytes of two Latin characters. */
export function detectCharset(bytes: Uint8Array): Charset {
  const [first, second, third, fourth] = bytes;
  if ((first === 0xff && second === 0xfe) || (first && second === 0 && third !== 0 && !fourth)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second && !third && fourth !== 0)) return 'utf-16be';
  return 'utf-8';
}

function asUtf8(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

function asLatin1(bytes: Uint8Array): string {
  let text = '';
  for (let offset = 0; offset < bytes.length; offset += 8192)
    text += String.fromCharCode(...bytes.subarray(offset, offset + 8192));
  return text;
}

// Windows-1252 differs from Latin-1 only from 0x80 to 0x9f. Node's own decoder ignores that in some releases.
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

export function decodeSavedFile(bytes: Uint8Array): string {
  const charset = bytes.length % 2 === 0 ? detectCharset(bytes) : 'utf-8';
  const text = charset === 'utf-8' ? asUtf8(bytes) : new TextDecoder(charset).decode(bytes);
  if (text !== undefined) return text.replace(/^\ufeff+/, '');
  return asLatin1(bytes).replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252.charAt(byte.charCodeAt(0) - 0x80));
}

/** Whether bytes that are neither UTF-8 nor UTF-16 are unlikely to be Windows-1252: part UTF-8, or another script. */
export function hasUnknownCharset(bytes: Uint8Array): boolean {
  return (
    detectCharset(bytes) === 'utf-8' &&
    asUtf8(bytes) === undefined &&
    /[\xc2\xc3][\x80-\xbf]|\xe2\x80|[\xa1-\xff]{4}/.test(asLatin1(bytes))
  );
}
