// Every pattern from a rule file runs on RE2, in linear time: the native module, or re2js where that is missing.
import { LogveilError } from '../errors.js';
import type { Span } from '../text/span.js';
import { loadNativeRe2, loadRe2js, type NativeRe2 } from '../deferred.js';

/** Gives the non-empty spans of one group (0 for the whole match) in all matches. */
export type Regex = (text: string) => Span[];

// A browser has no `process`.
const wantedEngine = (): string | undefined => globalThis.process?.env.LOGVEIL_REGEX_ENGINE;

function nativeEngine(): NativeRe2 | false {
  const wanted = wantedEngine();
  if (wanted === 're2js') return false;
  const native = loadNativeRe2();
  if (native || wanted !== 're2') return native;
  throw new LogveilError('options', 'LOGVEIL_REGEX_ENGINE is "re2", but the re2 package did not load.');
}

/** Fails at start-up if the environment insists on an engine that is missing. */
export function requireEngine(): void {
  if (wantedEngine() === 're2') nativeEngine();
}

/** A class in [ ], in a pattern without `\Q`. */
export const WHOLE_CLASS = /\[\^?\]?(?:\[:\^?[a-z]+:\]|\\[^]|[^\]\\])*\]/;
const ESCAPE_OR_CLASS = new RegExp(`\\\\.|${WHOLE_CLASS.source}`, 'gs');

/** Spells out what only one of the engines reads, or what the native module would rewrite: `\u00e9`, `\Q…\E`, and `(?<` in a class. */
export function toCommonSyntax(source: string): string {
  const spelled = source.replace(
    /\\(?:u([\da-fA-F]{4})|Q(.*?)(?:\\E|$)|.)/gs,
    (escape, unit?: string, quoted?: string) => {
      if (unit) return `\\x{${unit}}`;
      return quoted === undefined ? escape : quoted.replace(/[!-/:-@[-`{-~]/g, '\\$&');
    },
  );
  return spelled.includes('(?<')
    ? spelled.replace(ESCAPE_OR_CLASS, (part) => part.replaceAll('(?<', '(?\\<'))
    : spelled;
}

function compileNative(Re2: NativeRe2, source: string, group: number): Regex {
  const regex = new Re2(source, group === 0 ? 'gu' : 'dgu');
  return (text) => {
    const spans: Span[] = [];
    regex.lastIndex = 0;
    for (let match; regex.lastIndex < text.length && (match = regex.exec(text));) {
      const whole = [match.index, match.index + match[0].length] as const;
      const [start, end] = match.indices?.[group] ?? whole;
      if (end > start) spans.push({ start, end });
      if (match[0] === '') regex.lastIndex = match.index + (text.codePointAt(match.index)! > 0xffff ? 2 : 1);
    }
    return spans;
  };
}

function compilePortable(source: string, group: number): Regex {
  const regex = loadRe2js().RE2JS.compile(source);
  return (text) => {
    const spans: Span[] = [];
    for (const matcher = regex.matcher(text); matcher.find();) {
      const used = matcher.start(group) < 0 ? 0 : group;
      const span = { start: matcher.start(used), end: matcher.end(used) };
      if (span.end > span.start) spans.push(span);
    }
    return spans;
  };
}

// The engines know different versions of Unicode. They agree on Latin letters and common signs.
const NEEDS_UNICODE_TABLES = /\\[pP]|\(\?[msU]*i[^]*(?:\\x\{|[^\0-\x7f])/;
const BEYOND_LATIN = /[^\0-\u017f\u2010-\u2027€]/;

/** What a pattern means is what re2js makes of it. The native module runs it wherever that gives the same. */
function compileFastest(source: string, group: number): Regex {
  let portable: Regex | undefined;
  const runPortable: Regex = (text) => (portable ??= compilePortable(source, group))(text);
  const Re2 = nativeEngine();
  if (!Re2) return runPortable;
  try {
    const runNative = compileNative(Re2, source, group);
    return NEEDS_UNICODE_TABLES.test(source)
      ? (text) => (BEYOND_LATIN.test(text) ? runPortable : runNative)(text)
      : runNative;
  } catch {
    // It lacks some classes, such as \p{Emoji}, and has less room for repeats.
    return runPortable;
  }
}

/** Compiles on first use. If the group takes no part in a match, the whole match counts. */
export function compileRegex(source: string, group = 0): Regex {
  let regex: Regex | undefined;
  // The engines disagree about lone surrogates.
  return (text) => (regex ??= compileFastest(toCommonSyntax(source.toWellFormed()), group))(text.toWellFormed());
}

/** Tests whether a pattern matches a value from start to end. An open `\Q` must not swallow the anchors. */
export function compileWhole(source: string): (value: string) => boolean {
  const regex = compileRegex(`^(?:${toCommonSyntax(source)})$`);
  return (value) => regex(value).length > 0;
}

/** Why RE2 refuses a pattern. Only re2js is asked, so that the answer is the same on every machine. */
export function syntaxErrorIn(source: string): string | undefined {
  try {
    loadRe2js().RE2JS.compile(toCommonSyntax(source));
    return undefined;
  } catch (error) {
    return (error as Error).message.replace(/^error parsing regexp: /, '').replace(/: [^]*/, '');
  }
}
