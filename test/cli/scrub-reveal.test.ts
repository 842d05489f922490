import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync, statSync, truncateSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import {
  CARD,
  CLI,
  EMAIL,
  envWith,
  file,
  folder,
  labelled,
  lacks,
  logveil,
  MASKED,
  redactor,
  start,
} from '../support/index.js';

const LOG = `to ${EMAIL}  \r\n{ "n":12345678901234567890, "token" : [1.0], "password":"\\u00e9" }\n\nlast`;
const modeOf = (path) => statSync(path).mode & 0o777;
const manyLines = (count) =>
  Array.from({ length: count }, (_, index) => `${index} to user${index}@example.com\n`).join('');

const shell = (script, ...parameters) =>
  spawnSync('bash', ['-c', `logveil() { node "${CLI}" "$@"; }; ${script}`, '-', ...parameters], {
    env: envWith(),
    encoding: 'utf8',
  });

test('reveal after scrub gives the input back byte for byte', () => {
  const input = Buffer.concat([Buffer.from(`${LOG} password=caf`), Buffer.of(0xe9, 0x20, 0xff)]);
  const scrubbed = logveil(['scrub'], { input });
  expect(scrubbed.out).not.toContain(EMAIL);
  expect(logveil(['reveal', '-'], { input: scrubbed.bytes })).toMatchObject({ status: 0, bytes: input, err: '' });
});

test('scrub needs a key only for rules that encrypt', () => {
  expect(logveil(['scrub'], { input: EMAIL, key: '' })).toMatchObject({
    status: 2,
    out: '',
    err: expect.stringContaining('logveil keygen'),
  });
  expect(logveil(['scrub', '--rules', 'pci'], { input: CARD, key: '' })).toMatchObject({ status: 0, out: MASKED });
});

test('folders, gzip and several files are read in order, and share no line', () => {
  const parent = folder();
  mkdirSync(join(parent, 'old'));
  file(`a ${CARD}`, 'a.log', parent);
  file(gzipSync(`b ${CARD}\n`), 'old/b.log.gz', parent);
  expect(logveil(['scrub', parent, file('c')]).out).toBe(`a ${MASKED}\nb ${MASKED}\nc`);
});

test.each(
  [
    ['ok\n\0\x01', /app\.log:2: this is binary.* Convert it to lines/],
    [`ok\n${'x'.repeat(2 ** 24 + 1)}`, /app\.log:2: the line is over the limit.* Split the line/],
    [gzipSync(manyLines(500)).subarray(0, 300), /app\.log: .*cut short/],
  ].map(([content, message]) => [message, content]),
)('a file that gives %s is left whole by --in-place', (message, content) => {
  const path = file(content);
  expect(logveil(['scrub', '--in-place', path])).toMatchObject({ status: 2, err: expect.stringMatching(message) });
  expect(readFileSync(path).equals(Buffer.from(content))).toBe(true);
  expect(readdirSync(dirname(path))).toEqual(['app.log']);
});

test('scan, reveal and find read a folder of gzipped UTF-16', () => {
  const stored = (text) => dirname(file(gzipSync(Buffer.from(`\ufeff${text}\n`, 'utf16le')), 'app.log.gz'));
  const line = redactor.text(`to ${EMAIL}`);
  expect(logveil(['scan', stored(CARD)])).toMatchObject({ status: 1, out: expect.stringContaining('card 1') });
  expect(logveil(['reveal', stored(line)]).bytes.toString('utf16le')).toBe(`\ufeffto ${EMAIL}\n`);
  expect(logveil(['find', EMAIL, stored(line)]).out).toBe(`${line}\n`);
});

test('--in-place keeps the mode and the compression', () => {
  const [plain, zipped] = [file(CARD), file(gzipSync(CARD), 'app.log.gz')];
  chmodSync(plain, 0o640);
  expect(logveil(['scrub', '--in-place', plain, zipped]).status).toBe(0);
  expect([readFileSync(plain, 'utf8'), modeOf(plain), gunzipSync(readFileSync(zipped)).toString()]).toEqual([
    MASKED,
    0o640,
    MASKED,
  ]);
});

test('running out of room leaves the original whole, and no part of an output', () => {
  const path = file(manyLines(2000));
  for (const flags of ['--in-place', '--output "$1.out"']) {
    expect(shell(`trap '' XFSZ; ulimit -f 8; logveil scrub "$1" ${flags}`, path)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('cannot write it'),
    });
  }
  expect(readFileSync(path, 'utf8')).toBe(manyLines(2000));
  expect(readdirSync(dirname(path))).toEqual(['app.log']);
});

test('a kill during --in-place leaves the original whole', async () => {
  const content = manyLines(500_000);
  const path = file(content);
  const child = start([CLI, 'scrub', '--in-place', path]);
  await expect.poll(() => readdirSync(dirname(path)).length, { timeout: 60_000, interval: 5 }).toBe(2);
  child.kill('SIGKILL');
  await once(child, 'exit');
  expect(readFileSync(path, 'utf8') === content).toBe(true);
});

test('a closed pipe ends quietly', () => {
  expect(shell('set -o pipefail; logveil scrub "$1" | head -c 1', file(manyLines(50_000)))).toMatchObject({
    status: 0,
    stdout: '0',
    stderr: '',
  });
});

