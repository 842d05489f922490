// What a token encrypts: a mark, the value, and padding.
import { scratchBuffers } from './scratch.js';
import { BLOCK_BYTES } from './wire.js';

export interface Plaintext {
  readonly text: string;
  /** The text is a JSON number, object or array. The quotes around its token are not part of the original. */
  readonly json: boolean;
  /** How many layers of JSON string escaping the text carries, 0 to 7. */
  readonly nesting: number;
  /** The text has backslashes, and its writer counted only JSON that was a whole text. It may carry more layers. */
  readonly isRough?: boolean;
}

const JSON_BIT = 0x01;
const UTF16_BIT = 0x02;
const EXACT_BIT = 0x04;
const NESTING_SHIFT = 4;
const END_OF_VALUE = 0x80;

const scratch = scratchBuffers();

/** Only then can a reader not tell from the text itself whether it is escaped. */
const isAmbiguous = (text: string, json: boolean): boolean => !json && text.includes('\\');

/** The bytes are valid until the next call. The caller wipes them. */
export function packPlaintext({ text, json, nesting, isRough }: Plaintext): Uint8Array {
  // UTF-8 cannot hold a lone surrogate.
  const charset = text.isWellFormed() ? 'utf8' : 'utf16le';
  const end = 1 + Buffer.byteLength(text, charset);
  const bytes = scratch(Math.ceil((end + 1) / BLOCK_BYTES) * BLOCK_BYTES);
  const exact = !isRough && isAmbiguous(text, json) ? EXACT_BIT : 0;
  bytes[0] = (json ? JSON_BIT : 0) | exact | (charset === 'utf8' ? 0 : UTF16_BIT) | (nesting << NESTING_SHIFT);
  bytes.write(text, 1, charset);
  bytes[end] = END_OF_VALUE;
  for (let offset = end + 1; offset < bytes.length; offset++) bytes[offset] = 0;
  return bytes;
}

export function unpackPlaintext(padded: Uint8Array): Plaintext {
  const bytes = Buffer.from(padded.buffer, padded.byteOffset, padded.length);
  const mark = bytes[0]!;
  const text = bytes.toString(mark & UTF16_BIT ? 'utf16le' : 'utf8', 1, bytes.lastIndexOf(END_OF_VALUE));
  const json = (mark & JSON_BIT) !== 0;
  const nesting = (mark >> NESTING_SHIFT) & 7;
  return !(mark & EXACT_BIT) && isAmbiguous(text, json)
    ? { text, json, nesting, isRough: true }
    : { text, json, nesting };
}
