import { CALLS } from './calls.js';
import { FILTERS } from './filters.js';
import { FLAGS } from './flags.js';
import { MAILBOXES } from './mailboxes.js';
import { MARKUP } from './markup.js';
import { MULTIPART } from './multipart.js';
import type { Reader } from './node.js';
import { PRINTED } from './printed.js';
import { REDIS } from './redis.js';
import { REJECTIONS } from './rejections.js';
import { ROWS } from './rows.js';
import { SQL } from './sql.js';

/** A name belongs to the first reader that takes it, so the strict grammars come before the lenient ones. */
export const READERS: readonly Reader[] = [
  SQL,
  ROWS,
  MARKUP,
  MULTIPART,
  REDIS,
  REJECTIONS,
  MAILBOXES,
  PRINTED,
  FLAGS,
  FILTERS,
  CALLS,
];
