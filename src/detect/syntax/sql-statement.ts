// Which column each literal and placeholder of a statement belongs to: by its place in a row, or by the comparison or
// assignment that it stands in.
import { execAt } from '../../text/characters.js';
import { readTokens, type Token } from './sql-tokens.js';

export const STATEMENT_START = new RegExp(
  String.raw`\b(?:${[
    String.raw`select\s`,
    String.raw`(?:insert|replace|merge|upsert)(?:\s{1,80}(?:or )?[a-z]{4,8})?\s{1,80}into\s`,
    String.raw`insert \S{1,200} ?\([^()]{1,2000}\)\s{0,80}values\b`,
    String.raw`update\s{1,80}(?:only )?\S{1,200}(?: (?:as )?\S{1,64})?\s{1,80}set\s`,
    String.raw`execute immediate (?=')`,
    String.raw`declare (?=@)`,
    String.raw`delete\s{1,80}from\s`,
    String.raw`with \S{1,64} as ?\(`,
    String.raw`(?:call|execute) [\w."\x60]{1,200}\((?=N?['?$:@])`,
    String.raw`exec(?:ute)? [\w.[\]]{1,200} (?=[@?]|N?'[^'\n]{0,200}', ?N?['\d])`,
  ].join('|')})`,
  'gi',
);

const words = (list: string): ReadonlySet<string> => new Set(list.split(' '));
const COMPARISONS = words('= <> != < > <= >= ~ @> like ilike in between regexp rlike glob match similar');
/** A column may follow these. */
const CONDITION_STARTS = words('where and or on set when having not update (');
const CLAUSE_ENDS = words('where and or on set having select from join union order group returning escape for');
const PAGING = words('limit offset top first next');
const BEFORE_TABLE = words('into update from');
const BEFORE_ROWS = words('values value unnest select = in');
const BEFORE_OPERAND = words('then else and binary');
/** Between a column and its comparison. */
const ASIDES = words(') not is');
/** The same, each with the word after it. */
const SUFFIXES = words(':: collate');
/** Their arguments hold keys or paths, each before its value. */
const JSON_FUNCTION = /^jsonb?_(?:build_object|object|set|insert|replace)$/;

/** A literal or a placeholder. */
export interface Slot {
  readonly token: Token;
  column: string | undefined;
  /** Its key or path in a JSON value. */
  readonly key: string | undefined;
  /** It stands in a row of values or in a call, so it may be anything if its column is not known. */
  readonly isData: boolean;
}

export interface Statement {
  readonly table: string | undefined;
  readonly slots: readonly Slot[];
  /** The identifiers and items that are certainly no name with a value after it, nor such a value. */
  readonly identifiers: readonly Token[];
  readonly end: number;
}

const isIdentifier = (token: Token | undefined): token is Token => token?.kind === 'word' || token?.kind === 'quoted';
const keywordOf = (token: Token | undefined): string =>
  token?.kind === 'sign' ? token.text : token?.kind === 'word' ? token.text.toLowerCase() : '';

interface Target {
  readonly column: string;
  readonly depth: number;
  readonly isQuoted: boolean;
  readonly isList?: boolean;
  /** The `AND` of a `BETWEEN` is still to come. */
  isRange: boolean;
}

class StatementReader {
  table: string | undefined;
  readonly slots: Slot[] = [];
  readonly identifiers: Token[] = [];
  #depth = 0;
  #hasAssignments = false;
  /** The comparison or assignment that is being read. */
  #target: Target | undefined;
  /** In `SET a = CASE WHEN b = 1 THEN 'x'`, where the results go. */
  #outcome: Target | undefined;
  /** The last list of identifiers in brackets. */
  #columns: string[] | undefined;
  #rows: { columns: readonly string[]; depth: number; position: number; isSelect: boolean } | undefined;
  /** By depth, whether the brackets are those of a JSON function. */
  readonly #isJsonCall: boolean[] = [];
  #jsonKey: Token | undefined;

  constructor(
    private readonly text: string,
    private readonly tokens: readonly Token[],
  ) {}

  read(): void {
    const { tokens } = this;
    for (let index = 0; index < tokens.length; index++) {
      const token = tokens[index]!;
      if (token.kind === 'word' || token.kind === 'sign') index = this.#keyword(keywordOf(token), index);
      else if (token.kind !== 'quoted' || this.#isString(index)) this.#slot(token, index);
      else this.identifiers.push(token);
    }
  }

  /** Double quotes make a string where a value belongs, unless the statement quotes its names with them. */
  #isString(index: number): boolean {
    const { text, tokens } = this;
    if (text.charAt(tokens[index]!.start - 1) !== '"') return false;
    if (keywordOf(tokens[index - 1]) === '::') return false;
    if (keywordOf(tokens[index - 1]) === '.' || keywordOf(tokens[index + 1]) === '.') return false;
    return this.#target ? !this.#target.isQuoted : this.#rows?.isSelect === false && this.#depth >= this.#rows.depth;
  }

  #slot(token: Token, index: number): void {
    const key = this.#jsonKey === this.tokens[index - 2] ? this.#jsonKey : undefined;
    this.#jsonKey = !key && token.kind === 'literal' && this.#isJsonCall[this.#depth] ? token : undefined;
    const rows = this.#rows && this.#depth >= this.#rows.depth ? this.#rows : undefined;
    // To the reader of printed objects, `IN ('password', 'email')` is a name and its value.
    if (this.#target?.isList) this.identifiers.push(token);
    const isCall = /^(?:call|exec)/.test(keywordOf(this.tokens[0]));
    this.slots.push({
      token,
      column: this.#target?.column ?? rows?.columns[rows.position],
      isData: rows !== undefined || isCall,
      key: key && this.text.slice(key.start, key.end),
    });
  }

  /** Gives the index of the last token that it has read. */
  #keyword(keyword: string, index: number): number {
    if (keyword === '(' || keyword === '[') return this.#open(index);
    if (keyword === 'distinct' && keywordOf(this.tokens[index + 1]) === 'from') {
      this.#compare(keyword, index);
      return index + 1;
    }
    if (keyword === 'to' && keywordOf(this.tokens[index - 1]) === 'similar') return index;
    if (keyword === ')' || keyword === ']') {
      if (this.#target && --this.#depth < this.#target.depth) this.#target = undefined;
      else if (!this.#target) this.#depth--;
    } else if (keyword === ',') {
      if (this.#target?.depth === this.#depth && !PAGING.has(this.#target.column)) this.#target = undefined;
      if (this.#rows?.depth === this.#depth) this.#rows.position++;
    } else if (keyword === 'and' && this.#target?.isRange) {
      this.#target.isRange = false;
    } else if (!this.#startRows(keyword, index)) {
      if (this.tokens[index]!.kind === 'word') this.#endExpression(index);
      this.#clause(keyword, index);
    }
    return index;
  }

  /** A word straight after an operand carries on no expression. It may be the error that follows the statement. */
  #endExpression(index: number): void {
    const before = this.tokens[index - 1];
    if (this.#rows && this.#depth < this.#rows.depth) this.#rows = undefined;
    const wantsOperand =
      before?.kind === 'sign'
        ? before.text !== ')'
        : COMPARISONS.has(keywordOf(before)) || BEFORE_OPERAND.has(keywordOf(before));
    if (!wantsOperand && this.#target && this.#depth <= this.#target.depth) this.#target = undefined;
  }

  #clause(keyword: string, index: number): void {
    const slot = this.slots.at(-1);
    // The rows of `SELECT 1 AS a UNION ALL SELECT 2 AS a`.
    if (keyword === 'as' && slot?.token === this.tokens[index - 1]) slot!.column ??= this.#nameFrom(index + 1);
    if (keyword === 'case') this.#outcome = this.#target;
    else if (keyword === 'when') this.#target = undefined;
    else if (keyword === 'then' || keyword === 'else') this.#target = this.#outcome;
    if (CLAUSE_ENDS.has(keyword)) {
      this.#target = undefined;
      if (this.#rows && this.#depth <= this.#rows.depth) this.#rows = undefined;
      this.#hasAssignments =
        keyword === 'set' || (keyword === 'on' && keywordOf(this.tokens[index + 1]) === 'duplicate');
    }
    if (BEFORE_TABLE.has(keyword)) this.table ??= this.#nameFrom(index + 1);
    if (PAGING.has(keyword)) this.#target = { column: keyword, depth: this.#depth, isRange: false, isQuoted: true };
    else if (COMPARISONS.has(keyword)) this.#compare(keyword, index);
  }

  /** The last part of a name such as `shop.users`. */
  #nameFrom(index: number): string | undefined {
    while (keywordOf(this.tokens[index + 1]) === '.') index += 2;
    const token = this.tokens[index];
    return isIdentifier(token) ? token.text : undefined;
  }

  #open(index: number): number {
    const { tokens } = this;
    let last = index + 1;
    while (isIdentifier(tokens[last]) && /^[,.]$/.test(keywordOf(tokens[last + 1]))) last += 2;
    if (!this.#rows && !this.#target && isIdentifier(tokens[last]) && keywordOf(tokens[last + 1]) === ')') {
      const names = tokens
        .slice(index + 1, last + 1)
        .filter((token, at) => isIdentifier(token) && keywordOf(tokens[index + at + 2]) !== '.');
      for (const name of names) this.identifiers.push(name);
      this.#columns = names.map(({ text }) => text);
      return last + 1;
    }
    if (++this.#depth === this.#rows?.depth) this.#rows.position = 0;
    this.#isJsonCall[this.#depth] = JSON_FUNCTION.test(keywordOf(tokens[index - 1]));
    return index;
  }

  /** `(a, b) VALUES (1, 2)`, `(a, b) SELECT 1, 2`, `(a, b) = (1, 2)` and `(a, b) IN ((1, 2))`. */
  #startRows(keyword: string, index: number): boolean {
    if (!BEFORE_ROWS.has(keyword) || this.#target) return false;
    const columns = this.#columns;
    const followsColumns = columns !== undefined && keywordOf(this.tokens[index - 1]) === ')';
    const isSelect = keyword === 'select';
    // In `SELECT * FROM unnest(…)`, the rows are still to come.
    if (isSelect && keywordOf(this.tokens[index + 1]) === '*') return false;
    const isRows = /^(?:value|unnest)/.test(keyword)
      ? keywordOf(this.tokens[index + 1]) === '(' && (followsColumns || keyword !== 'value')
      : followsColumns && (isSelect || columns.length > 1);
    if (!isRows) return false;
    const depth = this.#depth + (isSelect ? 0 : keyword === 'in' ? 2 : 1);
    this.#rows = { columns: columns ?? [], depth, position: 0, isSelect };
    this.#columns = undefined;
    return true;
  }

  #compare(keyword: string, index: number): void {
    const { tokens, text } = this;
    let left = index - 1;
    while (ASIDES.has(keywordOf(tokens[left])) || SUFFIXES.has(keywordOf(tokens[left - 1])))
      left -= ASIDES.has(keywordOf(tokens[left])) ? 1 : 2;
    // A declaration has a type between its variable and its value.
    if (keywordOf(tokens[0]) === 'declare') while (left > index - 8 && tokens[left]?.kind !== 'placeholder') left--;
    const subject = tokens[left];
    const slot = this.slots.at(-1);
    const isKey = subject?.kind === 'literal' && /^[-#]>/.test(keywordOf(tokens[left - 1]));
    // `$1 = email`
    if (slot && slot.token === subject && !isKey && isIdentifier(tokens[index + 1])) {
      slot.column = this.#nameFrom(index + 1);
      return;
    }
    if (!subject || subject.kind === 'sign' || (subject.kind === 'literal' && !isKey)) return;
    // The name of a procedure's parameter, as in `@password = 'x'`.
    if (slot?.token === subject) this.slots.pop();
    const column = text.slice(subject.start, subject.end);
    this.#target = {
      column,
      depth: this.#depth,
      isRange: keyword === 'between',
      isList: keyword === 'in',
      isQuoted: text.charAt(subject.end) === '"',
    };
    if (this.#startsCondition(left) && !this.#mayBeBareValue(index + 1)) this.identifiers.push(subject);
  }

  /** Text after a statement may look like SQL, so only a column in a column's place is certain. */
  #startsCondition(index: number): boolean {
    while (keywordOf(this.tokens[index - 1]) === '.') index -= 2;
    const before = keywordOf(this.tokens[index - 1]);
    return CONDITION_STARTS.has(before) || (before === ',' && this.#hasAssignments);
  }

  /** A careless statement, or one cut short by what is no SQL, is left to the reader of pairs. */
  #mayBeBareValue(index: number): boolean {
    const token = this.tokens[index];
    if (!token) return true;
    if (token.kind !== 'word') return token.kind === 'sign' && token.text !== '(';
    const next = keywordOf(this.tokens[index + 1]);
    return next !== '.' && next !== '(' && (/\d/.test(token.text) || next === '-');
  }
}

export function readStatement(text: string, start: number): Statement {
  const { tokens, end } = readTokens(text, start);
  const reader = new StatementReader(text, tokens);
  reader.read();
  return { table: reader.table, slots: reader.slots, identifiers: reader.identifiers, end };
}

/** The first statement in a text that has placeholders. */
export function statementWithPlaceholders(text: string): Statement | undefined {
  for (let offset = 0, match; (match = execAt(STATEMENT_START, text, offset));) {
    const statement = readStatement(text, match.index);
    if (hasPlaceholders(statement)) return statement;
    offset = Math.max(statement.end, match.index + 1);
  }
  return undefined;
}

export const hasPlaceholders = ({ slots }: Statement): boolean =>
  slots.some(({ token }) => token.kind === 'placeholder');

/** The columns that each parameter goes to: by its index in a list from 0, and by its name or number as text. */
export function columnsOfParameters({ slots }: Statement): Map<number | string, (string | undefined)[]> {
  const placeholders = slots.filter(({ token }) => token.kind === 'placeholder');
  const labels = placeholders.map(({ token }) => token.text.replace(/^%s$|^%\(|\)s$|^[?$@:]/g, ''));
  const numbers = labels.map((label) => Number(/^p?(\d+)$/i.exec(label)?.[1] ?? NaN));
  const first = numbers.includes(0) ? 0 : 1;
  const columns = new Map<number | string, (string | undefined)[]>();
  placeholders.forEach(({ column, key: member }, index) => {
    const position = Number.isNaN(numbers[index]) ? index : numbers[index]! - first;
    for (const key of [position, labels[index] || String(index + 1)]) {
      if (!columns.get(key)?.push(column)) columns.set(key, [column]);
      if (member !== undefined) columns.get(key)!.push(member);
    }
  });
  return columns;
}
