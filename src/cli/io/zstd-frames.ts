// Node's zstd decoder ends without an error when its input is cut short, so the frames are followed here (RFC 8878, 3.1).

/** The next number to read, after some bytes that do not matter. */
interface Field {
  readonly skip: number;
  readonly length: number;
  readonly startsFrame?: boolean;
}

const SKIPPABLE_MAGIC = 0x184d2a5;
const RUN_LENGTH_BLOCK = 1;

function* fields(): Generator<Field, never, number> {
  for (let skip = 0; ;) {
    const magic = yield { skip, length: 4, startsFrame: true };
    if (magic >>> 4 === SKIPPABLE_MAGIC) {
      skip = yield { skip: 0, length: 4 };
      continue;
    }
    const descriptor = yield { skip: 0, length: 1 };
    const singleSegment = (descriptor >> 5) & 1;
    const [window, dictionary] = [1 - singleSegment, [0, 1, 2, 4][descriptor & 3]!];
    skip = window + dictionary + [singleSegment, 2, 4, 8][descriptor >> 6]!;
    for (let isLast = false; !isLast;) {
      const block = yield { skip, length: 3 };
      isLast = (block & 1) === 1;
      skip = ((block >> 1) & 3) === RUN_LENGTH_BLOCK ? 1 : block >> 3;
    }
    const hasChecksum = descriptor & 4;
    if (hasChecksum) skip += 4;
  }
}

/** Passes the bytes on. Throws as zlib does if they end inside a frame. */
export async function* checkedFrames(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const layout = fields();
  let field = layout.next().value;
  let offset = 0;
  let rest = Buffer.alloc(0);
  for await (const chunk of chunks) {
    const bytes = Buffer.concat([rest, chunk]);
    while (offset + field.length <= bytes.length) {
      const { length } = field;
      field = layout.next(bytes.readUIntLE(offset, length)).value;
      offset += length + field.skip;
    }
    rest = bytes.subarray(offset);
    offset = Math.max(0, offset - bytes.length);
    yield chunk;
  }
  if (!field.startsFrame || offset > 0 || rest.length > 0) throw Object.assign(new Error(), { code: 'Z_BUF_ERROR' });
}
