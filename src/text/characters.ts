// Looked up once, because strings come in too many internal shapes for V8 to cache the lookup.
// eslint-disable-next-line @typescript-eslint/unbound-method
export const { charCodeAt } = String.prototype;

/** The code unit at an offset, or -1 beyond either end. V8 slows a `charCodeAt` down for good once it has missed. */
export const codeAt = (text: string, offset: number): number =>
  offset >= 0 && offset < text.length ? charCodeAt.call(text, offset) : -1;

export const isDigit = (code: number): boolean => code >= 48 && code <= 57;
export const isUpper = (code: number): boolean => code >= 65 && code <= 90;
export const isLower = (code: number): boolean => code >= 97 && code <= 122;
export const isLetter = (code: number): boolean => isLower(code) || isUpper(code);
export const isAlphanumeric = (code: number): boolean => isLetter(code) || isDigit(code);
export const isBlank = (code: number): boolean => code === 32 || code === 9;
export const isLineBreak = (code: number): boolean => code === 10 || code === 13;

/** Space, `-`, `.` or `_`: what stands between the words of a name. */
export const isJoiner = (code: number): boolean => code === 32 || code === 45 || code === 46 || code === 95;

/** A letter or digit of any script. */
export function isWordCharacter(code: number): boolean {
  return code < 128 ? isAlphanumeric(code) : code >= 128 && /[\p{L}\p{M}\p{N}]/u.test(String.fromCharCode(code));
}

/** Where a sticky pattern ends when it is tried at `offset`, or -1. */
export function endOfMatch(sticky: RegExp, text: string, offset: number): number {
  sticky.lastIndex = offset;
  return sticky.test(text) ? sticky.lastIndex : -1;
}

/** The match of a sticky pattern at `offset`, or the next match of a global one. */
export function execAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

export const matchesAt = (sticky: RegExp, text: string, offset: number): boolean =>
  endOfMatch(sticky, text, offset) >= 0;

export function skipBlanks(text: string, offset: number): number {
  while (isBlank(text.charCodeAt(offset))) offset++;
  return offset;
}

export function endOfLine(text: string, offset: number): number {
  while (offset < text.length && !isLineBreak(text.charCodeAt(offset))) offset++;
  return offset;
}

/** Shows control and direction characters as escapes, so that a terminal treats the text as text. */
export function escapeControls(text: string): string {
  return text.replace(
    // eslint-disable-next-line no-control-regex -- they are what is escaped
    /[\0-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** A copy to keep in a cache. A piece that was cut from a long text would keep all of that text alive. */
export const detached = (piece: string): string => Array.from(piece).join('');

export const isByte = (item: unknown): item is number => typeof item === 'number' && item === (item & 0xff);
