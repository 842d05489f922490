// `node --import logveil/register app.js` redacts standard output, standard error and the crash report.
import { fstatSync } from 'node:fs';
import { isMainThread } from 'node:worker_threads';
import type { Scope } from '../../redact/memory.js';
import { createRedactor, engineSource, type Redactor } from '../../redact/redactor.js';
import { backlogOf, writeNow } from './backlog.js';
import { beforeChild } from './children.js';
import { onCrash } from './crash.js';
import { afterExit } from './exit.js';
import { Output } from './output.js';
import { beforeBlockingRead } from './reads.js';

// Registered, so that `--require` and `import` find one redactor.
const INSTALLED = Symbol.for('logveil.register');

function shareOneFile(): boolean {
  // Without `bigint`, a pipe's status stays in a buffer that Node's loader shares, which then stops following links.
  const [out, error] = [fstatSync(1, { bigint: true }), fstatSync(2, { bigint: true })];
  return out.dev === error.dev && out.ino === error.ino;
}

/** An error that is thrown out of a scope has left it by the time of the crash, so the latest scope applies as well. */
function reportRedactor(redactor: Redactor): (report: string) => string {
  const { memory } = engineSource(redactor)();
  const open = redactor.scope.bind(redactor);
  let latest: WeakRef<Scope> | undefined;
  redactor.scope = (work) => {
    const noting = (): ReturnType<typeof work> => {
      latest = new WeakRef(memory.current()!);
      return work();
    };
    return open(typeof work === 'function' ? noting : work);
  };
  return (report) => memory.within([memory.current(), latest?.deref()], () => redactor.text(report));
}

function flushBeforeWaits(out: Output, error: Output): void {
  beforeBlockingRead((wait) => {
    out.flushBeforeRead(wait);
    error.flushBeforeRead(wait);
  });
  beforeChild((inherited) => {
    // One that inherits the input may be about to read the answer to a prompt.
    const has = (descriptor: number): boolean => inherited.includes(descriptor) || inherited.includes(0);
    if (has(1) || (has(2) && out.sibling)) out.flushBeforeChild();
    if (has(2) || (has(1) && error.sibling)) error.flushBeforeChild();
  });
}

function install(): Redactor {
  const redactor = createRedactor();
  const streams = [process.stdout, process.stderr];
  // A worker's streams lead to those of its parent, not to a descriptor.
  const backlogs = isMainThread ? streams.map(backlogOf) : [];
  const [out, error] = streams.map((stream) => new Output(stream, engineSource(redactor))) as [Output, Output];
  if (isMainThread && shareOneFile()) [out.sibling, error.sibling] = [error, out];
  if (isMainThread) flushBeforeWaits(out, error);

  // Once a table is drawn, a column's name no longer stands beside its values.
  const table = console.table.bind(console);
  console.table = (data: unknown, columns?: readonly string[]) => table(redactor.value(data), columns);

  const finish = (): void => {
    out.flush();
    error.flush();
    for (const writeBacklog of backlogs) writeBacklog();
  };
  afterExit(() => {
    // Exit hooks may write later still, when no timer will run.
    out.afterWrite = error.afterWrite = finish;
    finish();
  });
  // A worker's error is not printed, but handed to its parent.
  if (isMainThread) {
    const redactReport = reportRedactor(redactor);
    onCrash((report) => {
      finish();
      writeNow(2, Buffer.from(`${redactReport(report)}\n\nNode.js ${process.version}\n`));
    });
  }
  return redactor;
}

/** The redactor of this thread's output, for `scope`, `remember` and `stats`, and to share with a logger. */
export const redactor: Redactor = ((globalThis as { [INSTALLED]?: Redactor })[INSTALLED] ??= install());
