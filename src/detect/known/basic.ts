// Basic credentials (RFC 7617): base64 of a user, a colon and a password, with or without the word before it.
import type { Span } from '../../text/span.js';

export interface Credential extends Span {
  readonly user: string;
  readonly password: string;
}

/** Two capitals close together. Base64 of a text has them, and most words of a log do not. */
const BASE64_SIGN = /[A-Z][a-z\d+/]{0,15}[A-Z](?:[A-Za-z\d+/]{4}|(?<=[A-Za-z\d+/]{6}))/;
const WORD = /(?<![A-Za-z\d+/])[A-Za-z\d+/]{6,4096}(?![A-Za-z\d+/])={0,2}/g;
/** A colon, as the first, second or third byte of a group. */
const COLON = /^(?:.{4})*?(?:O[g-v]|.[DTjz][o-r]|..[AEIMQUYcgkosw048]6)/;
const NONE: readonly Credential[] = [];
const utf8 = new TextDecoder();

// eslint-disable-next-line no-control-regex -- they begin encodings
const ANY_SIGN = new RegExp(`${/[\0\x1b%\\\x80-\uffff]|&#?\w{1,5};|"":/.source}|${BASE64_SIGN.source}`);

/** One quick look for both. False says that a text has no credential and no layer of encoding. */
export const mayBeEncoded = (text: string): boolean => ANY_SIGN.test(text);

export function credentialsIn(text: string): readonly Credential[] {
  if (text.length < 6 || !BASE64_SIGN.test(text)) return NONE;
  const credentials: Credential[] = [];
  for (const { 0: word, index: start } of text.matchAll(WORD)) {
    const digits = word.replace(/=+$/, '');
    if (digits.length % 4 === 1 || !COLON.test(digits)) continue;
    const bytes = atob(digits);
    // eslint-disable-next-line no-control-regex -- the standard forbids them
    if (/[\0-\x1f]/.test(bytes)) continue;
    const decoded = utf8.decode(Uint8Array.from(bytes, (byte) => byte.charCodeAt(0)));
    const pair = decoded.includes('\ufffd') ? bytes : decoded;
    const colon = pair.indexOf(':');
    credentials.push({ start, end: start + word.length, user: pair.slice(0, colon), password: pair.slice(colon + 1) });
  }
  return credentials;
}
