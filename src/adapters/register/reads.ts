// No timer runs while the app blocks on a read, so a prompt must go out before it.
// A filter reads and writes by turns too, and the value that its last chunk has cut in two must stay held.
import fs from 'node:fs';
import { isatty } from 'node:tty';
import { intercept } from './intercept.js';

const STANDARD_INPUT = /^\/dev\/(?:stdin|tty|fd\/0)$/;
const LINE_ENDS = [0x0a, 0x0d];

export interface Wait {
  readonly isAtTerminal: boolean;
  /** The last read stopped inside a line, so the app is more likely copying its input than asking for it. */
  readonly isInsideLine: boolean;
}

function canBlock(descriptor: number): boolean {
  try {
    // Without `bigint`, this would overwrite the status that `readFileSync` is using.
    const stats = fs.fstatSync(descriptor, { bigint: true });
    return stats.isFIFO() || stats.isSocket() || (stats.isCharacterDevice() && isatty(descriptor));
  } catch {
    // The read throws its own error.
    return false;
  }
}

/** From the parameters of `readSync`, whose third is an offset or holds one. */
function lastByteOf([, target, place]: readonly unknown[], count: number): number {
  const { buffer, byteOffset } = target as ArrayBufferView;
  const offset = typeof place === 'number' ? place : ((place as { offset?: number } | null | undefined)?.offset ?? 0);
  return new Uint8Array(buffer)[byteOffset + offset + count - 1]!;
}

/** Calls `prepare` before each synchronous read from a terminal or a pipe. */
export function beforeBlockingRead(prepare: (wait: Wait) => void): void {
  const insideLine = new Set<number>();
  function announce(descriptor: unknown): descriptor is number {
    if (typeof descriptor !== 'number' || !canBlock(descriptor)) return false;
    prepare({ isAtTerminal: isatty(descriptor), isInsideLine: insideLine.has(descriptor) });
    return true;
  }

  intercept(fs, ['readSync'], (parameters, read) => {
    const [descriptor] = parameters;
    if (!announce(descriptor)) return read();
    const count = read() as number;
    if (count > 0) insideLine[LINE_ENDS.includes(lastByteOf(parameters, count)) ? 'delete' : 'add'](descriptor);
    return count;
  });
  intercept(fs, ['readFileSync'], ([source], read) => {
    announce(typeof source === 'string' && STANDARD_INPUT.test(source) ? 0 : source);
    return read();
  });
}
