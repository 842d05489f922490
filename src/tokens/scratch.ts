const MAX_REUSED = 256;

/**
 * Gives buffers to reuse, one for each short length, since allocating costs a third as much as encrypting.
 * A buffer holds old bytes, and is valid until the next call.
 */
export function scratchBuffers(): (length: number) => Buffer {
  const buffers = new Array<Buffer | undefined>(MAX_REUSED).fill(undefined);
  return (length) => (length < MAX_REUSED ? (buffers[length] ??= Buffer.alloc(length)) : Buffer.alloc(length));
}
