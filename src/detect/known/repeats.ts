// The values that rules hide by name in one event or line, which the rest of it may repeat.
import { peelAll } from '../../text/encodings.js';
import { nestingOfQuote, shiftEscaping } from '../../text/json.js';
import type { Finding, Rule } from '../policy.js';
import { credentialsIn, mayBeEncoded } from './basic.js';
import { KnownValues } from './known-values.js';
import { isOnePiece, partsOf, valuesIn } from './parts.js';

export interface NamedValue {
  readonly value: string;
  readonly rule: Rule;
  /** It was found inside a text, which therefore holds it once without repeating it. */
  readonly isInText: boolean;
}

/** Beyond this many values, one search for all is cheaper than a look for each. */
const FEW = 12;

/** The plain values in a piece of JSON, which may be a member with its name and comma, and may be escaped. */
function leavesIn(written: string): string[] {
  const json = shiftEscaping(written, -nestingOfQuote(/\\*"/.exec(written)?.[0] ?? '"')).replace(/^\s*,|,\s*$/g, '');
  for (const whole of [`[${json}]`, `{${json}}`]) {
    try {
      return valuesIn(JSON.parse(whole), Infinity);
    } catch {
      // It is the other kind, or no JSON.
    }
  }
  return [written];
}

/** What a finding hides. One that is dropped from JSON spans its name too. */
export function valuesOf({ rule, start, end, quote, isNamed }: Finding, text: string): string[] {
  const written = text.slice(start, end);
  return (quote && /^[[{]/.test(written)) || (rule.action === 'drop' && !isNamed) ? leavesIn(written) : [written];
}

export const isHiddenByName = ({ rule, isNamed }: Finding): boolean => isNamed ?? rule.action === 'drop';

function holdsAgain(folded: string, part: string, isInText: boolean): boolean {
  const needle = part.toLowerCase();
  const first = folded.indexOf(needle);
  return first >= 0 && (!isInText || folded.includes(needle, first + 1));
}

function mayRepeatIn(text: string, named: readonly NamedValue[]): boolean {
  const folded = text.toLowerCase();
  for (const { value, isInText } of named) {
    if (value.length < 2) continue;
    if (isOnePiece(value)) {
      if (holdsAgain(folded, value, isInText)) return true;
      continue;
    }
    const spaced = folded.replaceAll('+', ' ');
    if (partsOf(value).some((part) => holdsAgain(spaced, part.replaceAll('+', ' '), isInText))) return true;
  }
  return false;
}

/** A quick look, since most events repeat nothing. False says that this text does not. */
export function mayRepeat(text: string, named: readonly NamedValue[]): boolean {
  if (named.length > FEW || mayRepeatIn(text, named)) return true;
  if (!mayBeEncoded(text)) return false;
  const layers = peelAll(text).map((view) => view.text);
  return (
    layers.some((layer) => mayRepeatIn(layer, named)) ||
    [text, ...layers].some((layer) => credentialsIn(layer).length > 0)
  );
}

/** The same for several texts. No encoding makes a value shorter, so a text that is shorter than all cannot hold one. */
export function mayRepeatAmong(texts: readonly (string | number)[], named: readonly NamedValue[]): boolean {
  let shortest = Infinity;
  for (const { value } of named) shortest = Math.min(shortest, isOnePiece(value) ? value.length : 0);
  return mayRepeat(texts.filter((text) => String(text).length >= shortest).join('\n'), named);
}

export function toKnownValues(named: readonly NamedValue[]): KnownValues {
  const values = new KnownValues();
  for (const { value, rule } of named) for (const part of partsOf(value)) values.add(part, rule);
  return values;
}
