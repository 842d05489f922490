import { readFileSync } from 'node:fs';
import { causeOf, LogveilError } from '../errors.js';
import { decodeSavedFile, detectCharset } from '../text/saved-file.js';
import type { Span } from '../text/span.js';
import { KEY_BYTES } from './derive.js';
import { hideKeys, looksLikeKey } from './key-shape.js';
import { parseKeys, type KeyBytes } from './key-text.js';
import { FingerprintKey, Grant, PublicKey, SecretKey, toKey, type Key } from './keys.js';
import { joinSecret, wipeAfter } from './secret-bytes.js';

/** Key text (several keys separated by commas or lines), 32 raw bytes, the bytes of a key file, or a list of these. */
export type KeyMaterial = string | Uint8Array | readonly (string | Uint8Array)[];

/** Key material, or a function that gives it at start-up and on each `reload()`. */
export type KeySource = KeyMaterial | (() => KeyMaterial);

const SHORTEST_SPELLING = 42;
const NOWHERE: readonly Span[] = Object.freeze([]);

/** The keys that one process was given, in order: the first writes, all open. */
export class Keyring {
  readonly #keys: readonly Key[];
  #spellings: RegExp | undefined;

  constructor(keys: readonly KeyBytes[]) {
    this.#keys = keys.map(toKey);
  }

  /** The key that seals. Nothing if the ring holds only a fingerprint key. */
  writer(): SecretKey | PublicKey | undefined {
    const first = this.#keys.find((key) => !(key instanceof FingerprintKey));
    if (!(first instanceof Grant)) return first as SecretKey | PublicKey | undefined;
    throw new LogveilError(
      'key',
      'The first key is a grant, which only opens tokens. To write them, use the secret key or its public key.',
    );
  }

  openers(): (SecretKey | Grant)[] {
    const openers = this.#keys.filter((key) => key instanceof SecretKey || key instanceof Grant);
    if (openers.length > 0) return openers;
    throw new LogveilError('key', `${this.#describeFirst()}, which cannot open tokens. Use the secret key or a grant.`);
  }

  secret(): SecretKey {
    const secret = this.#keys.find((key) => key instanceof SecretKey);
    if (secret) return secret;
    throw new LogveilError('key', `${this.#describeFirst()}. Only a secret key gives other keys.`);
  }

  /** The one to write with comes first. A key given for the purpose wins, so fingerprints can outlive a rotation. */
  fingerprintKeys(): FingerprintKey[] {
    return [
      ...this.#keys.filter((key) => key instanceof FingerprintKey),
      ...this.#keys.filter((key) => key instanceof SecretKey).map((key) => key.fingerprintKey),
    ];
  }

  /** A text for which `findKeys` finds something holds one of these. */
  keyStarts(): string[] {
    return this.#keys.flatMap((key) => (key instanceof SecretKey ? key.starts() : []));
  }

  /** Where a text spells one of the secret keys without its prefix. Other kinds of key have no such spelling. */
  findKeys(text: string): readonly Span[] {
    if (text.length < SHORTEST_SPELLING) return NOWHERE;
    this.#spellings ??= new RegExp(
      this.#keys.flatMap((key) => (key instanceof SecretKey ? [key.spellings()] : [])).join('|') || '[]',
      'g',
    );
    if (text.search(this.#spellings) < 0) return NOWHERE;
    return Array.from(text.matchAll(this.#spellings), ({ index, 0: key }) => ({
      start: index,
      end: index + key.length,
    }));
  }

  #describeFirst(): string {
    const [first] = this.#keys;
    if (first instanceof PublicKey) return 'The key is a public (write-only) key';
    return first instanceof Grant ? 'The key is a grant' : 'The key is a fingerprint key';
  }
}

/** Wipes the bytes. */
function parseKeyFile(content: Buffer, origin: string): KeyBytes[] {
  return wipeAfter(content, (bytes) => {
    // Decoding would swap them in a copy, which lies in Node's pool.
    if (bytes.length % 2 === 0 && detectCharset(bytes) === 'utf-16be') bytes.swap16();
    return parseKeys(decodeSavedFile(bytes), origin);
  });
}

function readMaterial(material: unknown, origin: string): KeyBytes[] {
  if (typeof material === 'string') return parseKeys(material, origin);
  if (Array.isArray(material) && material.length > 0) return material.flatMap((item) => readMaterial(item, origin));
  if (ArrayBuffer.isView(material)) {
    const bytes = joinSecret(new Uint8Array(material.buffer, material.byteOffset, material.byteLength));
    return bytes.length === KEY_BYTES ? [{ kind: 'secret', bytes }] : parseKeyFile(bytes, origin);
  }
  if (material instanceof Promise) {
    material.catch(() => {});
    throw new LogveilError('key', `${origin} gave a promise. Await the key first, then create the logger.`);
  }
  throw new LogveilError('key', `${origin} holds no key. Give key text or 32 bytes.`);
}

export function readKeyFile(path: string): Keyring {
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    const subject = looksLikeKey(path) ? '(its name looks like a key; give the path of a file)' : path;
    throw new LogveilError('key', `Cannot read the key file ${subject}: ${causeOf(error)}.`);
  }
  return new Keyring(parseKeyFile(bytes, hideKeys(path)));
}

function askProvider(provider: () => KeyMaterial): unknown {
  try {
    return provider();
  } catch (error) {
    throw new LogveilError('key', `The key provider failed: ${causeOf(error)}.`);
  }
}

/** The keys from the option, else `LOGVEIL_KEY`, else the file in `LOGVEIL_KEY_FILE`. */
export function loadKeyring(source: KeySource | Keyring | undefined): Keyring | undefined {
  const { LOGVEIL_KEY, LOGVEIL_KEY_FILE } = process.env;
  if (source instanceof Keyring) return source;
  if (typeof source === 'function') return new Keyring(readMaterial(askProvider(source), 'The key provider'));
  if (source !== undefined) return new Keyring(readMaterial(source, 'The "key" option'));
  if (LOGVEIL_KEY) return new Keyring(parseKeys(LOGVEIL_KEY, 'LOGVEIL_KEY'));
  return LOGVEIL_KEY_FILE ? readKeyFile(LOGVEIL_KEY_FILE) : undefined;
}

/** The library takes a keyring wherever it takes a key, but does not promise that in its types. */
export const asKeySource = (keyring: Keyring | undefined): KeySource | undefined => keyring as KeySource | undefined;

export function missingKey(): LogveilError {
  return new LogveilError(
    'key',
    'No key was given. Set LOGVEIL_KEY or LOGVEIL_KEY_FILE, or pass the "key" option (--key-file on the command ' +
      'line). "logveil keygen" makes a new key.',
  );
}
