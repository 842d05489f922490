import { lastIndexWhere, type Span } from './span.js';

/** One escape: its span in the source, and the span of what it stands for in the view. */
interface Escape extends Span {
  viewStart: number;
  viewEnd: number;
}

/** A text with one layer of encoding taken off, which knows where each of its characters came from. */
export class View {
  private constructor(
    readonly text: string,
    private readonly escapes: readonly Escape[],
  ) {}

  /** Decodes each match of a global pattern. Gives nothing when that changes nothing. */
  static of(source: string, pattern: RegExp, decode: (escape: string) => string): View | undefined {
    const escapes: Escape[] = [];
    let text = '';
    let copied = 0;
    pattern.lastIndex = 0;
    for (let match; (match = pattern.exec(source));) {
      const decoded = decode(match[0]);
      if (decoded === match[0]) continue;
      text += source.slice(copied, match.index) + decoded;
      copied = match.index + match[0].length;
      escapes.push({ start: match.index, end: copied, viewStart: text.length - decoded.length, viewEnd: text.length });
    }
    return escapes.length === 0 ? undefined : new View(text + source.slice(copied), escapes);
  }

  /** Where the character at `offset` starts in the source. */
  sourceStart(offset: number): number {
    const escape = this.escapes[lastIndexWhere(this.escapes, ({ viewStart }) => viewStart <= offset)];
    if (!escape) return offset;
    return offset < escape.viewEnd ? escape.start : escape.end + offset - escape.viewEnd;
  }

  /** Where the character before `offset` ends in the source. */
  sourceEnd(offset: number): number {
    const escape = this.escapes[lastIndexWhere(this.escapes, ({ viewStart }) => viewStart < offset)];
    return escape ? escape.end + Math.max(0, offset - escape.viewEnd) : offset;
  }

  /** The offset in the view of a source offset that lies outside any escape. */
  fromSource(offset: number): number {
    const escape = this.escapes[lastIndexWhere(this.escapes, ({ end }) => end <= offset)];
    return escape ? escape.viewEnd + offset - escape.end : offset;
  }

  /** Whether a cut of the source at `offset` would go through an escape. */
  splitsEscape(offset: number): boolean {
    const escape = this.escapes[lastIndexWhere(this.escapes, ({ start }) => start < offset)];
    return escape !== undefined && offset < escape.end;
  }
}
