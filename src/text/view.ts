import { lastIndexWhere } from './span.js';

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
    let removed = 0;
    const text = source.replace(pattern, (escape: string, start: number) => {
      const decoded = decode(escape);
      if (decoded === escape) return escape;
      inSource.starts.push(start);
      inSource.ends.push(start + escape.length);
      inView.starts.push(start - removed);
      inView.ends.push(start - removed + decoded.length);
      removed += escape.length - decoded.length;
      return decoded;
    });
    return inSource.starts.length === 0 ? undefined : new View(text, inSource, inView);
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
