import type { Label } from '../tokens/wire.js';
import type { Audit } from './audit.js';

/** Counts a command's changes. Those to a file count only once it is known that they are kept. */
export class Tally<Kind = unknown> {
  readonly #kept = new Map<Kind, number>();
  readonly #pending = new Map<Kind, number>();
  readonly #pendingLabels = new Map<string, { label: Label; count: number }>();

  constructor(private readonly audit: Audit | undefined) {}

  get hasPending(): boolean {
    return this.#pending.size > 0;
  }

  add(kind: Kind, label?: Label): void {
    this.#pending.set(kind, (this.#pending.get(kind) ?? 0) + 1);
    if (!label || !this.audit) return;
    const name = `${label.rule}:${label.keyId}`;
    this.#pendingLabels.set(name, { label, count: (this.#pendingLabels.get(name)?.count ?? 0) + 1 });
  }

  keep(): void {
    for (const [kind, count] of this.#pending) this.#kept.set(kind, this.of(kind) + count);
    for (const { label, count } of this.#pendingLabels.values()) this.audit?.count(label, count);
    this.discard();
  }

  discard(): void {
    this.#pending.clear();
    this.#pendingLabels.clear();
  }

  of(kind: Kind): number {
    return this.#kept.get(kind) ?? 0;
  }
}
