// A sentence that names a field and quotes the value that was rejected for it, in either order, as validators,
// GraphQL and databases write: `Cast failed for value "x" at path "dob"`, `"pin" with value "1" fails`.
import { endOfMatch } from '../../text/characters.js';
import type { Span } from '../../text/span.js';
import { literals } from '../gate/shapes.js';
import { anyOf, WORDS } from '../vocabulary.js';
import { GIVEN_NAMES, valueNode, type Node, type Reader } from './node.js';
import { unquoted } from './value/delimited.js';

const MAX_SENTENCE = 600;

const FIELD = String.raw`[\w$-][\w.$[\]-]{0,120}`;
/** A name that may stand before or after the value. */
const MENTION = String.raw`\b${anyOf(WORDS.beforeFieldName)}:? ["'\x60](${FIELD})(?: <\w+>)?["'\x60]|(?:\bpath:|→ at) (${FIELD})`;
/** A name that the sentence is about. */
const SUBJECT = String.raw`(?<![\w.$[\]-])(${FIELD})["'\x60]?(?::? must|:? should| with value|: [a-z]+ ${anyOf(WORDS.beforeRejectedValue)} $)`;
/** A name on a line of its own above the reason. */
const HEADING = new RegExp(String.raw`^(${FIELD})\n +`);
const NAME_BEFORE = new RegExp(`${MENTION}|${SUBJECT}`, 'gi');
const NAME_AFTER = new RegExp(MENTION, 'i');
const NAMELESS = new RegExp(anyOf(WORDS.namelessRejections));
/** Ends where a value starts. */
const BEFORE_VALUE = new RegExp(
  String.raw`\b${anyOf(WORDS.beforeRejectedValue)}(?: was)?(?::? |(?<=_value)=)(?=["'\x60[\d])|(?:\x60|is invalid|value is) (?=\()|(?=\x60[^\x60\n]{1,200}\x60 is not a valid)`,
  'gi',
);
// Few validators escape what they quote. So a value ends where the sentence goes on, or else where a word does.
const GOES_ON = String.raw` \(type | [a-z]{2,} |[\x60)]*(?:[.;] [\w"]|[.;]?(?:$|\n|\\n|["'\x60](?:,|\s|$)))|, (?:[\w.]+[:=]|length)`;
const QUOTED = String.raw`(["'\x60])(?:\\.|[^\n\\]){0,400}?\1`;
const VALUES = [
  new RegExp(`${QUOTED}(?=${GOES_ON})`, 'y'),
  new RegExp(String.raw`${QUOTED}(?![^\s.,;:)\]])`, 'y'),
  /\[[^\n]{0,400}?\](?![^\s.,;])|\([^\n]{0,400}?\)(?=\.(?!\S)|\.[,"'`]| is |$)|\d[\w.-]{0,400}/y,
];
// A sentence that only adds the value belongs to the one before.
const BETWEEN_SENTENCES =
  /\n(?! +[^\s"'`])|, (?=[\w.]{1,80}: (?:[A-Z`]|$))|\. (?=[A-Z"])(?!\w+ value:)|\.["'`], ?["'`]/g;
// An index is named after its column.
const INDEX_SUFFIX = /_(?:key|unique|uniq|index|idx)$/i;

function valueAt(text: string, start: number): Span | undefined {
  const end = VALUES.reduce((found, pattern) => (found < 0 ? endOfMatch(pattern, text, start) : found), -1);
  if (end < 0) return undefined;
  if (text.charAt(start) !== '(') return unquoted(text, unquoted(text, { start, end }));
  const close = text.charAt(start + 1) === '`' ? text.lastIndexOf('`', end) : start;
  return unquoted(text, { start: start + 1, end: close > start + 1 ? close + 1 : end - 1 });
}

/** The nearest name on each side of a value, within its sentence. */
function namesAround(text: string, start: number, end: number): string[] {
  const before = text
    .slice(Math.max(0, start - MAX_SENTENCE), start)
    .split(BETWEEN_SENTENCES)
    .at(-1)!;
  const after = text.slice(end, end + MAX_SENTENCE).split(BETWEEN_SENTENCES, 1)[0]!;
  const names = [HEADING.exec(before) ?? [...before.matchAll(NAME_BEFORE)].at(-1), NAME_AFTER.exec(after)].flatMap(
    (match) => match?.slice(1).find(Boolean) ?? [],
  );
  if (names.length === 0 && NAMELESS.test(before)) return [GIVEN_NAMES.unboundParameter];
  return names.map((name) => name.replace(INDEX_SUFFIX, ''));
}

function read(text: string): Node[] {
  const nodes: Node[] = [];
  let done = 0;
  for (const { index, 0: cue } of text.matchAll(BEFORE_VALUE)) {
    const start = index + cue.length;
    const span = index < done ? undefined : valueAt(text, start);
    if (!span || /^(?:NaN|null|undefined|Invalid Date)$/.test(text.slice(span.start, span.end))) continue;
    done = span.end;
    for (const name of namesAround(text, start, span.end)) nodes.push(valueNode(text, name, span));
  }
  return nodes;
}

export const REJECTIONS: Reader = {
  // In these, no sign follows the field's name.
  trigger: literals([
    'final value',
    'duplicate entry',
    'input_value',
    'truncated value: ',
    ', got ',
    'but got',
    'but received',
    ...WORDS.namelessRejections,
  ]),
  isIn: (text) => text.search(BEFORE_VALUE) >= 0,
  read,
};
