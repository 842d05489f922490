// Tells logveil's own files by their content: a retired key is named by no flag, and still opens old tokens.
import { isUtf8 } from 'node:buffer';
import { closeSync, openSync, readSync } from 'node:fs';
import { basename } from 'node:path';
import { constants, gunzipSync } from 'node:zlib';
import { loadJsonc } from '../../deferred.js';
import { decodeSavedFile, detectCharset } from '../../text/saved-file.js';
import { KEY_BYTES } from '../../tokens/derive.js';
import { STARTER_NAME } from '../rule-set.js';
import { formatOf } from './formats.js';
import { keepsKey } from './key-files.js';

export const KEY_FILE = 'a key file';
export const RULE_FILE = 'a rule file';
export const PLUG_IN = 'a plug-in';
export const AUDIT_FILE = 'an audit file';

const SAMPLE_BYTES = 64 * 1024;
const AUDIT_RECORD = /^\{"event":"(?:start|end)","time":"[^"]+","id":"[\da-f-]{36}","user":/;
const RULE_SETTINGS = ['extends', 'rules', 'allow', 'readable'];
const OTHER_SETTINGS = ['$schema', 'version', 'description'];

function sampleOf(path: string): Buffer {
  const file = openSync(path, 'r');
  try {
    const buffer = Buffer.allocUnsafeSlow(SAMPLE_BYTES);
    const bytes = buffer.subarray(0, readSync(file, buffer));
    if (formatOf(bytes)?.name !== 'gzip') return bytes;
    // Rotation compresses audit files, and people compress copies of keys. Deflate expands a thousandfold at most.
    return gunzipSync(bytes.subarray(0, 4096), { finishFlush: constants.Z_SYNC_FLUSH });
  } finally {
    closeSync(file);
  }
}

/** The library takes a key as 32 bytes. Unlike a short log in an old encoding, they are far from ASCII. */
const isRawKey = (bytes: Buffer, path: string): boolean =>
  bytes.length === KEY_BYTES &&
  !formatOf(bytes, path) &&
  detectCharset(bytes) === 'utf-8' &&
  !isUtf8(bytes) &&
  bytes.filter((byte) => byte < 0x20 || byte > 0x7e).length >= 8;

function holdsRules(text: string): boolean {
  if (!/^\s*[{/]/.test(text) || !RULE_SETTINGS.some((name) => text.includes(`"${name}"`))) return false;
  const errors: never[] = [];
  const names = Object.keys((loadJsonc().parse(text, errors, { allowTrailingComma: true }) as object | null) ?? {});
  return (
    errors.length === 0 &&
    names.some((name) => RULE_SETTINGS.includes(name)) &&
    names.every((name) => RULE_SETTINGS.includes(name) || OTHER_SETTINGS.includes(name))
  );
}

/** For a regular file. */
export function kindByContent(path: string): string | undefined {
  try {
    const bytes = sampleOf(path);
    const text = decodeSavedFile(bytes);
    if (AUDIT_RECORD.test(text)) return AUDIT_FILE;
    if (/\.[cm]?[jt]s$/.test(path) && /\b(?:validators|actions)\b/.test(text)) return PLUG_IN;
    if (basename(path) === STARTER_NAME) return RULE_FILE;
    if (bytes.length >= SAMPLE_BYTES) return undefined;
    if (isRawKey(bytes, path) || keepsKey(text, path)) return KEY_FILE;
    return holdsRules(text) ? RULE_FILE : undefined;
  } catch {
    // Whoever reads the file next reports why it cannot be read.
    return undefined;
  }
}
