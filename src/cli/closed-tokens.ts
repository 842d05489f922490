import type { RevealFailure } from '../reveal/revealer.js';
import { plural, tell } from './terminal.js';

const MAX_SHOWN_OF_A_KIND = 100;

/** Reports the tokens that stay closed. With a wrong key that is every token, so each cause is shown only so often. */
export class ClosedTokens {
  count = 0;
  /** The name of the input that is being read. */
  input = '';
  readonly #byReason = new Map<string, number>();

  readonly onFailure = ({ reason, line, message }: RevealFailure): void => {
    this.count++;
    const seen = (this.#byReason.get(reason) ?? 0) + 1;
    this.#byReason.set(reason, seen);
    if (seen <= MAX_SHOWN_OF_A_KIND) tell(`${this.input}:${line}: ${message}.`);
    if (seen === MAX_SHOWN_OF_A_KIND) tell('Further tokens with this cause are only counted.');
  };

  summarise(): void {
    if (this.count > 0) tell(`${plural(this.count, 'token')} stayed closed.`);
  }
}
