// The forms in which container runtimes and journald store what an app wrote.
import { parseJson, type JsonNode } from '../../detect/syntax/json.js';
import { isJson, readString } from '../../text/json.js';
import type { Span } from '../../text/span.js';
import type { View } from '../../text/view.js';
import { readByteList } from './byte-list.js';

/** The app's text in a stored line. The span is where it stands, without quotes or brackets. */
export interface Wrapped extends Span {
  readonly text: string;
  /** The way back from the text to how it is spelled. */
  readonly view?: View | undefined;
  readonly spelling: 'plain' | 'string' | 'bytes';
  /** Lines of different writers alternate. */
  readonly writer: string;
  /** The runtime split the app's line, and the writer's next line carries it on. */
  readonly isPartial: boolean;
  /** The member of a JSON wrapper that holds the text. */
  readonly field?: string;
  /** The wrapper holds more than the runtime's own stamps. */
  readonly hasFields?: boolean;
}

const STAMP = String.raw`\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d`;
const ZONE = String.raw`(?:Z|[+-]\d\d:\d\d)`;
const CRI = String.raw`${STAMP}(?:\.\d{1,9})?${ZONE} (stdout|stderr) ([PF])(?::\w{1,20}){0,4}`;
/** What `--timestamps` adds in `docker logs` and `kubectl logs`. */
const TIMESTAMPS = String.raw`${STAMP}\.\d{9}${ZONE}`;
const STAMPED = new RegExp(`^(?:${CRI}|${TIMESTAMPS})(?: |$)`);
const COMPOSE = new RegExp(
  String.raw`^([a-z](?:[a-z_.-]|\d{1,3}(?!\d)){0,60}[-_]\d{1,3}) {1,60}\|(?: ${TIMESTAMPS})?(?: |$)`,
);

export const unwrapped = (line: string, start = 0, writer = '', isPartial = false): Wrapped => {
  const end = isPartial && line.endsWith('\r') ? line.length - 1 : line.length;
  return { text: line.slice(start, end), start, end, spelling: 'plain', writer, isPartial };
};

function membersOf(line: string): readonly JsonNode[] {
  try {
    return isJson(line) ? parseJson(line, 1).children : [];
  } catch {
    // It is over a limit, which the search of the whole line will report.
    return [];
  }
}

function unwrapJson(line: string): Wrapped | undefined {
  const children = membersOf(line);
  const members = new Map(children.map((node) => [line.slice(node.key!.start + 1, node.key!.end - 1), node]));
  const written = (node: JsonNode | undefined): string => (node ? line.slice(node.start + 1, node.end - 1) : '');
  const valueOf = (name: string): string => written(members.get(name));

  const isDocker = members.has('log') && /^std(?:out|err)$/.test(valueOf('stream'));
  const field = isDocker ? 'log' : 'MESSAGE';
  const node = members.get(field);
  if (!node) return undefined;
  const read = node.kind === 'string' ? readString(line, node) : !isDocker && readByteList(line, node);
  if (!read) return undefined;
  const { content, view } = read;
  const hasLineEnd = content.endsWith('\n');
  const stamps = 2 + Number(/^[\d:.TZ+-]+$/.test(valueOf('time')));
  return {
    text: hasLineEnd ? content.slice(0, -1) : content,
    start: node.start + 1,
    end: node.end - 1,
    view,
    spelling: node.kind === 'string' ? 'string' : 'bytes',
    field,
    hasFields: !isDocker || children.length > stamps,
    writer: isDocker ? valueOf('stream') : ['_STREAM_ID', '_PID', 'CONTAINER_ID', 'PRIORITY'].map(valueOf).join(),
    // Shippers that add members of their own have joined the parts, and often drop the line end.
    isPartial: isDocker
      ? !hasLineEnd && children.length <= stamps + Number(members.has('attrs'))
      : valueOf('_LINE_BREAK') === 'line-max' ||
        (valueOf('CONTAINER_PARTIAL_MESSAGE') === 'true' && valueOf('CONTAINER_PARTIAL_LAST') !== 'true'),
  };
}

/** Many logs start with a time. Few give nanoseconds, or name a stream after it. */
function mayBeStamped(line: string): boolean {
  if (line.length < 29 || line.charCodeAt(10) !== 84) return false;
  const end = line.indexOf(' ', 20);
  return end < 0 || end >= 30 || line.charCodeAt(end + 1) === 115;
}

/** The app's text, if a line is a wrapper's. Most lines fail at a character or two. */
export function unwrap(line: string): Wrapped | undefined {
  const first = line.charCodeAt(0);
  if (first === 123) return /"(?:MESSAGE|log)" ?:/.test(line) ? unwrapJson(line) : undefined;
  // An app may write such a time itself, before its first line only, so the lines without one have the same writer.
  const match = first >= 97 ? COMPOSE.exec(line) : mayBeStamped(line) ? STAMPED.exec(line) : null;
  return match ? unwrapped(line, match[0].length, match[1] ?? '', match[2] === 'P') : undefined;
}
