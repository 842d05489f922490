// Basic credentials (RFC 7617): base64 of a user, a colon and a password, with or without the word before it.
import { codeAt, endOfMatch, isAlphanumeric } from '../../text/characters.js';
import type { Span } from '../../text/span.js';

export interface Credential extends Span {
  readonly user: string;
  readonly password: string;
}

/** Two capitals close together. Base64 of a text has them, and most words of a log do not. */
const BASE64_SIGN = /[A-Z][a-z\d+/]{0,15}[A-Z](?:[A-Za-z\d+/]{4}|(?<=[A-Za-z\d+/]{6}))/g;
const DIGITS = /[A-Za-z\d+/]*/y;
const PADDING = /={0,2}/y;
const MAX_LENGTH = 4096;
/** A colon, as the first, second or third byte of a group. */
const COLON = /^(?:.{4})*?(?:O[g-v]|.[DTjz][o-r]|..[AEIMQUYcgkosw048]6)/;
const utf8 = new TextDecoder();

// eslint-disable-next-line no-control-regex -- they begin encodings
const ANY_SIGN = new RegExp(`${/[\0\x1b%\\\x80-\uffff]|&#?\w{1,5};|"":/.source}|${BASE64_SIGN.source}`);

/** One quick look for both. False says that a text has no credential and no layer of encoding. */
export const mayBeEncoded = (text: string): boolean => ANY_SIGN.test(text);

const isDigitOfBase64 = (code: number): boolean => isAlphanumeric(code) || code === 43 || code === 47;

export function credentialsIn(text: string): readonly Credential[] {
  const credentials: Credential[] = [];
  for (let end = 0, start; (start = endOfMatch(BASE64_SIGN, text, end)) >= 0;) {
    end = endOfMatch(DIGITS, text, start);
    while (isDigitOfBase64(codeAt(text, start - 1))) start--;
    const digits = text.slice(start, end);
    if (digits.length > MAX_LENGTH || digits.length % 4 === 1 || !COLON.test(digits)) continue;
    const bytes = atob(digits);
    // eslint-disable-next-line no-control-regex -- the standard forbids them
    if (/[\0-\x1f]/.test(bytes)) continue;
    const decoded = utf8.decode(Uint8Array.from(bytes, (byte) => byte.charCodeAt(0)));
    const pair = decoded.includes('\ufffd') ? bytes : decoded;
    const colon = pair.indexOf(':');
    credentials.push({
      start,
      end: endOfMatch(PADDING, text, end),
      user: pair.slice(0, colon),
      password: pair.slice(colon + 1),
    });
  }
  return credentials;
}
