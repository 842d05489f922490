import cliProgress from 'cli-progress';
import type { Input } from './inputs.js';

const QUIET_MS = 500;

/** A bar on a terminal, once a job turns out to be long. */
export class Progress {
  readonly #total: number;
  readonly #isWanted: boolean;
  readonly #started = Date.now();
  #bar: cliProgress.SingleBar | undefined;
  #done = 0;

  /** The bar would get in the way of data that goes to the same terminal. */
  constructor(inputs: readonly Input[], printsData: boolean) {
    this.#total = inputs.reduce((sum, { size }) => sum + size, 0);
    this.#isWanted = process.stderr.isTTY && this.#total > 0 && !(printsData && process.stdout.isTTY);
  }

  readonly onStored = ({ length }: Buffer): void => {
    this.#done += length;
    if (!this.#bar && this.#isWanted && Date.now() - this.#started > QUIET_MS) {
      this.#bar = new cliProgress.SingleBar({
        format: '[{bar}] {percentage}% | {eta_formatted} left',
        clearOnComplete: true,
        linewrap: true,
      });
      this.#bar.start(this.#total, 0);
    }
    this.#bar?.update(Math.min(this.#done, this.#total));
  };

  stop(): void {
    this.#bar?.stop();
  }
}
