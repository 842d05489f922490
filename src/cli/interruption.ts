import { constants } from 'node:os';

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
