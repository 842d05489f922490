import { LogveilError } from '../errors.js';
import { execAt } from './characters.js';
import { lastIndexWhere } from './span.js';

const MAX_ESCAPES = 2_000_000;
const PARTS_AT_ONCE = 4096;

/** Where each escape starts and ends in one text. Plain numbers, since a text may have millions. */
interface Escapes {
  readonly starts: number[];
  readonly ends: number[];
}

/** A text with one layer of encoding taken off, which knows where each of its characters came from. */
export class View {
  private constructor(
    readonly text: string,
    private readonly inSource: Escapes,
    private readonly inView: Escapes,
  ) {}

  /** Decodes each match of a global pattern without groups. Gives nothing when that changes nothing. */
  static of(source: string, pattern: RegExp, decode: (escape: string) => string): View | undefined {
    const inSource: Escapes = { starts: [], ends: [] };
    const inView: Escapes = { starts: [], ends: [] };
    let text = '';
    let parts: string[] = [];
    let copied = 0;
    let removed = 0;
    // `replace` would first collect all the matches.
    for (let offset = 0, match; (match = execAt(pattern, source, offset));) {
      const { 0: escape, index: start } = match;
      offset = start + escape.length;
      const decoded = decode(escape);
      if (decoded === escape) continue;
      if (parts.push(source.slice(copied, start), decoded) > PARTS_AT_ONCE) [text, parts] = [text + parts.join(''), []];
      copied = offset;
      // One character for another moves nothing.
      if (escape.length === 1 && decoded.length === 1) continue;
      if (inSource.starts.push(start) > MAX_ESCAPES)
        throw new LogveilError('input', `one text is over the limit of ${MAX_ESCAPES} escapes`);
      inSource.ends.push(copied);
      inView.starts.push(start - removed);
      inView.ends.push(start - removed + decoded.length);
      removed += escape.length - decoded.length;
    }
    return copied === 0 ? undefined : new View(text + parts.join('') + source.slice(copied), inSource, inView);
  }

  /** Where the character at `offset` starts in the source. */
  sourceStart(offset: number): number {
    const { inSource, inView } = this;
    const index = lastIndexWhere(inView.starts, (start) => start <= offset);
    if (index < 0) return offset;
    return offset < inView.ends[index]!
      ? inSource.starts[index]!
      : inSource.ends[index]! + offset - inView.ends[index]!;
  }

  /** Where the character before `offset` ends in the source. */
  sourceEnd(offset: number): number {
    const index = lastIndexWhere(this.inView.starts, (start) => start < offset);
    return index < 0 ? offset : this.inSource.ends[index]! + Math.max(0, offset - this.inView.ends[index]!);
  }

  /** The offset in the view of a source offset that lies outside any escape. */
  fromSource(offset: number): number {
    const index = lastIndexWhere(this.inSource.ends, (end) => end <= offset);
    return index < 0 ? offset : this.inView.ends[index]! + offset - this.inSource.ends[index]!;
  }

  /** Whether a cut of the source at `offset` would go through an escape. */
  splitsEscape(offset: number): boolean {
    const index = lastIndexWhere(this.inSource.starts, (start) => start < offset);
    return index >= 0 && offset < this.inSource.ends[index]!;
  }
}
