// A rule's pattern, with what narrows it: a checksum, words near it, and clear edges.
import { codeAt, isAlphanumeric, isDigit } from '../text/characters.js';
import type { Span } from '../text/span.js';
import { startsWord, withPlainJoiners } from './fields.js';
import { Gate, type Trigger } from './gate.js';
import type { Matcher, Rule } from './policy.js';

/** How many characters before or after a match count as near it. */
const NEAR = 48;

export interface PatternSpec {
  /** The spans to hide, in order. */
  readonly matches: (text: string) => Span[];
  /** Every match holds one of these. */
  readonly literals: readonly string[];
  readonly validate?: ((value: string) => boolean) | undefined;
  readonly near: readonly string[];
  readonly standalone: boolean;
}

const wordsOf = (phrase: string): string[] => withPlainJoiners(phrase).match(/[^_\d]+|\d+/g) ?? [];

function nearTest(phrases: readonly string[]): (text: string) => boolean {
  // Only letters and digits go into this pattern, so it is a plain list of words.
  const pattern = new RegExp(
    phrases
      .map((phrase) => wordsOf(phrase).join('[ ._-]?'))
      .sort((a, b) => b.length - a.length)
      .join('|'),
    'giu',
  );
  return (text) => {
    pattern.lastIndex = 0;
    for (let match; (match = pattern.exec(text)); pattern.lastIndex = match.index + 1) {
      const end = match.index + match[0].length;
      const wordEnd = text.charAt(end) === 's' ? end + 1 : end;
      if (startsWord(text, match.index) && startsWord(text, wordEnd)) return true;
    }
    return false;
  };
}

function standsAlone(text: string, { start, end }: Span): boolean {
  const isJoined = (edge: number, step: number): boolean =>
    isAlphanumeric(codeAt(text, edge)) ||
    ((text.charAt(edge) === '-' || text.charAt(edge) === '.') && isDigit(codeAt(text, edge + step)));
  // A card that is masked with plus signs ends like a phone number.
  const endsMask = start > 0 && text.startsWith('++', start - 1);
  return !endsMask && !isJoined(start - 1, -1) && !isJoined(end, 1);
}

export function patternMatcher(rule: Rule, { matches, literals, validate, near, standalone }: PatternSpec): Matcher {
  let hasWord: ((text: string) => boolean) | undefined;
  const holdsWord = (text: string): boolean => (hasWord ??= nearTest(near))(text);
  const isNear = (text: string, { start, end }: Span): boolean =>
    holdsWord(text.slice(Math.max(0, start - NEAR), start)) || holdsWord(text.slice(end, end + NEAR));
  // The gate skips joiners only after letters, so a phrase is stood for by its part before any digit.
  const wordTriggers = near.map((phrase): Trigger => ({
    word: wordsOf(phrase)
      .join('')
      .replace(/(?<=\d).+/, ''),
  }));

  const literalTriggers = literals.map((literal) => ({ literal }));
  // The main gate has only looked for the words, so a small one looks for the literals.
  let literalGate: Gate | undefined;
  const holdsLiteral = (text: string): boolean =>
    (literalGate ??= new Gate([{ ...matcher, triggers: literalTriggers }])).scan(text) !== undefined;

  const matcher: Matcher = {
    rule,
    triggers: near.length > 0 ? wordTriggers : literalTriggers,
    isHintedBy: near.length > 0 ? holdsWord : undefined,
    find(scan) {
      const { text } = scan;
      const needsWord = near.length > 0 && !scan.hints.includes(matcher);
      if (near.length > 0 && !scan.miss && ((needsWord && !holdsWord(text)) || !holdsLiteral(text))) return;
      for (const span of matches(text)) {
        if (standalone && !standsAlone(text, span)) scan.miss?.(rule, span, 'it is part of something longer');
        else if (needsWord && !isNear(text, span))
          scan.miss?.(rule, span, `none of these words is near: ${near.join(', ')}`);
        else if (validate && !validate(text.slice(span.start, span.end)))
          scan.miss?.(rule, span, 'the checksum failed');
        else scan.report({ rule, start: span.start, end: span.end });
      }
    },
  };
  return matcher;
}
