import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { realpathSync, rmSync, statSync, writeFileSync, type Stats } from 'node:fs';
import { open, rename } from 'node:fs/promises';
import { constants } from 'node:os';
import { dirname, join } from 'node:path';
import { causeOf, LogveilError } from '../../errors.js';

type Chunks = AsyncIterable<Buffer> | Iterable<Buffer>;

export const isTemporaryFile = (name: string): boolean => /^\.logveil-[\da-f]{12}\.tmp$/.test(name);

/** Runs `cleanUp` if the process ends, also by a signal, before the function that is returned is called. */
export function onInterruption(cleanUp: () => void): () => void {
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
  const exit = (signal: (typeof signals)[number]): never => process.exit(128 + constants.signals[signal]);
  for (const signal of signals) process.on(signal, exit);
  process.on('exit', cleanUp);
  return () => {
    for (const signal of signals) process.off(signal, exit);
    process.off('exit', cleanUp);
  };
}

export interface Replacement {
  /** The file whose mode and owner to keep. Without one, the mode is 0600. */
  readonly like?: Stats;
  /** May throw, to leave everything as it was. */
  readonly beforeCommit?: () => void;
}

/** Writes beside the file and renames, so that it appears whole or not at all. */
export async function writeWhole(
  path: string,
  chunks: Chunks,
  { like, beforeCommit }: Replacement = {},
): Promise<void> {
  let temporary: string | undefined;
  const discard = (): void => void (temporary && rmSync(temporary, { force: true }));
  const release = onInterruption(discard);
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing && !existing.isFile())
      throw new LogveilError('input', `${path}: cannot write it: it is not a regular file.`);
    const target = existing ? realpathSync(path) : path;
    const name = join(dirname(target), `.logveil-${randomBytes(6).toString('hex')}.tmp`);
    const file = await open(name, 'wx', 0o600);
    temporary = name;
    try {
      for await (const chunk of chunks) await file.writeFile(chunk);
      if (like) {
        // Only root may give a file away.
        await file.chown(like.uid, like.gid).catch(() => {});
        await file.chmod(like.mode & 0o7777);
      }
      await file.sync();
    } finally {
      await file.close();
    }
    beforeCommit?.();
    await rename(temporary, target);
  } catch (error) {
    discard();
    throw error instanceof LogveilError
      ? error
      : new LogveilError('input', `${path}: cannot write it: ${causeOf(error)}.`);
  } finally {
    release();
  }
}

/** To the file if there is one, else to standard output. */
export async function writeOutput(path: string | undefined, chunks: Chunks, beforeCommit?: () => void): Promise<void> {
  if (path !== undefined && path !== '-') return writeWhole(path, chunks, { beforeCommit });
  for await (const chunk of chunks) if (!process.stdout.write(chunk)) await once(process.stdout, 'drain');
  beforeCommit?.();
}

/** Never overwrites. */
export function createFile(path: string, content: string, mode: number): void {
  try {
    writeFileSync(path, content, { flag: 'wx', mode, flush: true });
  } catch (error) {
    throw new LogveilError('input', `${path}: cannot create it: ${causeOf(error)}.`);
  }
}
