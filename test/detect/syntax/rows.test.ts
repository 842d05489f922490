import { texts } from '../table.js';

// ´ stands for a backtick.
texts(String.raw`
  Key (plan, api_key)=(gold, «abc») already exists.
  Key (lower(last_name::text))=(«frost») already exists.
  Key (plan, api_key)=(«gold, a, b») already exists.
  Key (id)=(7) is not present in table "u".
  Failing row contains («3, a (b), it's, null»).
  Failing row contains («3, 4111111111111111, ‹cvv:737›, 12»).
  { e: { detail: ´Failing row contains («a'b "F", (x)?, null»).´, table: 't' } }
`);
