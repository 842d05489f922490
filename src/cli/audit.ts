import { randomUUID } from 'node:crypto';
import { appendFileSync, fstatSync, fsyncSync, openSync } from 'node:fs';
import { hostname } from 'node:os';
import { resolve } from 'node:path';
import { Option } from 'commander';
import { causeOf, codeOf, LogveilError } from '../errors.js';
import { createDryRun } from '../redact/dry-run.js';
import { hideKeys } from '../tokens/key-shape.js';
import type { Keyring } from '../tokens/keyring.js';
import type { Label } from '../tokens/wire.js';
import type { Input } from './io/inputs.js';
import { AUDIT_FILE } from './io/own-files.js';
import { protect, refuseProtected } from './io/protected.js';
import { unfinishedInputs } from './io/unread.js';
import { currentUser } from './user.js';

export interface AuditFlags {
  readonly audit?: string;
  readonly reason?: string;
}

export const auditFlag = (): Option => new Option('--audit <file>', 'append a record of this run, as JSON lines');
export const reasonFlag = (): Option => new Option('--reason <text>', 'why, for the audit record');

const DESCRIPTORS: Readonly<Record<string, number>> = { '/dev/stdout': 1, '/dev/stderr': 2 };

function openForAppending(path: string): number {
  try {
    return openSync(path, 'a', 0o600);
  } catch (error) {
    // Under systemd, or a parent that is Node, these are sockets, which cannot be opened by name.
    const inherited = DESCRIPTORS[path] ?? /^\/dev\/fd\/(\d+)$/.exec(path)?.[1];
    if (codeOf(error) !== 'ENXIO' || inherited === undefined) throw error;
    return Number(inherited);
  }
}

const namesOf = (inputs: readonly Input[]): string[] =>
  inputs.map(({ name, path }) => (path === undefined ? name : hideKeys(resolve(path))));

/** The record of one run: a `start` line before any token is opened, and an `end` line with the counts. */
export class Audit {
  readonly #common: object;
  readonly #tokens = new Map<string, number>();
  readonly #keysUsed = new Set<string>();
  /** Stays open, since the reader of a named pipe leaves when its writer does. */
  #file: number | undefined;
  #ended = false;

  constructor(
    private readonly path: string,
    reason: string,
    inputs: readonly Input[],
    keys: readonly string[],
    private readonly command: string,
    more: object,
  ) {
    refuseProtected(path, AUDIT_FILE);
    this.#common = {
      id: randomUUID(),
      user: currentUser(),
      sudoUser: process.env.SUDO_USER,
      host: hostname(),
      command,
      reason,
      files: namesOf(inputs),
      keys,
      ...more,
    };
    this.#append('start', {});
    protect(path, AUDIT_FILE);
  }

  count({ rule, keyId }: Label, tokens = 1): void {
    this.#tokens.set(rule, (this.#tokens.get(rule) ?? 0) + tokens);
    this.#keysUsed.add(keyId);
  }

  end(outcome: 'complete' | 'stopped', failures: number, details: object = {}): void {
    if (this.#ended) return;
    this.#ended = true;
    const unread = namesOf(unfinishedInputs());
    this.#append('end', {
      outcome: unread.length > 0 && outcome === 'complete' ? 'partial' : outcome,
      keysUsed: [...this.#keysUsed],
      tokens: Object.fromEntries(this.#tokens),
      failures,
      ...(unread.length > 0 && { unread }),
      ...details,
    });
  }

  #append(event: string, details: object): void {
    const line = JSON.stringify({ event, time: new Date().toISOString(), ...this.#common, ...details });
    try {
      this.#file ??= openForAppending(this.path);
      appendFileSync(this.#file, `${line}\n`);
      // A pipe or a terminal has no disk to be flushed to.
      if (fstatSync(this.#file).isFile()) fsyncSync(this.#file);
    } catch (error) {
      const consequence = event === 'start' ? ` Nothing is ${this.command === 'reveal' ? 'revealed' : 'changed'}.` : '';
      throw new LogveilError(
        'input',
        `Cannot write the audit record to ${this.path}: ${causeOf(error)}.${consequence}`,
      );
    }
  }
}

/** Writes the `start` line, if the flags ask for a record. */
export function startAudit(
  { audit, reason }: AuditFlags,
  inputs: readonly Input[],
  keyring: Keyring,
  command: 'reveal' | 'erase' | 'rekey',
  more: object = {},
): Audit | undefined {
  if (audit === undefined && reason === undefined) return undefined;
  if (audit === undefined || !reason?.trim())
    throw new LogveilError('options', '--audit FILE and --reason TEXT go together.');
  const keys = keyring.openers().map(({ id }) => id);
  // People write "request from ida@example.com" as a reason.
  return new Audit(audit, createDryRun({ rules: 'default' }).engine.line(reason), inputs, keys, command, more);
}
