// syslog, pm2 and many loggers put their prefix before each line of a document. It is learnt from the first two.
import type { Place } from '../../detect/names/place.js';

const MAX_MARGIN = 200;
const INDENTED = /^(?:\t| {2}| ["']|- )/;
const LAST_NAME = /[\w.-]{1,80}(?=[:=]$)/;

/** Times and counters change from line to line. */
const shapeOf = (line: string): string => line.slice(0, MAX_MARGIN).replace(/\d/g, '0');

/** Whether a line ends as one does that introduces YAML or XML. Such a line is not held. */
export function mayIntroduce(line: string): boolean {
  const last = line.charCodeAt(line.length - (line.charCodeAt(line.length - 1) === 13 ? 2 : 1));
  return last === 58 || last === 62 || last === 124 || last === 45;
}

/** The prefix that the first line of a document shares with the next, if that one is indented behind it. */
function sharedPrefix(opening: string, next: string): string | undefined {
  const [first, second] = [shapeOf(opening), shapeOf(next)];
  let length = 0;
  while (length < first.length && first[length] === second[length]) length++;
  const margin = first.slice(0, length).trimEnd();
  const isMargin = margin !== '' && margin.length < length && INDENTED.test(second.slice(length));
  return isMargin ? margin : undefined;
}

/** The margin of a line and the one before it. `held` counts the lines that a document holds so far. */
export function marginOf(previous: string, line: string, held: number, root: Place): string | undefined {
  if (held > 0) return held === 1 ? sharedPrefix(previous, line) : undefined;
  const margin = mayIntroduce(previous) ? sharedPrefix(previous, line) : undefined;
  // It must not part a name from its value.
  const name = margin && LAST_NAME.exec(margin)?.[0];
  return name && root.namedBy(name) ? undefined : margin;
}

/** Where a line goes on behind a margin, or 0 if it does not have that margin. */
export function endOfMargin(line: string, margin: string): number {
  const hasMargin = shapeOf(line).startsWith(margin) && !/\S/.test(line.charAt(margin.length));
  return hasMargin ? Math.min(line.length, margin.length + 1) : 0;
}
