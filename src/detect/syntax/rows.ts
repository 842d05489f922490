// The rows that PostgreSQL quotes in an error: `Key (a, b)=(1, 2)` and `Failing row contains (1, 2)`. Its items have
// no quotes, so a comma or a bracket may be part of one.
import { execAt } from '../../text/characters.js';
import type { Span } from '../../text/span.js';
import { literals } from '../gate/shapes.js';
import { GIVEN_NAMES, parentNode, Spanned, valueNode, type Node, type Reader } from './node.js';
import { splitAt } from './value/items.js';

const ROW = /Failing row contains \(|\(((?:[^()\n]|\([^()\n]{0,80}\)){1,300})\)=\(/g;
const ROW_END = /\)(?:\.(?=$|\s|["'`\\])| already| is | conflicts|$)|\n(?=\S)|$/g;

function endOfRow(text: string, start: number): number {
  return execAt(ROW_END, text, start)!.index;
}

function keyNodes(text: string, columns: string, row: Span): Node[] {
  // A column may stand in an expression, such as lower(email::text).
  const names = columns.split(', ').map((column) => /(\w+)"?(?:::[\w ]+)?\)*$/.exec(column)?.[1] ?? column);
  const items = splitAt(text, row, ', ');
  return names.map((name, index) => valueNode(text, name, items.length === names.length ? items[index]! : row));
}

function read(text: string): Node[] {
  const nodes: Node[] = [];
  for (let offset = 0, match; (match = execAt(ROW, text, offset));) {
    const start = ROW.lastIndex;
    const row = { start, end: (offset = endOfRow(text, start)) };
    if (match[1] === undefined) {
      const node = new Spanned(text, 'group', GIVEN_NAMES.failingRow, start, row);
      node.children = splitAt(text, row, ', ').map((item) => valueNode(text, undefined, item));
      nodes.push(node);
    } else {
      nodes.push(parentNode(undefined, start, keyNodes(text, match[1], row)));
    }
  }
  return nodes;
}

export const ROWS: Reader = {
  trigger: literals(['Failing row', ')=(']),
  isIn: (text) => text.includes('Failing row') || text.includes(')=('),
  read,
};
