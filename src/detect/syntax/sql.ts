// SQL statements in a text: each literal under its column, and the parameters that a query log prints after one.
import { endOfLine, endOfMatch, execAt, isAlphanumeric, matchesAt } from '../../text/characters.js';
import { among, either, isSign, literals, many, one, sequence } from '../gate/shapes.js';
import { anyOf, WORDS } from '../vocabulary.js';
import { GIVEN_NAMES, parentNode, Spanned, valueNode, type Node, type Reader } from './node.js';
import {
  columnsOfParameters,
  hasPlaceholders,
  readStatement,
  STATEMENT_START,
  type Statement,
} from './sql-statement.js';
import { mayHoldValues } from './sql-values.js';
import { readItems, splitAt } from './value/items.js';

// The label may have been read as the statement's last word. Sequelize prints none, only a semicolon.
const BEFORE_PARAMETERS = new RegExp(
  String.raw` {1,2}(?=\[(?!parameters))|[^]{0,60}?(?<=\b${anyOf(WORDS.parameters)}["']?) ?[:=](?:\s{0,40}(?=[[({])| ?)|; ?(?=["'[{\d]|null|true|false)(?!\d{4}-)`,
  'iy',
);
// Prisma, knex and MyBatis.
const LONE_PARAMETERS = /\bParams: \[(?!\])|knex:bindings \[(?!\])|==> Parameters: (?=\S)/g;
// As an argument of `sp_executesql`, a name that says nothing.
const NUMBERED = /^@p?\d+$/i;
const LIST_START = /["']?[[({]/y;
const KEYED_OR_QUOTED = /["']|\$1 = /y;
const STILL_ESCAPED = /[^"'\\]{0,200}\\["']/y;

type Items = ReturnType<typeof readItems>;

/** Rails prints each parameter in a list with the name of its column. */
function withoutColumnNames({ items, end }: Items, { slots }: Statement): Items {
  const columns = new Set(slots.map(({ column }) => column?.toLowerCase() ?? ''));
  const isPair = ({ children }: Node): boolean =>
    children?.length === 2 && columns.has(children[0]!.peek()?.toLowerCase() || '?');
  return { items: items.every(isPair) ? items.map(({ children }) => children![1]!) : items, end };
}

function readParameters(text: string, statement: Statement): Items | undefined {
  const start = hasPlaceholders(statement) ? endOfMatch(BEFORE_PARAMETERS, text, statement.end) : -1;
  if (start < 0 || matchesAt(STILL_ESCAPED, text, start)) return undefined;
  const inList = endOfMatch(LIST_START, text, start);
  if (inList >= 0) return withoutColumnNames(readItems(text, inList), statement);
  if (text.charAt(statement.end) === ';' || matchesAt(KEYED_OR_QUOTED, text, start)) return readItems(text, start);
  // Drizzle joins them with bare commas. If a value holds one, the positions say nothing.
  const end = endOfLine(text, start);
  const spans = splitAt(text, { start, end }, ',');
  const fits = spans.length === [...columnsOfParameters(statement).keys()].filter(Number.isInteger).length;
  return { items: spans.map((span) => valueNode(text, fits ? undefined : GIVEN_NAMES.unboundParameter, span)), end };
}

/** Parameters that are logged apart from their statement. */
function readLoneParameters(text: string): Node[] {
  const start = endOfMatch(LONE_PARAMETERS, text, 0);
  if (start < 0 || matchesAt(STILL_ESCAPED, text, start)) return [];
  const { items, end } = readItems(text, start);
  return [
    Object.assign(parentNode(undefined, start, items), {
      statement: { table: undefined, slots: [], identifiers: [], end },
    }),
  ];
}

function read(text: string, taken: Set<number>): Node[] {
  const nodes: Node[] = [];
  for (let offset = 0, match; (match = execAt(STATEMENT_START, text, offset));) {
    const statement = readStatement(text, match.index);
    // To the reader of pairs, a closing bracket is part of the name.
    for (const { start, end } of statement.identifiers) taken.add(start).add(text.charAt(end) === ']' ? end + 1 : end);
    const values = statement.slots.flatMap(({ token, column, key, isData }) => {
      const name =
        (isData && NUMBERED.test(column ?? '') ? undefined : column) ??
        (isData ? GIVEN_NAMES.unboundParameter : undefined);
      // A placeholder has no value, but its column is a neighbour.
      const span = token.kind === 'placeholder' ? undefined : token;
      return [name, key].flatMap((one) =>
        one === undefined ? [] : new Spanned(text, 'value', one, token.start, span),
      );
    });
    nodes.push(parentNode(statement.table, -1, values));
    const parameters = readParameters(text, statement);
    if (parameters) nodes.push(Object.assign(parentNode(undefined, statement.end, parameters.items), { statement }));
    offset = Math.max(parameters?.end ?? statement.end, match.index + 1);
  }
  return nodes.length > 0 ? nodes : readLoneParameters(text);
}

const isSpace = among(' \t\r\n');
const SPACE = one(isSpace);

export const SQL: Reader = {
  // No sign follows a column in a list or before a keyword, and a parameter may have no column at all.
  trigger: either(
    sequence(SPACE, literals(['into', 'like', 'ilike', 'between', 'regexp', 'rlike', 'glob', 'collate']), one(isSign)),
    sequence(one(isSign), literals(['in', 'values']), many(isSpace), literals(['('])),
    literals([') = (', "' = ", ' similar to ', ' distinct from ', 'call ', 'exec ', 'execute ', 'json_', 'jsonb_']),
    literals(['Params: [', 'knex:bindings', '==> Parameters']),
    sequence(one(among(' (,=')), either(literals(['$0', '?', '%s']), sequence(one(among('@:')), one(isAlphanumeric)))),
  ),
  confirm: (text) => mayHoldValues(text) || text.search(LONE_PARAMETERS) >= 0,
  isIn: (text) => text.search(STATEMENT_START) >= 0 || text.search(LONE_PARAMETERS) >= 0,
  read,
};
