interface Exiting {
  readonly _exiting: boolean;
  emit: (this: unknown, ...parameters: unknown[]) => boolean;
  reallyExit: (this: unknown, ...parameters: unknown[]) => never;
}

/** Calls `finish` after the last `exit` listener. A listener of its own could not stay last, and could be removed. */
export function afterExit(finish: () => void): void {
  const target = process as unknown as Exiting;
  const { emit, reallyExit } = target;
  target.emit = function (...parameters) {
    const hadListeners = emit.apply(this, parameters);
    if (parameters[0] === 'exit' && target._exiting) finish();
    return hadListeners;
  };
  // A listener that calls process.exit() never returns to `emit`.
  target.reallyExit = function (...parameters) {
    finish();
    return reallyExit.apply(this, parameters);
  };
}
