// Reads gzip files of several members, as `cat a.gz b.gz` makes them. A browser's own decompressor takes only one.

/** Compressed data holds a member's first bytes by chance about once in 16 MB, so more than these mean damage. */
const MAX_FALSE_STARTS = 16;

export const startsMember = (bytes: Uint8Array, at = 0): boolean =>
  bytes[at] === 0x1f && bytes[at + 1] === 0x8b && bytes[at + 2] === 8;

function nextStart(bytes: Uint8Array, after: number): number {
  let at = after + 1;
  while (at < bytes.length && !startsMember(bytes, at)) at++;
  return at;
}

type Chunks = Uint8Array<ArrayBuffer>[];

/** Nothing unless the bytes are exactly one member. It stops once it has more than `limit` bytes. */
async function inflate(bytes: Uint8Array<ArrayBuffer>, limit: number): Promise<Chunks | undefined> {
  const source = new ReadableStream<BufferSource>({
    start(controller) {
      // In pieces, since each is unpacked in one go, however much it holds.
      for (let at = 0; at < bytes.length; at += 16_384) controller.enqueue(bytes.subarray(at, at + 16_384));
      controller.close();
    },
  });
  const reader = source.pipeThrough(new DecompressionStream('gzip')).getReader();
  const chunks: Chunks = [];
  try {
    for (let read, size = 0; size <= limit && !(read = await reader.read()).done; size += read.value.length)
      chunks.push(read.value);
    return chunks;
  } catch {
    return undefined;
  }
}

/** Nothing if the data is damaged. It stops once it has more than `limit` bytes. */
export async function gunzip(bytes: Uint8Array<ArrayBuffer>, limit: number): Promise<Blob | undefined> {
  const members: Chunks[] = [];
  let [start, end, size, falseStarts] = [0, 0, 0, 0];
  while (start < bytes.length && size <= limit) {
    end = nextStart(bytes, end);
    const chunks = await inflate(bytes.subarray(start, end), limit - size);
    if (chunks) {
      members.push(chunks);
      size += chunks.reduce((sum, { length }) => sum + length, 0);
      [start, falseStarts] = [end, 0];
    } else if (end >= bytes.length || ++falseStarts > MAX_FALSE_STARTS) return undefined;
  }
  return new Blob(members.flat());
}
