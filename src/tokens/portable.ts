// What recognising a token needs from zlib and Buffer. Detection also runs in a browser, which has neither.

const CRC_OF_BYTE = Int32Array.from({ length: 256 }, (_, crc) => {
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});

/** zlib's CRC-32 (RFC 1952, section 8), of bytes or of ASCII text. */
export function crc32(data: Uint8Array | string): number {
  let crc = -1;
  for (let offset = 0; offset < data.length; offset++) {
    const byte = typeof data === 'string' ? data.charCodeAt(offset) : data[offset]!;
    crc = (crc >>> 8) ^ CRC_OF_BYTE[(crc ^ byte) & 0xff]!;
  }
  return ~crc >>> 0;
}

const ALPHABET = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_';
const SEXTETS = Int8Array.from({ length: 128 }, (_, code) => ALPHABET.indexOf(String.fromCharCode(code)));

/** Decodes unpadded base64url. `isExact` says that the text is the one spelling of its bytes (RFC 4648, section 3.5). */
export function decodeBase64Url(text: string): { bytes: Uint8Array; isExact: boolean } {
  const bytes = new Uint8Array(Math.floor((text.length * 6) / 8));
  let isExact = true;
  let held = 0;
  let bits = 0;
  for (let offset = 0, length = 0; offset < text.length; offset++) {
    const sextet = SEXTETS[text.charCodeAt(offset)] ?? -1;
    if (sextet < 0) isExact = false;
    held = (held << 6) | (sextet & 63);
    if ((bits += 6) >= 8) bytes[length++] = held >> (bits -= 8);
  }
  return { bytes, isExact: isExact && bits < 6 && (held & ((1 << bits) - 1)) === 0 };
}
