import type { Known } from '../detect/known/find-known.js';

declare const SCOPE: unique symbol;

/** A scope with those around it. Only its identity is of use outside scopes.ts. */
export interface Scope {
  readonly [SCOPE]?: never;
}

/** What a redactor has been told to remember. It outlives reloads. */
export interface Memory {
  /** The values that apply to the code that is running. */
  known(): Known;
  /** Nothing outside any scope. */
  current(): Scope | undefined;
  /** Runs `work` in these scopes at once, in place of the current one. */
  within<Result>(scopes: readonly (Scope | undefined)[], work: () => Result): Result;
  /** Calls `listener` as soon as a scope has been opened. */
  onceScoped(listener: () => void): void;
}

const NOTHING: Known = [];

export const NO_MEMORY: Memory = {
  known: () => NOTHING,
  current: () => undefined,
  within: (_scopes, work) => work(),
  onceScoped: () => {},
};
