// A sentence that names a field and quotes the value that was rejected for it, in either order, as validators,
// GraphQL and databases write: `Cast failed for value "x" at path "dob"`, `"pin" with value "1" fails`.
import { endOfMatch } from '../../text/characters.js';
import type { Span } from '../../text/span.js';
import { literals } from '../gate/shapes.js';
import { anyOf, WORDS } from '../vocabulary.js';
import { valueNode, type Node, type Reader } from './node.js';
import { unquoted } from './value/delimited.js';

const MAX_SENTENCE = 600;
const MAX_NAMES = 4;

const FIELD = String.raw`[\w$-][\w.$[\]-]{0,120}`;
const NAME = new RegExp(
  [
    String.raw`\b${anyOf(WORDS.beforeFieldName)}:? ["'\x60](${FIELD})(?: <\w+>)?["'\x60]`,
    String.raw`\bpath: (${FIELD})`,
    String.raw`(?<![\w.$[\]-])(${FIELD})["'\x60]?(?: must| should| with value|: [a-z]+ ${anyOf(WORDS.beforeRejectedValue)} …)`,
    String.raw`^(${FIELD})\n +`,
  ].join('|'),
  'gi',
);
/** Ends where a value starts. */
const BEFORE_VALUE = new RegExp(
  String.raw`\b${anyOf(WORDS.beforeRejectedValue)}(?: was)?(?::? |(?<=_value)=)(?=["'\x60[\d])|(?:\x60|is invalid) (?=\()|(?=\x60[^\x60\n]{1,200}\x60 is not a valid)`,
  'gi',
);
// Validators do not escape what they quote, so a value ends at a closer that ends a word.
const VALUE =
  /(["'`])[^\n]{0,400}?\1(?![^\s.,;:)\]])|\[[^\n]{0,400}?\](?![^\s.,;])|\([^\n]{0,400}?\)(?=\.(?!\S)|\.[,"']| is |$)|\d[\w.-]{0,400}/y;
const BETWEEN_SENTENCES = /\n(?! )|, (?=[\w.]{1,80}: (?:[A-Z]|`))|\. (?=[A-Z"])/g;
// An index is named after its column.
const INDEX_SUFFIX = /_(?:key|unique|uniq|index|idx)$/i;

function valueAt(text: string, start: number): Span | undefined {
  const end = endOfMatch(VALUE, text, start);
  if (end < 0) return undefined;
  if (text.charAt(start) === '(') {
    const inner = endOfMatch(/`[^`]*`/y, text.slice(0, end), start + 1);
    return unquoted(text, { start: start + 1, end: inner < 0 ? end - 1 : inner });
  }
  return unquoted(text, unquoted(text, { start, end }));
}

function sentenceAround(text: string, { start, end }: Span): string {
  const before = text.slice(Math.max(0, start - MAX_SENTENCE), start).split(BETWEEN_SENTENCES);
  return `${before.at(-1)}…${text.slice(end, end + MAX_SENTENCE).split(BETWEEN_SENTENCES)[0]}`;
}

function read(text: string): Node[] {
  const nodes: Node[] = [];
  let done = 0;
  for (const { index, 0: cue } of text.matchAll(BEFORE_VALUE)) {
    const span = index < done ? undefined : valueAt(text, index + cue.length);
    if (!span || /^(?:NaN|null|undefined|Invalid Date)$/.test(text.slice(span.start, span.end))) continue;
    done = span.end;
    for (const match of [...sentenceAround(text, span).matchAll(NAME)].slice(0, MAX_NAMES)) {
      nodes.push(valueNode(text, match.slice(1).find(Boolean)!.replace(INDEX_SUFFIX, ''), span));
    }
  }
  return nodes;
}

export const REJECTIONS: Reader = {
  // In these, no sign follows the field's name.
  trigger: literals(['final value', 'duplicate entry', 'input_value', ', got ', 'but got', 'but received']),
  isIn: (text) => text.search(BEFORE_VALUE) >= 0,
  read,
};
