import type { Span } from '../text/span.js';
import { findCandidates, type Label } from '../tokens/wire.js';
import type { LineRevealer, OpenedToken, RevealFailure } from './revealer.js';

export interface ClosedToken extends Span {
  /** Nothing if the token is damaged. */
  readonly label?: Label;
  readonly plaintext?: undefined;
  readonly failure: RevealFailure;
}

/** All the tokens of a text, in order, whether they open or not. */
export function tokensIn(text: string, revealer: LineRevealer): (OpenedToken | ClosedToken)[] {
  const failures: RevealFailure[] = [];
  const opened = revealer.open(text, 0, failures);
  if (failures.length === 0) return opened;
  let [nextOpened, nextFailure] = [0, 0];
  return findCandidates(text).map(({ start, end, label, damage }) =>
    opened[nextOpened]?.start === start
      ? opened[nextOpened++]!
      : { start, end, label: damage ? undefined : label, failure: failures[nextFailure++]! },
  );
}
