// Redis commands, as clients keep them in a list and as MONITOR, redis-cli and the wire protocol spell them.
import { endOfLine, execAt } from '../../text/characters.js';
import type { Span } from '../../text/span.js';
import { literals } from '../gate/shapes.js';
import { GIVEN_NAMES, parentNode, valueNode, type Node, type Reader, type Spanned } from './node.js';
import { readItems, splitAt } from './value/items.js';

/** Gives the name of the argument at an index, from the arguments before it. */
export type ArgumentNamer = (index: number, all: readonly unknown[]) => unknown;

const pairsFrom =
  (first: number): ArgumentNamer =>
  (index, all) =>
    index > first && (index - first) % 2 === 1 ? all[index - 1] : undefined;
const keyNames =
  (position: number): ArgumentNamer =>
  (index, all) =>
    index === position ? all[0] : undefined;
const afterAuth: ArgumentNamer = (index, all) =>
  /^auth$/i.test(String(all[index - 2])) ? GIVEN_NAMES.password : undefined;

const COMMANDS = new Map<string, ArgumentNamer>([
  ['auth', (index, all) => (index === all.length - 1 ? GIVEN_NAMES.password : undefined)],
  ['hello', afterAuth],
  ...['hset', 'hmset', 'hsetnx', 'config'].map((name) => [name, pairsFrom(1)] as const),
  ...['mset', 'msetnx'].map((name) => [name, pairsFrom(0)] as const),
  ...['set', 'setnx', 'getset'].map((name) => [name, keyNames(1)] as const),
  ...['setex', 'psetex'].map((name) => [name, keyNames(2)] as const),
  ['xadd', (index, all) => pairsFrom(all.length % 2)(index, all)],
]);

export const namerOfCommand = (name: unknown): ArgumentNamer | undefined =>
  typeof name === 'string' && name.length < 8 ? COMMANDS.get(name.toLowerCase()) : undefined;

const ALL = [...COMMANDS.keys()].join('|');
// A command that is also a word counts only in quotes, on a line of its own, or before a list.
const COMMAND = new RegExp(
  [
    String.raw`"(${ALL})"(?= ")`,
    String.raw`\n(${ALL})(?=\r\n\$)`,
    String.raw`\b(${ALL})(?= \["|\(['"\x60](?<=-> \w{1,8}\(.))`,
    String.raw`\b(h?mset|hset|hsetnx|p?setex|xadd)(?= )`,
    'with args beginning with:',
  ].join('|'),
  'gi',
);
const ARGUMENT = /\r\n\$\d+\r\n([^\r\n]*)| "((?:[^"\\\n]|\\.){0,10000})"| '([^'\n]*)'| ([^\s"'\\]+)/dy;
const MAX_ARGUMENTS = 1000;

/** A comma may be part of a value, so positions say nothing: any item that could be a name names what follows it. */
function joinedArguments(text: string, list: Span): Node[] {
  const nodes: Spanned[] = [];
  let name: string | undefined;
  for (const span of splitAt(text, list, ',')) {
    const item = text.slice(span.start, span.end);
    const couldBeName = text.charAt(span.start - 1) !== ' ' && /^[A-Za-z_][\w.:-]{0,120}$/.test(item);
    if (text.charAt(span.start - 1) === ' ' && nodes.length > 0) nodes.at(-1)!.span!.end = span.end;
    else if (name !== undefined) nodes.push(valueNode(text, name, span));
    else if (!couldBeName && nodes.length > 0) nodes.at(-1)!.span!.end = span.end;
    name = couldBeName ? item : undefined;
  }
  return nodes;
}

function readArguments(text: string, offset: number): { items: Node[]; end: number } {
  if (text.startsWith(' [', offset)) return readItems(text, offset + 2);
  // ioredis joins the arguments of a long command.
  if (text.startsWith('(', offset)) {
    const end = endOfLine(text, offset);
    return { items: joinedArguments(text, { start: offset + 2, end }), end };
  }
  const items: Node[] = [];
  for (let item; items.length < MAX_ARGUMENTS && (item = execAt(ARGUMENT, text, offset));) {
    const [start, end] = item.indices!.slice(1).find(Boolean)!;
    items.push(valueNode(text, undefined, { start, end }));
    offset = ARGUMENT.lastIndex;
  }
  return { items, end: offset };
}

function read(text: string): Node[] {
  const commands: Node[] = [];
  for (let offset = 0, command; (command = execAt(COMMAND, text, offset));) {
    const { items, end } = readArguments(text, COMMAND.lastIndex);
    // The arguments of an unknown command are read as a key and its pairs.
    commands.push(parentNode(command.slice(1).find(Boolean) ?? 'hset', -1, items));
    offset = end;
  }
  return commands;
}

export const REDIS: Reader = {
  trigger: literals(['hset', 'mset', 'setex', 'xadd', '"auth" "', 'auth ["', 'hello ["', 'set ["', '\r\n$0']),
  isIn: (text) => text.search(COMMAND) >= 0,
  read,
};
