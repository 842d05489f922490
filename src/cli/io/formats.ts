// How a log is stored: the kinds of compression that are read and written, and the formats that are only recognised.
import type { Transform } from 'node:stream';
import zlib, { type Zlib } from 'node:zlib';
import { checkedFrames } from './zstd-frames.js';

export interface Codec {
  readonly decoder: () => Transform & Zlib;
  readonly encoder: () => Transform;
  /** Passes the stored bytes on, and throws for a fault that the decoder would miss. */
  readonly check?: (chunks: AsyncIterable<Buffer>) => AsyncGenerator<Buffer>;
}

export interface Format {
  readonly name: string;
  /** Tried on the first bytes, read as Latin-1. */
  readonly magic?: RegExp;
  readonly ending?: string;
  /** Nothing for a format that is not read. */
  readonly codec?: Codec;
  /** What to do about a file that is not read. */
  readonly advice: string;
}

const { createZstdCompress, createZstdDecompress } = zlib as Partial<
  Record<'createZstdCompress' | 'createZstdDecompress', () => Transform & Zlib>
>;
const zstd = createZstdCompress &&
  createZstdDecompress && { decoder: createZstdDecompress, encoder: createZstdCompress, check: checkedFrames };
const gzip = { decoder: zlib.createGunzip, encoder: zlib.createGzip };
const brotli = {
  decoder: zlib.createBrotliDecompress,
  // The default quality, 11, is meant for small files that are compressed once and served often.
  encoder: () => zlib.createBrotliCompress({ params: { [zlib.constants.BROTLI_PARAM_QUALITY]: 5 } }),
};

const unpack = (command: string): string => `Unpack it with "${command}" and run again.`;
const exportWith = (tool: string): string => `Export it as text with ${tool}.`;
const NO_LOG = 'Check it by other means, or move it away.';

/* eslint-disable no-control-regex -- magic numbers are not text */
const FORMATS: readonly Format[] = [
  { name: 'gzip', magic: /^\x1f\x8b/, ending: '.gz', codec: gzip, advice: unpack('gzip -d') },
  { name: 'brotli', ending: '.br', codec: brotli, advice: unpack('brotli -d') },
  {
    name: 'zstd',
    magic: /^(?:\x28\xb5\x2f\xfd|[\x50-\x5f]\x2a\x4d\x18)/,
    ending: '.zst',
    codec: zstd,
    advice: zstd ? unpack('zstd -d') : 'Use Node 22.15 or later, or unpack it with "zstd -d".',
  },
  { name: 'xz', magic: /^\xfd7zXZ\0/, ending: '.xz', advice: unpack('xz -d') },
  { name: 'lzma', magic: /^\x5d\0\0/, advice: unpack('xz -d') },
  { name: 'bzip2', magic: /^BZh[1-9](?:1AY&SY|\x17rE8P\x90)/, ending: '.bz2', advice: unpack('bzip2 -d') },
  { name: 'lz4', magic: /^\x04\x22\x4d\x18/, ending: '.lz4', advice: unpack('lz4 -d') },
  { name: 'compress', magic: /^\x1f\x9d/, advice: unpack('uncompress') },
  { name: 'zip', magic: /^PK(?:\x03\x04|\x05\x06)/, ending: '.zip', advice: unpack('unzip') },
  { name: '7z', magic: /^7z\xbc\xaf\x27\x1c/, ending: '.7z', advice: unpack('7z x') },
  { name: 'tar', magic: /^[^]{257}ustar(?:\0| {2}\0)/, advice: unpack('tar -xf') },
  { name: 'systemd journal', magic: /^LPKSHHRH/, advice: exportWith('"journalctl -o json --file"') },
  { name: 'Windows event log', magic: /^ElfFile\0/, advice: exportWith('"wevtutil qe"') },
  { name: 'SQLite', magic: /^SQLite format 3\0/, advice: exportWith('"sqlite3"') },
  { name: 'Parquet', magic: /^PAR1\x15/, advice: exportWith('the tool that wrote it') },
  { name: 'PDF', magic: /^%PDF-\d/, advice: NO_LOG },
  { name: 'PNG', magic: /^\x89PNG\r\n/, advice: NO_LOG },
  { name: 'JPEG', magic: /^\xff\xd8\xff/, advice: NO_LOG },
];
/* eslint-enable no-control-regex */

/** Enough for every magic number. */
export const HEAD_BYTES = 512;

export const formatNamed = (path: string): Format | undefined =>
  FORMATS.find(({ ending }) => ending && path.toLowerCase().endsWith(ending));

/** Nothing for text. The name counts only for brotli, which has no magic number. */
export function formatOf(head: Buffer, path = ''): Format | undefined {
  const text = head.toString('latin1', 0, HEAD_BYTES);
  const named = head.length > 0 ? formatNamed(path) : undefined;
  return FORMATS.find(({ magic }) => magic?.test(text)) ?? (named?.magic ? undefined : named);
}
