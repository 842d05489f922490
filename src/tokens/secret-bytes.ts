// `Buffer.from`, `Buffer.concat` and `readFileSync` cut small buffers from one pool, which any code can read through
// the `.buffer` of another small buffer. Secrets get memory of their own from here, and whoever asks for it wipes it.

/** `Buffer.concat` outside the pool. */
export function joinSecret(...parts: readonly Uint8Array[]): Buffer {
  const bytes = Buffer.alloc(parts.reduce((length, part) => length + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    bytes.set(part, offset);
    offset += part.length;
  }
  return bytes;
}

/** `Buffer.from` outside the pool. */
export function decodeSecret(text: string, encoding: 'hex' | 'base64'): Buffer {
  const bytes = Buffer.alloc(Buffer.byteLength(text, encoding));
  return bytes.subarray(0, bytes.write(text, encoding));
}

/** A loop, since for the 32 bytes of most values a call of `fill` costs more. */
export function wipe(bytes: Uint8Array): void {
  for (let offset = 0; offset < bytes.length; offset++) bytes[offset] = 0;
}

/** Gives the bytes to `use`, and wipes them when it returns or throws. */
export function wipeAfter<Bytes extends Uint8Array, Result>(bytes: Bytes, use: (bytes: Bytes) => Result): Result {
  try {
    return use(bytes);
  } finally {
    wipe(bytes);
  }
}
