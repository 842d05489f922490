import { pipeline as connect } from 'node:stream';
import type { Codec } from './formats.js';

export type Chunks = AsyncIterable<Buffer> | Iterable<Buffer>;

export async function* compressed(chunks: Chunks, codec: Codec | undefined): AsyncGenerator<Buffer> {
  yield* codec ? (connect(chunks, codec.encoder(), () => {}) as AsyncIterable<Buffer>) : chunks;
}

/**
 * All the members of a compressed file. Node's decoders stop without an error at zero padding or after one frame,
 * so what one leaves unused goes to the next, which either reads it or fails.
 */
export async function* decompressed(stored: AsyncGenerator<Buffer>, codec: Codec): AsyncGenerator<Buffer> {
  const source = codec.check?.(stored) ?? stored;
  const next = async (): Promise<Buffer | undefined> => (await source.next()).value as Buffer | undefined;
  let chunk = await next();

  async function feed(decoder: ReturnType<Codec['decoder']>): Promise<void> {
    for (let fed = 0; chunk; chunk = await next()) {
      fed += chunk.length;
      await new Promise((resolve) => decoder.write(chunk, resolve));
      if (decoder.destroyed && !decoder.readableEnded) return;
      if (decoder.bytesWritten < fed) return void (chunk = chunk.subarray(decoder.bytesWritten - fed));
    }
    decoder.end();
  }

  while (chunk) {
    const decoder = codec.decoder();
    const feeding = feed(decoder).catch((error: Error) => {
      decoder.destroy(error);
      throw error;
    });
    // The decoder may fail first, and then nobody waits for the feeding.
    feeding.catch(() => {});
    yield* decoder as AsyncIterable<Buffer>;
    await feeding;
    while (chunk?.every((byte) => byte === 0)) chunk = await next();
    chunk = chunk?.subarray(chunk.findIndex(Boolean));
  }
}
