// syslog, pm2 and many loggers put their prefix before each line of a document. It is learnt from the first two.

const MAX_MARGIN = 200;
const INDENTED = /^(?:\t| {2}| ["']|- )/;
const SYSLOG_DATE = /^[A-Z][a-z]{2} [ \d]\d/;
/** The number of a process, as in `0|api`, `shop[71]` and `web.1`, or any other digit. */
const NUMBER = /(^\d{1,3}\||[A-Za-z][[._-]?\d{1,7}(?![\d:]))|\d/g;

/** Times and counters change from line to line, while the number of a process tells one writer from another. */
export const shapeOf = (line: string): string =>
  line
    .slice(0, MAX_MARGIN)
    .replace(SYSLOG_DATE, '000 00')
    .replace(NUMBER, (_, process?: string) => process ?? '0');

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
export const marginOf = (previous: string, line: string, held: number): string | undefined =>
  held === 1 || (held === 0 && mayIntroduce(previous)) ? sharedPrefix(previous, line) : undefined;

export const hasMargin = (shape: string, margin: string): boolean =>
  shape.startsWith(margin) && !/\S/.test(shape.charAt(margin.length));

/** Where a line that has a margin goes on behind it. */
export const endOfMargin = (line: string, margin: string): number => Math.min(line.length, margin.length + 1);
