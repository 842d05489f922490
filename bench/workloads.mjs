// Made-up events. No two are alike, so that nothing could gain from remembering values.
let state = 20_261_221;
const below = (limit) => Math.floor(((state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0) / 2 ** 32) * limit);
const pick = (choices) => choices[below(choices.length)];
const hex = (length) => Array.from({ length }, () => below(16).toString(16)).join('');
const address = () => `10.${below(256)}.${below(256)}.${below(256)}`;
const time = () => new Date(1_780_000_000_000 + below(2e9)).toISOString();
const uuid = () => [8, 4, 4, 4, 12].map(hex).join('-');

function card() {
  const digits = [4, 0, 1, 2, 8, 8, ...Array.from({ length: 9 }, () => below(10))];
  const sum = digits.reduce(
    (total, digit, index) => total + (index % 2 ? digit : ((digit * 2) % 10) + Number(digit > 4)),
    0,
  );
  return digits.join('') + ((10 - (sum % 10)) % 10);
}

const LINES = [
  () =>
    `${time()} gw-${below(9)} sshd[${below(3e4)}]: Failed password for root from ${address()} port ${below(6e4)} ssh2`,
  () =>
    `${address()} - - [12/Mar/2026:10:${10 + below(50)}:07 +0000] "GET /catalog/${below(1e5)}?view=grid HTTP/1.1" 200 ${below(9e4)}`,
  () =>
    `${time()} INFO [worker-${below(32)}] com.example.batch.ChunkWriter: wrote ${below(1e6)} rows to part-${below(999)} in ${below(900)} ms`,
  () =>
    `level=info ts=${time()} caller=compact.go:${below(900)} msg="compaction done" block=${hex(20)} duration=${below(99)}.${below(999)}s`,
  () =>
    `260312 ${100_000 + below(1e5)} ${below(999)} INFO storage.Replicator: copied segment ${below(1e9)}${below(1e9)} to /${address()}:9866`,
  () =>
    `${time()} kernel: eth${below(4)}: link is up at ${pick([100, 1000, 10_000])} Mbps, full duplex, flow control off`,
  () =>
    `${time()} WARN pool "orders" is at ${below(100)}% of its limit; ${below(50)} callers are waiting (trace ${hex(32)})`,
];

export const logLine = () => pick(LINES)();

const request = () => ({
  message: 'request served',
  requestId: uuid(),
  time: time(),
  req: {
    method: pick(['GET', 'POST']),
    url: `/v1/invoices/${below(1e6)}?limit=${below(100)}&order=newest`,
    headers: {
      host: 'billing.example.com',
      accept: 'application/json',
      'user-agent': `Mozilla/5.0 (Macintosh; Intel Mac OS X 14_${below(9)}) Safari/605.1.${below(20)}`,
    },
  },
  res: { status: 200, bytes: below(5e4) },
  elapsedMs: below(5000) / 10,
});

const FAILURES = [
  () => Object.assign(new Error(`connect ECONNREFUSED ${address()}:5432`), { code: 'ECONNREFUSED', errno: -111 }),
  () => new TypeError(`Cannot read properties of undefined (reading '${pick(['total', 'lines', 'currency'])}')`),
  () => Object.assign(new Error(`Invoice ${below(1e6)} is already settled`), { status: 409 }),
  () => new RangeError(`Page ${below(900)} is past the end of the list`),
];

function failure() {
  const err = pick(FAILURES)();
  // V8 formats a stack when it is first read, which is not the logger's cost.
  void err.stack;
  return { message: 'job failed', attempt: below(5), err };
}

const item = () => ({
  id: below(1e7),
  article: `${pick(['MUG', 'LAMP', 'DESK'])}-${below(1e5)}`,
  amount: below(5e4) / 100,
  labels: [pick(['boxed', 'fragile']), pick(['stocked', 'ordered'])],
});

const NOT_ASCII = [
  () => `Überweisung ${below(1e6)} wurde geprüft und für die nächste Ausführung in ${below(60)} Minuten vorgemerkt`,
  () => `Задача ${below(1e6)} завершена: обработано ${below(9e3)} строк, очередь освобождена за ${below(900)} мс`,
  () => `倉庫 ${below(99)} の棚卸しが終わりました。差異は ${below(500)} 件で、次の確認は ${below(24)} 時間後です`,
  () => `缓存分区 ${below(512)} 已重建，共载入 ${below(1e6)} 条记录，耗时 ${below(900)} 毫秒`,
  () => `✅ déploiement ${hex(7)} terminé → ${below(40)} réplicas prêts en ${below(300)} s`,
];

const search = () => `${pick(['oak', 'blue', 'small'])}%20${pick(['table', 'desk%20lamp', 'cups%2C%20plates'])}`;
const accessLine = () =>
  `${address()} - - [12/Mar/2026:${10 + below(14)}:${10 + below(50)}:07 +0000] ` +
  `"GET /${pick(['search', 'shop/list'])}?text=${search()}&offset=${below(400)} HTTP/1.1" ${pick([200, 304, 404])} ` +
  `${below(9e4)} "-" "${pick(['curl/8.5.0', `Mozilla/5.0 (Windows NT 10.0; rv:${120 + below(20)}.0) Firefox`])}"`;

const STATEMENTS = [
  () => `SELECT id, email, phone, last_name FROM customers WHERE shop_id = ${below(1e5)} ORDER BY id LIMIT 50`,
  () => `UPDATE "accounts" SET "password_hash" = $1, "changed_at" = now() WHERE "id" = ${below(1e7)}`,
  () => `select c.id, c.iban, c.date_of_birth from payees c join payouts p on p.payee_id = c.id where p.id = ?`,
  () => 'INSERT INTO `sessions` (`user_id`, `access_token`, `expires_at`) VALUES (?, ?, ?)',
];

export const WORKLOADS = {
  request,
  lines: () => ({ message: logLine() }),
  payment: () => ({
    ...request(),
    message: `payment taken from card ${card()}`,
    payer: { id: below(1e7), email: `payer${below(1e7)}@example.com`, password: `word-${hex(10)}` },
  }),
  error: failure,
  list: () => ({ message: 'basket loaded', items: Array.from({ length: 20 }, item) }),
  'not ASCII': () => ({ message: pick(NOT_ASCII)() }),
  access: () => ({ message: accessLine() }),
  SQL: () => ({ message: `query took ${below(900)} ms: ${pick(STATEMENTS)()}` }),
};

/** Events with flat strings, as a server's are: V8 would otherwise join a template's parts on the logger's time. */
export function eventsOf(make, length) {
  const events = Array.from({ length }, make);
  return events[0].err ? events : JSON.parse(JSON.stringify(events));
}

/** The default pack with 200 more patterns and 1,000 more field names. */
export function manyRules() {
  const word = (length) => Array.from({ length }, () => String.fromCharCode(97 + below(26))).join('');
  const rules = Array.from({ length: 200 }, (_, index) => ({
    id: `extra-${index}`,
    pattern: `\\b${word(4).toUpperCase()}-\\d{${6 + below(5)}}\\b`,
    fields: Array.from({ length: 5 }, () => `${word(6)}_${pick(['id', 'number', 'code', 'name', word(5)])}`),
  }));
  return { rules };
}
