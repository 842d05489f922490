// A name, an operator that is a word, and a string: `lastName eq 'x'`, as OData and SCIM filter,
// `contains(lastName,'x')`, and `lastName from "x" to "y"`, as an audit trail tells a change.
import { endOfMatch, execAt } from '../../text/characters.js';
import { among, either, literals, one, sequence } from '../gate/shapes.js';
import { anyOf, WORDS } from '../vocabulary.js';
import { valueNode, type Node, type Reader } from './node.js';
import { startOfName } from './pair.js';
import { closingQuote } from './value/delimited.js';

// In a sentence, `in` comes before a place: token in "header".
const OPERATORS = WORDS.operators.filter((word) => word !== 'in');
const OPERATOR = anyOf(OPERATORS);
// A URL may have plus signs for its spaces.
const AFTER_NAME = new RegExp(
  String.raw`(?:[ +](?<=\w.)(?:(?:to )?${OPERATOR}|(?:changed )?from(?= ["'][^"'\n]{0,200}["'] to ["']))[ +]|,(?<=\b${OPERATOR}\([\w./]{0,119}\w,) ?)(?=["'])`,
  'gi',
);
const BEFORE_NEW_VALUE = /["'] to (?=["'])/y;

function read(text: string): Node[] {
  const nodes: Node[] = [];
  for (let offset = 0, match; (match = execAt(AFTER_NAME, text, offset));) {
    const name = text.slice(startOfName(text, match.index), match.index);
    for (let quote = match.index + match[0].length; quote >= 0; quote = endOfMatch(BEFORE_NEW_VALUE, text, offset)) {
      offset = closingQuote(text, quote + 1, text.charAt(quote));
      nodes.push(valueNode(text, name, { start: quote + 1, end: offset }));
    }
  }
  return nodes;
}

const SPACE = one(among(' +'));
const QUOTE = one(among(`"'`));

export const FILTERS: Reader = {
  trigger: either(
    sequence(SPACE, literals(OPERATORS), SPACE, QUOTE),
    sequence(QUOTE, literals([' to ']), QUOTE),
    sequence(one(among(' +=(&')), literals(OPERATORS), literals(['('])),
  ),
  isIn: (text) => text.search(AFTER_NAME) >= 0,
  read,
};
