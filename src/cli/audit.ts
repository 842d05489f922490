import { randomUUID } from 'node:crypto';
import { appendFileSync } from 'node:fs';
import { hostname, userInfo } from 'node:os';
import { resolve } from 'node:path';
import { causeOf, LogveilError } from '../errors.js';
import type { Label } from '../tokens/wire.js';
import type { Input } from './io/inputs.js';

function currentUser(): string {
  try {
    return userInfo().username;
  } catch {
    // A container's user may have no name.
    return `uid ${process.getuid?.()}`;
  }
}

/** The record of one reveal: a `start` line before anything is shown, and an `end` line with the counts. */
export class Audit {
  readonly #common: object;
  readonly #tokens = new Map<string, number>();
  readonly #keysUsed = new Set<string>();
  #ended = false;

  constructor(
    private readonly path: string,
    reason: string,
    inputs: readonly Input[],
    keys: readonly string[],
  ) {
    const files = inputs.map(({ name, path: file }) => (file === undefined ? name : resolve(file)));
    this.#common = {
      id: randomUUID(),
      user: currentUser(),
      sudoUser: process.env.SUDO_USER,
      host: hostname(),
      reason,
      files,
      keys,
    };
    this.#append('start', {});
  }

  count({ rule, keyId }: Label): void {
    this.#tokens.set(rule, (this.#tokens.get(rule) ?? 0) + 1);
    this.#keysUsed.add(keyId);
  }

  end(outcome: 'complete' | 'stopped', failures: number): void {
    if (this.#ended) return;
    this.#ended = true;
    this.#append('end', { outcome, keysUsed: [...this.#keysUsed], tokens: Object.fromEntries(this.#tokens), failures });
  }

  #append(event: string, details: object): void {
    const line = JSON.stringify({ event, time: new Date().toISOString(), ...this.#common, ...details });
    try {
      appendFileSync(this.path, `${line}\n`, { mode: 0o600, flush: true });
    } catch (error) {
      const consequence = event === 'start' ? ' Nothing is revealed.' : '';
      throw new LogveilError(
        'input',
        `Cannot write the audit record to ${this.path}: ${causeOf(error)}.${consequence}`,
      );
    }
  }
}
