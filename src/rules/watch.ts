import { statSync } from 'node:fs';

const POLL_MS = 300;

function stateOf(path: string): string {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(path);
    return `${ino}:${size}:${mtimeMs}:${ctimeMs}`;
  } catch {
    return 'missing';
  }
}

/**
 * Polls, because `stat` follows the path anew each time: file events miss a rename on save, a swapped symlink
 * and network file systems.
 */
export class FileWatcher {
  readonly #states = new Map<string, string>();
  #timer: NodeJS.Timeout | undefined;

  /** Call before reading the file, so that no change can fall in between. */
  add(path: string): void {
    this.#states.set(path, stateOf(path));
  }

  clear(): void {
    this.#states.clear();
  }

  /** Waits for a quiet poll after a change, since a save may take several writes. */
  start(onChange: () => void): void {
    let pending = false;
    this.#timer = setInterval(() => {
      const changed = [...this.#states].filter(([path, state]) => stateOf(path) !== state);
      for (const [path] of changed) this.add(path);
      const isDue = pending;
      pending = changed.length > 0;
      if (isDue && !pending) onChange();
    }, POLL_MS).unref();
  }

  stop(): void {
    clearInterval(this.#timer);
  }
}
