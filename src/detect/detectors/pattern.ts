// A rule's pattern, with what narrows it: a checksum, words near it, and clear edges.
import { codeAt, isAlphanumeric, isDigit, isLower } from '../../text/characters.js';
import type { Span } from '../../text/span.js';
import { startsWord, withPlainJoiners } from '../names/fields.js';
import { Gate } from '../gate/gate.js';
import type { Matcher, Rule } from '../policy.js';
import { afterBoundary, either, literals, one, optional, sequence, words, type Shape } from '../gate/shapes.js';

/** How many characters before or after a match count as near it. */
const NEAR = 48;

export interface PatternSpec {
  /** The spans to hide, in order. */
  readonly matches: (text: string) => Span[];
  /** Every match holds one of these. */
  readonly literals: readonly string[];
  /** Or one of these, where a word starts. */
  readonly wordStarts: readonly string[];
  /** And each of these. */
  readonly signs: readonly string[];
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

/** A phrase that ends in a letter must end a word, or its plural. */
function nearTrigger(phrases: readonly string[]): Shape {
  const squeezed = phrases.map((phrase) => wordsOf(phrase).join('').toLowerCase());
  const endsInLetter = (phrase: string): boolean => /[a-z]$/i.test(phrase);
  const wordEnd = sequence(
    optional(literals(['s'])),
    one((code) => !isLower(code)),
  );
  return either(
    sequence(words(squeezed.filter(endsInLetter)), wordEnd),
    words(squeezed.filter((phrase) => !endsInLetter(phrase))),
  );
}

export function patternMatcher(rule: Rule, spec: PatternSpec): Matcher {
  const { matches, signs, validate, near, standalone } = spec;
  let hasWord: ((text: string) => boolean) | undefined;
  const holdsWord = (text: string): boolean => (hasWord ??= nearTest(near))(text);
  const isNear = (text: string, { start, end }: Span): boolean =>
    holdsWord(text.slice(Math.max(0, start - NEAR), start)) || holdsWord(text.slice(end, end + NEAR));
  const required = either(literals(spec.literals), afterBoundary(spec.wordStarts));
  // The main gate has only looked for the words, so a small one looks for the literals.
  let literalGate: Gate | undefined;
  const holdsLiteral = (text: string): boolean =>
    (literalGate ??= new Gate([{ trigger: required, find() {} }])).scan(text) !== undefined;

  const matcher: Matcher = {
    rule,
    trigger: near.length > 0 ? nearTrigger(near) : required,
    confirm: (text) =>
      signs.every((sign) => text.includes(sign)) && (near.length === 0 || (holdsLiteral(text) && holdsWord(text))),
    isHintedBy: near.length > 0 ? holdsWord : undefined,
    find(scan, hits) {
      const { text } = scan;
      const needsWord = near.length > 0 && !scan.hints.includes(matcher);
      // Without hits, a field's name has called the matcher, and the gate has confirmed nothing.
      if (!scan.miss && ((needsWord && !holdsWord(text)) || (hits.length === 0 && !holdsLiteral(text)))) return;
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
