// The display name before an address in angle brackets (RFC 5322): `Ida Frost <ida@…>`, `"Frost, Ida" <ida@…>`.
import { isLetter } from '../../text/characters.js';
import { literals, many, one, sequence } from '../gate/shapes.js';
import { anyOf, WORDS } from '../vocabulary.js';
import { GIVEN_NAMES, valueNode, type Node, type Reader } from './node.js';

const MAX_LENGTH = 100;
const ADDRESS = /\s{0,4}<[^\s<>@]{1,64}@[^\s<>@]{1,255}>/g;
// Made on first use, since Unicode classes are slow to compile.
let displayName: RegExp | undefined;

function read(text: string): Node[] {
  const word = String.raw`[\p{Lu}\p{Lo}][\p{L}\p{M}'’.-]*`;
  // What starts with a separator lies between two strings, as in `"to":"<ida@…>"`.
  displayName ??= new RegExp(
    String.raw`"([^"\s,:;=)\]}][^"]*)"$|(?<![\p{L}\d])(${word}(?: (?:${anyOf(WORDS.nameParticles)} )*${word}){0,4})$`,
    'du',
  );
  return [...text.matchAll(ADDRESS)].flatMap(({ index }) => {
    const from = Math.max(0, index - MAX_LENGTH);
    const [, quoted, plain] = displayName!.exec(text.slice(from, index))?.indices ?? [];
    const found = quoted ?? plain;
    if (!found) return [];
    const span = { start: from + found[0], end: from + found[1] };
    // One capital word in a sentence, as in "Sending <…>", is no name.
    const isName = text.slice(span.start, span.end).includes(' ') || /[:,="'] ?$/.test(text.slice(from, span.start));
    return isName ? [valueNode(text, GIVEN_NAMES.mailbox, span)] : [];
  });
}

export const MAILBOXES: Reader = {
  trigger: sequence(
    one((code) => isLetter(code) || code === 34 || code === 46 || code > 127),
    many((code) => code <= 32),
    literals(['<']),
    many((code) => code > 32 && code !== 62),
    literals(['@']),
  ),
  isIn: (text) => text.includes('<') && text.includes('@'),
  read,
};
