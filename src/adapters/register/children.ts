// A child that inherits a stream writes past what is held, and no timer runs while the app waits for it.
import childProcess from 'node:child_process';
import { intercept } from './intercept.js';

/** The descriptors of this process that a `stdio` option hands on. */
function inheritedBy(options: unknown): unknown[] {
  const stdio = (options as { stdio?: unknown } | null | undefined)?.stdio;
  if (!Array.isArray(stdio)) return stdio === 'inherit' ? [0, 1, 2] : [];
  return stdio.map((entry: unknown, index) =>
    entry === 'inherit' ? index : ((entry as { fd?: unknown } | null | undefined)?.fd ?? entry),
  );
}

/** Calls `prepare` before each child process starts. */
export function beforeChild(prepare: (inherited: readonly unknown[]) => void): void {
  const around = (parameters: readonly unknown[], call: () => unknown): unknown => {
    prepare(parameters.flatMap(inheritedBy));
    return call();
  };
  intercept(childProcess, ['spawnSync', 'execSync', 'execFileSync'], around);
  // All the asynchronous ways lead here.
  intercept(childProcess.ChildProcess.prototype, ['spawn'], around);
}
