// One part of a multipart form (RFC 7578): from the header that names it to the next boundary.
import { startsEntry, type Document, type LookBack, type Opening, type Verdict } from './document.js';

const DISPOSITION = /^\s*content-disposition: *form-data/i;
const HEADER = /^\s*content-[\w-]{1,80}:/i;
const BOUNDARY = /^\s*--\S/;
/** Without a known boundary. The armour of a key is none. */
const ANY_BOUNDARY = /^\s*--(?!---[A-Z]{3})\S/;
const DATE_AND_TIME = /^\W?[\d/.-]{6,10}[T ]\d\d:/;
/** A longer part is a file, or was cut off. */
const MAX_LINES = 200;

class Part implements Document {
  readonly levels = [];
  /** Only the boundary tells a value's later lines from the log's. */
  doubtfulLines = 0;
  #lines = 1;
  #stage: 'headers' | 'start' | 'rest' = 'headers';

  constructor(private readonly boundary: string | undefined) {}

  take(line: string): Verdict {
    if (this.boundary ? line.trimStart().startsWith(this.boundary) : ANY_BOUNDARY.test(line)) return 'last';
    // The value itself may be JSON, or start with any word.
    const isEntry = this.#stage === 'start' ? DATE_AND_TIME.test(line) && startsEntry(line) : startsEntry(line);
    if (isEntry || ++this.#lines > MAX_LINES) return 'none';
    if (this.#stage === 'rest') this.doubtfulLines++;
    if (this.#stage !== 'headers') this.#stage = 'rest';
    else if (!HEADER.test(line)) this.#stage = line === '' ? 'start' : 'rest';
    return 'more';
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
