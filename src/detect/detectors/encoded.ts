// Text that a log holds only as bytes: base64, a list of numbers, or a Buffer as Node prints one. If the rules find
// something in the text, the whole of it is encrypted, since a token in there could not be seen or revealed.
import { codeAt, endOfMatch, isAlphanumeric, isDigit, isLower, isUpper, isByte } from '../../text/characters.js';
import { mask } from '../../text/mask.js';
import { splice, type Span } from '../../text/span.js';
import { among, either, literals, many, one, sequence, times, type Shape } from '../gate/shapes.js';
import { isReversible, type Finding, type Matcher, type Rule } from '../policy.js';
import { marker } from '../redacted.js';

export const MIN_BYTES = 8;

interface Encoded extends Span {
  readonly bytes: Uint8Array;
  encode(bytes: Uint8Array): string;
}

/** What becomes of bytes whose text has findings. */
export interface Verdict {
  /** The rule that encrypts them, if any. */
  readonly encrypts: Rule | undefined;
  /** The first irreversible rule, and the bytes once all of those have run. */
  readonly removes: { readonly rule: Rule; readonly bytes: Uint8Array } | undefined;
}

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
const encoder = new TextEncoder();
// The last character may be cut short.
// eslint-disable-next-line no-control-regex -- they tell binary data from text
const NOT_TEXT = /[\0-\x08\x0e-\x1a\x1c-\x1f]|\ufffd(?!$)/;

function withoutKey({ rule, start, end, quote = '' }: Finding, text: string): string {
  if (rule.action === 'drop') return '';
  const plain = rule.action === 'replace' ? rule.replacement : marker(rule.id);
  return quote + (rule.action === 'mask' ? mask(text.slice(start, end), rule.mask) : plain) + quote;
}

function judgeBytes(bytes: Uint8Array, find: (text: string) => readonly Finding[]): Verdict | undefined {
  const text = decoder.decode(bytes);
  const findings = NOT_TEXT.test(text) ? [] : find(text);
  if (findings.length === 0) return undefined;
  const irreversible = findings.flatMap((finding) => (isReversible(finding.rule) ? (finding.inner ?? []) : [finding]));
  const rule = irreversible[0]?.rule;
  return {
    encrypts: findings.find((finding) => isReversible(finding.rule))?.rule,
    removes: rule && {
      rule,
      bytes: encoder.encode(splice(text, irreversible, (finding) => withoutKey(finding, text))),
    },
  };
}

export function judgeNumbers(
  items: readonly unknown[],
  find: (text: string) => readonly Finding[],
): Verdict | undefined {
  const areBytes = items.length >= MIN_BYTES && items.every(isByte);
  return areBytes ? judgeBytes(Uint8Array.from(items as number[]), find) : undefined;
}

/** The finding that writes the bytes back after a rule has removed something from them. */
export function rewritten(rule: Rule, { start, end }: Span, replacement: string): Finding {
  return { rule: { ...rule, action: 'replace', replacement }, start, end, isPartial: true };
}

/** `runAt` reads the run around a hit. It gives what that holds if it may be text, and otherwise where it ends. */
function encodedMatcher(trigger: Shape, runAt: (text: string, hit: number) => Encoded | number): Matcher {
  /** Calls `visit` with each run until it gives true. */
  function someRun(text: string, hits: readonly number[], visit: (run: Encoded) => boolean): boolean {
    let done = 0;
    for (const hit of hits) {
      if (hit <= done) continue;
      const run = runAt(text, hit);
      if (typeof run !== 'number' && visit(run)) return true;
      done = typeof run === 'number' ? run : run.end;
    }
    return false;
  }
  return {
    trigger,
    confirm: (text, hits) => someRun(text, hits, () => true),
    find(scan, hits) {
      someRun(scan.text, hits, (run) => {
        const { start, end } = run;
        const { encrypts, removes } = (scan.findInside && judgeBytes(run.bytes, scan.findInside)) ?? {};
        if (encrypts) scan.report({ rule: encrypts, start, end });
        if (removes) scan.report(rewritten(removes.rule, run, run.encode(removes.bytes)));
        return false;
      });
    },
  };
}

