import { randomBytes } from 'node:crypto';
import { existsSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import zlib, { brotliCompressSync, brotliDecompressSync, gunzipSync, gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { decompressed } from '../../src/cli/io/compression.js';
import { formatNamed } from '../../src/cli/io/formats.js';
import { checkedFrames } from '../../src/cli/io/zstd-frames.js';
import { CARD, file, folder, logveil, MASKED } from '../support/index.js';

const joined = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const hasZstd = 'createZstdDecompress' in zlib;
const ZEROS = Buffer.alloc(8);
const XZ = joined([0xfd], '7zXZ', [0, 0, 4]);
const TAR = joined('app.log', Buffer.alloc(250), 'ustar\x0000', Buffer.alloc(247), CARD);
// A skippable frame; then a frame with a raw block of "ab" and a last block that repeats "c" three times.
const SKIPPABLE = Buffer.from('502a4d1802000000aabb', 'hex');
const ZSTD = Buffer.from('28b52ffd2005' + '1000006162' + '1b000063', 'hex');

async function* inChunks(bytes, size) {
  for (let start = 0; start < bytes.length; start += size) yield bytes.subarray(start, start + size);
}
const unpack = (name, bytes, size) => buffer(decompressed(inChunks(bytes, size), formatNamed(name).codec));

test.each([
  ['a.gz', joined(gzipSync('a'), ZEROS, gzipSync('b'), gzipSync(''), gzipSync('c'), ZEROS), 'abc'],
  ['a.br', joined(brotliCompressSync('a'), brotliCompressSync('b')), 'ab'],
  ...(hasZstd ? [['a.zst', joined(SKIPPABLE, ZSTD, ZSTD), 'abcccabccc']] : []),
])('every member of %s is read, however the bytes are split', async (name, bytes, text) => {
  for (let size = 1; size <= bytes.length; size++) expect(String(await unpack(name, bytes, size))).toBe(text);
});

test.each([
  ['text after gzip', 'a.gz', joined(gzipSync('a'), CARD)],
  ['text after padding', 'a.gz', joined(gzipSync('a'), ZEROS, CARD)],
  ['a cut second member', 'a.gz', joined(gzipSync('a'), ZEROS, gzipSync(CARD).subarray(0, -3))],
  ['text after brotli', 'a.br', joined(brotliCompressSync('a'), CARD)],
  ['cut brotli', 'a.br', brotliCompressSync(CARD).subarray(0, -2)],
])('%s is refused', async (_, name, bytes) => {
  for (let size = 1; size <= bytes.length; size++) await expect(unpack(name, bytes, size)).rejects.toThrow();
});

test('zstd passes only if it ends between two frames', async () => {
  const bytes = joined(ZSTD, SKIPPABLE, ZSTD);
  for (const size of [1, 5, 100]) {
    const whole = [];
    for (let end = 1; end <= bytes.length; end++) {
      await buffer(checkedFrames(inChunks(bytes.subarray(0, end), size))).then(
        () => whole.push(end),
        () => {},
      );
    }
    expect(whole).toEqual([ZSTD.length, ZSTD.length + SKIPPABLE.length, bytes.length]);
  }
});

const UNREADABLE = {
  'b.xz': [XZ, /b\.xz: .* xz.*"xz -d"/],
  'c.tgz': [gzipSync(TAR), /c\.tgz: .* tar in gzip.*"tar -xf"/],
  'd.gz': [gzipSync(CARD).subarray(0, 12), /d\.gz: the gzip data is cut short/],
  'e.gz': [gzipSync(gzipSync(CARD)), /e\.gz: .* gzip in gzip/],
  'f.br': [`${CARD}\n`, /f\.br: the brotli data is/],
  'g.bin': [joined([1, 0, 0, 2], randomBytes(4096)), /g\.bin:\d+: .*binary/],
  ...(!hasZstd && { 'h.zst': [ZSTD, /h\.zst: .* zstd.*Node 22/] }),
};

function mixedFolder() {
  const parent = folder();
  file(`a ${CARD}\n`, 'a.log', parent);
  for (const [name, [content]] of Object.entries(UNREADABLE)) file(content, name, parent);
  symlinkSync('gone', join(parent, 'link'));
  file(brotliCompressSync(`z ${CARD}\n`), 'z.log.br', parent);
  return parent;
}

test.each([
  ['scrub', `a ${MASKED}\nz ${MASKED}\n`],
  ['reveal', expect.stringMatching(`^a ${CARD}\n[^]*z ${CARD}\n$`)],
  ['scan', expect.stringContaining('z.log.br')],
])('%s does the rest of a folder, lists what it did not read and exits 2', (command, out) => {
  const result = logveil([command, mixedFolder()]);
  expect(result).toMatchObject({ status: 2, out, err: expect.stringContaining('link: cannot read it') });
  for (const [, message] of Object.values(UNREADABLE)) expect(result.err).toMatch(message);
});

test('--in-place does the rest of a folder, and leaves what it did not read as it was', () => {
  const parent = mixedFolder();
  expect(logveil(['scrub', '--in-place', parent]).status).toBe(2);
  expect(String(brotliDecompressSync(readFileSync(join(parent, 'z.log.br'))))).toBe(`z ${MASKED}\n`);
  for (const [name, [content]] of Object.entries(UNREADABLE))
    expect(readFileSync(join(parent, name)).equals(Buffer.from(content))).toBe(true);
});

test('--in-place keeps a gzip member that follows zero padding', () => {
  const path = file(joined(gzipSync('a\n'), ZEROS, gzipSync(CARD)), 'app.log.gz');
  expect(logveil(['scan', path]).status).toBe(1);
  expect(logveil(['scrub', '--in-place', path]).status).toBe(0);
  expect(String(gunzipSync(readFileSync(path)))).toBe(`a\n${MASKED}`);
});

test.each([
  ['out.gz', gunzipSync],
  ['OUT.BR', brotliDecompressSync],
  ...(hasZstd ? [['out.zst', zlib['zstdDecompressSync']]] : []),
])('-o %s compresses', (name, decompress) => {
  const output = join(folder(), name);
  expect(logveil(['scrub', '-o', output], { input: CARD }).status).toBe(0);
  expect(String(decompress(readFileSync(output)))).toBe(MASKED);
});

test('an output appears only if some input was read, and never replaces one that was not', () => {
  const [good, bad, output] = [file(CARD), file(XZ, 'b.xz.1'), join(folder(), 'out')];
  for (const parameters of [
    [bad, file(XZ), '-o', output],
    [good, bad, '-o', bad],
    [good, '-o', `${output}.xz`],
  ])
    expect(logveil(['scrub', ...parameters]).status).toBe(2);
  expect([existsSync(output), existsSync(`${output}.xz`), readFileSync(bad)]).toEqual([false, false, XZ]);
  expect(logveil(['scrub', bad, good, '-o', output]).status).toBe(2);
  expect(readFileSync(output, 'utf8')).toBe(MASKED);
});

test('the audit record names the files that were not read', () => {
  const [bad, audit] = [file(XZ), join(folder(), 'audit.jsonl')];
  logveil(['reveal', bad, file('plain'), '--audit', audit, '--reason', 'why']);
  expect(JSON.parse(readFileSync(audit, 'utf8').split('\n')[1])).toMatchObject({ outcome: 'partial', unread: [bad] });
});
