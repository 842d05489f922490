// The registered symbols under which winston keeps an event's level, finished line and extra arguments.
export const LEVEL = Symbol.for('level');
export const MESSAGE = Symbol.for('message');
export const SPLAT = Symbol.for('splat');
