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

export const WORKLOADS = {
  request,
  lines: () => ({ message: logLine() }),
  payment: () => ({
    ...request(),
    message: `payment taken from card ${card()}`,
    payer: { id: below(1e7), email: `payer${below(1e7)}@example.com`, password: `word-${hex(10)}` },
  }),
};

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
