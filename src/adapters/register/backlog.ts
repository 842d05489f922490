// Node drops what a full pipe has not taken when the process exits. Tokens are longer than their values,
// so output that would have fitted may not, and it is written out here.
import { writeSync } from 'node:fs';

interface Chunk {
  readonly chunk: string | Buffer;
  readonly encoding: BufferEncoding;
}

interface Pipe {
  readonly _handle?: { readonly writeQueueSize?: number } | null;
  readonly writableBuffer: readonly Chunk[];
}

const PAUSE_MS = 2;
/** A reader that takes nothing for this long may be waiting for the exit. */
const PATIENCE_MS = 3000;

/** Writes without the event loop. Gives up if the reader has gone or stalls. */
export function writeNow(descriptor: number, bytes: Buffer): void {
  for (let written = 0, waited = 0; written < bytes.length && waited < PATIENCE_MS;) {
    try {
      written += writeSync(descriptor, bytes, written);
      waited = 0;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') return;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, PAUSE_MS);
      waited += PAUSE_MS;
    }
  }
}

const join = (chunks: readonly Chunk[]): Buffer =>
  Buffer.concat(
    chunks.map(({ chunk, encoding }) => (typeof chunk === 'string' ? Buffer.from(chunk, encoding) : chunk)),
  );

/** Gives a function that writes what the stream still owes. Call it only when the event loop has run for the last time. */
export function backlogOf(stream: NodeJS.WriteStream & { fd: number }): () => void {
  const pipe = stream as unknown as Pipe;
  // libuv tells only how many bytes of the current write are left, so that write is noted.
  let current: readonly Chunk[] = [];
  const writeOne = stream._write.bind(stream);
  const writeMany = stream._writev?.bind(stream);
  if (writeMany) {
    stream._write = (chunk: string | Buffer, encoding, done) => {
      current = [{ chunk, encoding }];
      writeOne(chunk, encoding, done);
    };
    stream._writev = (chunks, done) => {
      current = [...chunks];
      writeMany(chunks, done);
    };
  }

  let hasWrittenCurrent = false;
  let chunksWritten = 0;
  return () => {
    const left = hasWrittenCurrent ? 0 : (pipe._handle?.writeQueueSize ?? 0);
    const waiting = pipe.writableBuffer.slice(chunksWritten);
    hasWrittenCurrent ||= left > 0;
    chunksWritten += waiting.length;
    writeNow(stream.fd, Buffer.concat([left > 0 ? join(current).subarray(-left) : Buffer.alloc(0), join(waiting)]));
  };
}
