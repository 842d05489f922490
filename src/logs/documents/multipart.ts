// One part of a multipart form (RFC 7578): from the header that names it to the next boundary.
import { startsEntry, type Document, type LookBack, type Opening, type Verdict } from './document.js';

const DISPOSITION = /^\s*content-disposition: *form-data/i;
const HEADER = /^\s*content-[\w-]{1,80}:/i;
const BOUNDARY = /^\s*--\S/;
/** A longer part is a file, or was cut off. Its rest is read as ordinary lines. */
const MAX_LINES = 200;

class Part implements Document {
  readonly levels = [];
  #lines = 0;
  /** How many lines follow the blank one that ends the headers. */
  #bodyLines = -1;

  constructor(private readonly boundary: string | undefined) {}

  take(line: string): Verdict {
    const isBoundary = this.boundary
      ? line.trimStart().startsWith(this.boundary)
      : /^\s*--(?!---[A-Z]{3})\S/.test(line);
    if (isBoundary) return 'last';
    if (this.#bodyLines < 0 && HEADER.test(line)) return this.#more();
    // The value itself may be JSON, or start with any word.
    if (startsEntry(line) && (this.#bodyLines !== 0 || /^\W?[\d/.-]{6,10}[T ]\d\d:/.test(line))) return 'none';
    if (this.#bodyLines >= 0 || line === '') this.#bodyLines++;
    return this.#more();
  }

  #more(): Verdict {
    return ++this.#lines < MAX_LINES ? 'more' : 'last';
  }
}

export function openPart(line: string, lookBack: LookBack): Opening | undefined {
  if (!DISPOSITION.test(line)) return undefined;
  let behind = 1;
  while (HEADER.test(lookBack(behind) ?? '')) behind++;
  const above = lookBack(behind) ?? '';
  return BOUNDARY.test(above)
    ? { document: new Part(above.trim()), behind }
    : { document: new Part(undefined), behind: 0 };
}