test('a broken token is reported by line and cause, and the rest is revealed', () => {
  const token = redactor.text(EMAIL);
  const relabelled = token.replace('email', 'phone');
  const { status, out, err } = logveil(['reveal', file(`${'plain\n'.repeat(50_000)}${relabelled}\n${token}`)]);
  expect([status, out.endsWith(`${relabelled}\n${EMAIL}`)]).toEqual([1, true]);
  expect(err).toMatch(/app\.log:50001: the token was relabelled/);
});

test('after kill -9 of a writer, every complete line opens and the cut one is reported', async () => {
  const path = file('');
  const code = `const redactor = require('./dist/cjs/index.js').createRedactor();
    for (;;) require('node:fs').appendFileSync(process.argv[1], redactor.text('${EMAIL}') + '\\n');`;
  const writer = start(['-e', code, path]);
  await expect.poll(() => statSync(path).size, { timeout: 60_000 }).toBeGreaterThan(10_000);
  writer.kill('SIGKILL');
  await once(writer, 'exit');
  // The kill rarely lands inside a write, so the last line is cut as if it had.
  truncateSync(path, readFileSync(path).lastIndexOf(']\n') - 40);
  const { status, out, err } = logveil(['reveal', path]);
  const lines = out.split('\n');
  expect([status, new Set(lines.slice(0, -1))]).toEqual([1, new Set([EMAIL])]);
  expect(err).toContain(`:${lines.length}: the token is cut short`);
});

test('reveal prints each line as it comes', async () => {
  const child = start([CLI, 'reveal']);
  for (const address of [EMAIL, 'jo@example.com']) {
    child.stdin.write(`${redactor.text(address)}\n`);
    expect(String(await once(child.stdout, 'data'))).toBe(`${address}\n`);
  }
});

test.skipIf(lacks('script'))('on a terminal, revealed control characters are escaped', () => {
  const path = file(redactor.value({ password: 'a\x1b[2Jb' }).password);
  expect(shell(`script -qec "node '${CLI}' reveal '$1'" /dev/null`, path).stdout).toBe('a\\u001b[2Jb');
  expect(logveil(['reveal', path]).out).toBe('a\x1b[2Jb');
});

test.skipIf(lacks('script'))('a long job shows a progress bar on a terminal', () => {
  // Standard input holds the job up, so that it is long on any machine.
  const { stdout } = shell(`script -qec "sleep 5 | node '${CLI}' scan - '$1'" /dev/null`, file('plain\n'));
  expect(stdout).toMatch(/\[[=-]+\] \d+%/);
});

test('--only filters, and --output is private', () => {
  const output = join(folder(), 'out.log');
  expect(
    logveil(['reveal', '--only', 'email', '--output', output], { input: redactor.text(`${EMAIL} password=x`) }).status,
  ).toBe(0);
  expect([labelled(readFileSync(output, 'utf8')), modeOf(output)]).toEqual([`${EMAIL} password=<password>`, 0o600]);
});

test('--audit appends who, when, which files, keys and rules, and no value', () => {
  const [log, audit] = [file(redactor.text(`${EMAIL} ${EMAIL} password=x`)), file('{}\n', 'audit.jsonl')];
  expect(logveil(['reveal', log, '--audit', audit, '--reason', `request by ${EMAIL}`]).status).toBe(0);
  const common = {
    user: expect.any(String),
    time: expect.stringMatching(/Z$/),
    files: [log],
    keys: [redactor.text(EMAIL).split(':')[2]],
    reason: 'request by [REDACTED:email]',
  };
  expect(
    readFileSync(audit, 'utf8')
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line)),
  ).toMatchObject([
    {},
    { event: 'start', ...common },
    { event: 'end', outcome: 'complete', tokens: { email: 2, password: 1 }, ...common },
  ]);
});

test('if the audit record cannot be written, nothing is revealed', () => {
  const audit = join(folder(), 'missing', 'audit.jsonl');
  expect(logveil(['reveal', '--audit', audit, '--reason', 'why'], { input: redactor.text(EMAIL) })).toMatchObject({
    status: 2,
    out: '',
  });
  expect(existsSync(audit)).toBe(false);
});

test.skipIf(lacks('parallel'))('GNU parallel splits a folder by file, which keeps documents whole', () => {
  const parent = folder();
  const paths = ['a b.json', 'c.json'].map((name) => file({ password: ['one', 'two'] }, name, parent));
  const script = `find "$1" -type f -print0 | PARALLEL_HOME="$2" parallel -0 node "${CLI}" scrub --in-place`;
  expect(shell(script, parent, folder()).status).toBe(0);
  for (const path of paths)
    expect(JSON.parse(labelled(readFileSync(path, 'utf8')))).toEqual({ password: '<password>' });
});

test.skipIf(lacks('parallel'))('GNU parallel splits a log, scrubs it in several processes and joins it', () => {
  const path = file(manyLines(20_000));
  const script = `set -eo pipefail; PARALLEL_HOME="$1.home" parallel --pipepart -a "$1" --block 100k --keep-order -j 3 node "${CLI}" scrub > "$1.out"
    grep -c ENC "$1.out"; logveil reveal "$1.out" | cmp - "$1"`;
  expect(shell(script, path)).toMatchObject({ status: 0, stdout: '20000\n' });
});