// MIME and PEM break it into rows of a fixed length.
const BASE64_RUN =
  /(?:(?:[\w+/-]{76}|[\w+/-]{64}|[\w+/-]{60})\r?\n(?=[\w+/=-]{4,76}(?:["'<\r\n]|$))){0,10000}[\w+/-]*={0,2}/y;
const MIN_BASE64 = 12;
const SAMPLE = 48;
const isBase64Sign = (code: number): boolean => code === 43 || code === 47 || code === 45 || code === 95;

function fromBase64(written: string): Uint8Array {
  const plain = written
    .replace(/[^\w+/-]/g, '')
    .replaceAll('-', '+')
    .replaceAll('_', '/');
  const binary = atob(plain.length % 4 === 1 ? plain.slice(0, -1) : plain);
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = binary.charCodeAt(index);
  return bytes;
}

function toBase64(bytes: Uint8Array, like: string): string {
  const plain = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  return /[_-]/.test(like) ? plain.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '') : plain;
}

// What the first three bytes of a text can be, short of a script that is not Latin.
const TEXT_START = /[CDI-Za-f][\w+/-]{3}[CDI-Za-fwx0-7]|[wx0-7][\w+/-]{11}/y;

/** Words do not mix letter cases and digits in these ways, and thirty characters of base64 nearly always do. */
const MIXED = /(?:[a-z\d][A-Z]{2}|[a-z][A-Z]\d|[A-Z]\d[a-z]|\d[a-z][A-Z]|\d[A-Z][a-z])[\w+/-]{3}/;

function base64At(text: string, hit: number): Encoded | number {
  let first = hit;
  while (isAlphanumeric(codeAt(text, first - 1)) || isBase64Sign(codeAt(text, first - 1))) first--;
  let end = hit;
  while (isAlphanumeric(codeAt(text, end)) || isBase64Sign(codeAt(text, end))) end++;
  if (end - first < MIN_BASE64) return end;
  end = Math.max(hit, endOfMatch(BASE64_RUN, text, first));
  // It may start after a sign, as the last part of a path does.
  for (let start = first, tries = 0; end - start >= MIN_BASE64 && tries < 8; tries++) {
    if (endOfMatch(TEXT_START, text, start) >= 0) {
      const sample = text.slice(start, Math.min(end, start + SAMPLE));
      if (!NOT_TEXT.test(decoder.decode(fromBase64(sample)))) {
        const written = text.slice(start, end);
        if (MIXED.test(written))
          return { start, end, bytes: fromBase64(written), encode: (bytes) => toBase64(bytes, written) };
      }
    }
    while (start < end && !isBase64Sign(codeAt(text, start++)));
  }
  return end;
}

const [SMALL, CAPITAL, DIGIT] = [one(isLower), one(isUpper), one(isDigit)];

export const BASE64 = encodedMatcher(
  sequence(
    either(
      sequence(either(SMALL, DIGIT), CAPITAL, CAPITAL),
      sequence(SMALL, CAPITAL, DIGIT),
      sequence(DIGIT, SMALL, CAPITAL),
      sequence(DIGIT, CAPITAL, SMALL),
      sequence(CAPITAL, DIGIT, SMALL),
    ),
    times(
      3,
      one((code) => isAlphanumeric(code) || isBase64Sign(code)),
    ),
  ),
  base64At,
);

const NUMBERS = /[\d,\s]*/y;
const HEX_BYTES = /[\da-f]{2}(?: [\da-f]{2}\b){0,100000}/y;
const BUFFER = '<Buffer ';
const isInList = among('0123456789, \t\r\n');

function bytesAt(text: string, hit: number): Encoded | number {
  if (hit >= BUFFER.length && text.startsWith(BUFFER, hit - BUFFER.length)) {
    const end = endOfMatch(HEX_BYTES, text, hit);
    if (end - hit < 3 * MIN_BYTES - 1) return hit;
    const bytes = Uint8Array.from(text.slice(hit, end).split(' '), (byte) => parseInt(byte, 16));
    const encode = (changed: Uint8Array): string =>
      Array.from(changed, (byte) => byte.toString(16).padStart(2, '0')).join(' ');
    return { start: hit, end, bytes, encode };
  }
  if (!isInList(codeAt(text, hit - 1))) return hit;
  const last = endOfMatch(NUMBERS, text, hit);
  while (isInList(codeAt(text, hit - 1))) hit--;
  if (codeAt(text, hit - 1) !== 91) return last;
  const bytes = new Uint8Array((last - hit + 1) >> 1);
  let count = 0;
  for (const [digits] of text.slice(hit, last).matchAll(/\d+/g)) {
    if (Number(digits) > 255) return last;
    bytes[count++] = Number(digits);
  }
  if (count < MIN_BYTES) return last;
  const closer = codeAt(text, last) === 93 ? ']' : '';
  const separator = /\d+(,? ?)/.exec(text.slice(hit, last))![1];
  return {
    start: hit - 1,
    end: last + closer.length,
    bytes: bytes.subarray(0, count),
    encode: (changed) => `[${changed.join(separator)}${closer}`,
  };
}

const isGap = among(', \t\r\n');
const ITEM = sequence(DIGIT, many(isDigit), one(isGap), many(isGap));

export const BYTES = encodedMatcher(
  either(literals([BUFFER]), sequence(one(among('[')), many(isGap), times(3, ITEM), DIGIT)),
  bytesAt,
);
