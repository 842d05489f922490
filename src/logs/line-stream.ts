// For work that needs no more than one line at a time, such as opening tokens.
import { EditedText } from './edited-text.js';
import { LineSplitter, type Passage } from './lines.js';
import { TextStream, type ByteFilter } from './text-stream.js';

/** Gets a line without its `\n`. Gives what to write in its place. */
export type LineMapper = (line: string, lineNumber: number) => string;

export interface LineStreamOptions {
  readonly map: LineMapper;
  readonly maxLineLength: number;
  /** Lines without this ASCII text may be passed on unread. */
  readonly onlyWith: string;
}

function lineFilter({ map, maxLineLength, onlyWith }: LineStreamOptions): ByteFilter {
  const edited = new EditedText();
  const add = (line: Passage): void => edited.replace(line, map(line.text, line.line));
  const splitter = new LineSplitter({ add, flush() {} }, maxLineLength);
  return {
    write(text) {
      edited.append(text);
      splitter.write(text);
      return edited.take(splitter.offset);
    },
    flush() {
      splitter.flush();
      return edited.take(splitter.offset);
    },
    skips(bytes) {
      if (!splitter.isAtLineFeed || bytes.length > maxLineLength) return false;
      if (bytes.includes(onlyWith) || bytes.includes(0)) return false;
      for (let offset = -1; (offset = bytes.indexOf(10, offset + 1)) >= 0;) splitter.lines++;
      return true;
    },
  };
}

export class LineStream extends TextStream {
  constructor(options: LineStreamOptions) {
    super(lineFilter(options));
  }
}
