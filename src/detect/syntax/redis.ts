// Redis commands, as clients keep them in a list and as MONITOR, redis-cli and the wire protocol spell them.
import { literals } from '../gate/shapes.js';
import { GIVEN_NAMES, parentNode, valueNode, type Node, type Reader } from './node.js';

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
// A command that is also a word counts only in quotes or on a line of its own.
const COMMAND = new RegExp(
  String.raw`"(${ALL})"(?= ")|\n(${ALL})(?=\r\n\$)|\b(h?mset|hset|hsetnx|p?setex|xadd)(?= )`,
  'gi',
);
const ARGUMENT = /\r\n\$\d+\r\n([^\r\n]*)| "((?:[^"\\\n]|\\.)*)"| '([^'\n]*)'| ([^\s"'\\]+)/dy;
const MAX_ARGUMENTS = 1000;

function read(text: string): Node[] {
  const commands: Node[] = [];
  for (let offset = 0, command; (COMMAND.lastIndex = offset), (command = COMMAND.exec(text));) {
    offset = COMMAND.lastIndex;
    const items: Node[] = [];
    for (let item; items.length < MAX_ARGUMENTS && ((ARGUMENT.lastIndex = offset), (item = ARGUMENT.exec(text)));) {
      const [start, end] = item.indices!.slice(1).find(Boolean)!;
      items.push(valueNode(text, undefined, { start, end }));
      offset = ARGUMENT.lastIndex;
    }
    commands.push(parentNode(command.slice(1).find(Boolean), -1, items));
  }
  return commands;
}

export const REDIS: Reader = {
  trigger: literals(['hset', 'mset', 'setex', 'xadd', '"auth" "', '\r\n$0']),
  isIn: (text) => text.search(COMMAND) >= 0,
  read,
};
