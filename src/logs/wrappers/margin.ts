// syslog, pm2 and many loggers put their prefix before each line of a document. It is learnt from the first two.
import { unwrapped, type Wrapped } from './wrapper.js';

const MAX_MARGIN = 200;
const INDENTED = /^(?:\t| {2}| ["'])/;

/** Times and counters change from line to line. */
const shapeOf = (line: string): string => line.slice(0, MAX_MARGIN).replace(/\d/g, '0');

/** The prefix that a line which opens a document shares with the next, if that one is indented behind it. */
export function marginOf(opening: string, next: string): string | undefined {
  const [first, second] = [shapeOf(opening), shapeOf(next)];
  let length = 0;
  while (length < first.length && first[length] === second[length]) length++;
  const margin = first.slice(0, length).trimEnd();
  const isMargin = margin !== '' && margin.length < length && INDENTED.test(second.slice(length));
  return isMargin ? margin : undefined;
}

export function behindMargin(line: string, margin: string): Wrapped | undefined {
  if (!shapeOf(line).startsWith(margin) || /\S/.test(line.charAt(margin.length))) return undefined;
  return { ...unwrapped(line, Math.min(line.length, margin.length + 1), 'margin'), hasFields: true };
}
