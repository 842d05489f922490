// The one path of the commands that rewrite logs: to standard output, to a file, or in place.
import { statSync } from 'node:fs';
import type { Transform } from 'node:stream';
import { causeOf, LogveilError } from '../../errors.js';
import { onInterruption } from '../interruption.js';
import type { Tally } from '../tally.js';
import { plural, tell } from '../terminal.js';
import { compressed } from './compression.js';
import { filterAll } from './filter-all.js';
import type { Codec } from './formats.js';
import { listInputs, tellLeftAlone, type Input, type ListingFlags } from './inputs.js';
import { isStandardOutput, writeOutput, writeWhole } from './output.js';
import { Progress } from './progress.js';
import { kindOf, refuseProtected } from './protected.js';
import { filtered } from './read.js';
import { noteUnfinished } from './unread.js';

export interface RewriteFlags extends ListingFlags {
  readonly output?: string;
}

export interface Rewriter {
  filterFor(input: Input): Transform;
  /** With one, a file in which nothing was counted is not replaced. */
  readonly tally?: Tally;
  /** Runs when a file has been changed in place. */
  onReplaced?(input: Input): void;
  /** Runs once all is read, and before an output file appears. */
  onDone?(): void;
}

/** Refuses, before anything is changed, what cannot be rewritten. */
export function listForRewrite(files: readonly string[], flags: RewriteFlags): Input[] {
  const inputs = listInputs(files, flags);
  if (!flags.inPlace) return inputs;
  for (const { path, isInFolder } of inputs) {
    if (path === undefined) throw new LogveilError('options', '--in-place needs files, not standard input.');
    if (!isInFolder) refuseProtected(path);
  }
  return inputs.filter(({ name, path }) => {
    const kind = kindOf(path!);
    if (kind) tellLeftAlone(name, kind);
    return !kind;
  });
}

/** A compressed file stays so. Its format is known once its first bytes have been read. */
async function* asStored(input: Input, filter: Transform, { onStored }: Progress): AsyncGenerator<Buffer> {
  let codec: Codec | undefined;
  const chunks = filtered(input, filter, { onStored, onCodec: (found) => (codec = found) });
  const first = await chunks.next();
  async function* whole(): AsyncGenerator<Buffer> {
    if (!first.done) yield first.value;
    yield* chunks;
  }
  yield* compressed(whole(), codec);
}

async function replace(input: Input, rewriter: Rewriter, progress: Progress): Promise<void> {
  const filter = rewriter.filterFor(input);
  const like = statSync(input.path!);
  const shouldCommit = (): boolean => {
    const { ino, size, mtimeMs } = statSync(input.path!);
    if (ino === like.ino && size === like.size && mtimeMs === like.mtimeMs) return rewriter.tally?.hasPending ?? true;
    throw new LogveilError(
      'input',
      `${input.name}: it changed while it was read, so it is left as it is. Rotate the log first.`,
    );
  };
  const isReplaced = await writeWhole(input.path!, asStored(input, filter, progress), { like, shouldCommit });
  rewriter.tally?.keep();
  if (isReplaced) rewriter.onReplaced?.(input);
  if (isReplaced && like.nlink > 1) tell(`warning: ${input.name} has other hard links, which still hold the original.`);
}

async function replaceAll(inputs: readonly Input[], rewriter: Rewriter): Promise<void> {
  const progress = new Progress(inputs, false);
  let done = 0;
  const release = onInterruption(() =>
    tell(`Stopped at ${inputs[done]!.name}, with ${plural(inputs.length - done, 'file')} not finished. Run again.`),
  );
  for (; done < inputs.length; done++) {
    const input = inputs[done]!;
    await replace(input, rewriter, progress).catch((error: unknown) => {
      rewriter.tally?.discard();
      const isWorded = error instanceof LogveilError;
      noteUnfinished(
        input,
        isWorded ? error : new LogveilError('input', `${input.name}: cannot read it: ${causeOf(error)}.`),
      );
    });
  }
  release();
  progress.stop();
  rewriter.onDone?.();
}

/** `inputs` come from `listForRewrite`. An input that fails stops no other. */
export function rewriteAll(inputs: readonly Input[], flags: RewriteFlags, rewriter: Rewriter): Promise<void> {
  if (flags.inPlace) return replaceAll(inputs, rewriter);
  const chunks = filterAll(inputs, (input) => rewriter.filterFor(input), isStandardOutput(flags.output));
  return writeOutput(flags.output, chunks, () => {
    rewriter.tally?.keep();
    rewriter.onDone?.();
  });
}
