import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { realpathSync, rmSync, statSync, writeFileSync, type Stats } from 'node:fs';
import { open, rename } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { causeOf, LogveilError } from '../../errors.js';
import { onInterruption } from '../interruption.js';
import { compressed, type Chunks } from './compression.js';
import { formatNamed, type Codec } from './formats.js';
import { refuseProtected } from './protected.js';

export const isTemporaryFile = (path: string): boolean => /^\.logveil-[\da-f]{12}\.tmp$/.test(basename(path));

export const isStandardOutput = (path: string | undefined): path is undefined | '-' =>
  path === undefined || path === '-';

export interface Replacement {
  /** The file whose mode and owner to keep. Without one, the mode is 0600. */
  readonly like?: Stats;
  /** Asked once all is written. It leaves everything as it was by giving false, or by throwing. */
  readonly shouldCommit?: () => boolean;
}

/** Makes a rename outlast a power cut. Not every system can open or sync a folder. */
async function syncFolder(path: string): Promise<void> {
  const folder = await open(path, 'r').catch(() => undefined);
  await folder?.sync().catch(() => {});
  await folder?.close();
}

/** Writes beside the file and renames, so that it appears whole or not at all. Gives whether it did. */
export async function writeWhole(
  path: string,
  chunks: Chunks,
  { like, shouldCommit }: Replacement = {},
): Promise<boolean> {
  refuseProtected(path);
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
    // Much may have happened since the start.
    refuseProtected(path);
    if (shouldCommit?.() === false) return false;
    await rename(temporary, target);
    await syncFolder(dirname(target));
    return true;
  } catch (error) {
    throw error instanceof LogveilError
      ? error
      : new LogveilError('input', `${path}: cannot write it: ${causeOf(error)}.`);
  } finally {
    discard();
    release();
  }
}

function codecFor(path: string): Codec | undefined {
  const format = formatNamed(path);
  if (!format || format.codec) return format?.codec;
  throw new LogveilError(
    'options',
    `${path}: ${format.name} cannot be written here. End the name in .gz, or use a pipe.`,
  );
}

/** Fails for an output that would be refused, before any work is done for it. */
export function checkOutput(path: string | undefined): void {
  if (isStandardOutput(path)) return;
  refuseProtected(path);
  codecFor(path);
}

/** To the file if there is one, compressed as its name says, else to standard output. */
export async function writeOutput(path: string | undefined, chunks: Chunks, beforeCommit?: () => void): Promise<void> {
  if (!isStandardOutput(path)) {
    const shouldCommit = (): boolean => (beforeCommit?.(), true);
    return void (await writeWhole(path, compressed(chunks, codecFor(path)), { shouldCommit }));
  }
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
