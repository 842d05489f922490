// Tells a table's delimiter and header from its first lines. Exports put titles and notes above the header.
import type { Place } from '../../detect/names/place.js';
import { rowAt, type Row } from './row.js';

/** Of two that fit equally well, the earlier is the less likely to be chance. */
const DELIMITERS = ['\t', ';', '|', ','];
const NAME = /^[^\d@\t;|][^@\t;|]{0,100}$/;

/** What a row would be as a header. */
export interface Header {
  readonly names: readonly string[];
  readonly filled: number;
  /** How many cells are words, and not numbers, dates or addresses. */
  readonly words: number;
  /** How many cells name something that the rules look for. */
  readonly known: number;
}

export function asHeader({ text, cells }: Row, root: Place): Header {
  // Bytes that are not UTF-8 travel as surrogates, and are most often Latin-1.
  const written = cells.map(({ start, end }) =>
    text
      .slice(start, end)
      .replace(/[\udc80-\udcff]/gu, (byte) => String.fromCharCode(byte.charCodeAt(0) & 0xff))
      .replace(/\s+/g, ' ')
      .replace(/^[#\s]+|[\s*:]+$/g, ''),
  );
  // An export may add a remark, as in `last_name (metadata)`.
  const names = written.map((name) => {
    const bare = name.normalize('NFKC').replace(/ ?[([][^()[\]]{1,40}[)\]]$/, '');
    return !root.namedBy(name) && root.namedBy(bare) ? bare : name;
  });
  const words = names.filter((name) => NAME.test(name));
  const known = words.filter((name) => root.namedBy(name) ?? root.child(name).role).length;
  return { names, filled: names.filter(Boolean).length, words: words.length, known };
}

interface Candidate extends Header {
  readonly index: number;
  /** It has a sentence's commas. */
  readonly isProse: boolean;
  isBeforeBlank: boolean;
}

const standsApart = (row: Candidate): boolean => row.isProse || row.isBeforeBlank;
const endsTable = (row: Candidate, header: Candidate): boolean =>
  row.isBeforeBlank && row.names.length === header.names.length;

/** Whether a later row shows that an earlier one is a title. To take a row of values for the header would leak. */
function isTitle(earlier: Candidate, later: Candidate): boolean {
  const isWider = later.filled > earlier.filled;
  if (isWider && (earlier.known === 0 || earlier.filled === 1) && earlier.filled * 2 <= later.filled)
    return later.words * 2 >= later.filled;
  if (later.known === 0 || later.filled < earlier.filled) return false;
  if (later.words < later.filled) return isWider && earlier.known === 0;
  if (isWider && later.names.length > earlier.names.length) return true;
  return later.known >= earlier.known && (isWider || standsApart(earlier) || earlier.words < earlier.filled);
}

export interface Layout {
  readonly delimiter: string;
  /** The index of the header's first line. */
  readonly index: number;
  /** More lines would not change it. */
  readonly isCertain: boolean;
}

function tryDelimiter(lines: readonly { text: string }[], delimiter: string, root: Place): Layout & { fit: number } {
  const rows: Candidate[] = [];
  for (let index = 0, row; index < lines.length; index += row.lines) {
    const header = asHeader((row = rowAt(lines, index, delimiter)), root);
    if (header.filled > 0) rows.push({ ...header, index, isProse: row.text.includes(', '), isBeforeBlank: false });
    else if (rows.length > 0) rows.at(-1)!.isBeforeBlank = true;
  }
  if (rows.length === 0) return { delimiter, index: lines.length, isCertain: false, fit: 0 };
  let header = rows[0]!;
  for (const [at, row] of rows.entries()) {
    // A header with rows of its own and then a blank one is that of a first table.
    if (header.known > 0 && !standsApart(header) && at > 0 && endsTable(rows[at - 1]!, header)) break;
    if (isTitle(header, row)) header = row;
  }
  const { index, names, filled, words, known } = header;
  const below = rows.filter((row) => row.index > index);
  const alike = below.filter((row) => row.names.length === names.length).length;
  const fit = (names.length - 1) * (alike + 0.5) * (words === filled ? 100 : 1) * (known > 0 ? 4 : 1);
  return {
    delimiter,
    index,
    fit,
    isCertain: filled > 2 && words === filled && known > 0 && alike > 0 && alike === below.length,
  };
}

export function layoutOf(lines: readonly { text: string }[], root: Place): Layout {
  const layouts = DELIMITERS.map((delimiter) => tryDelimiter(lines, delimiter, root));
  const best = layouts.reduce((first, second) => (second.fit > first.fit ? second : first));
  // A single column may end in empty cells, and its values may hold anything.
  return best.fit > 0 ? best : layouts.at(-1)!;
}
