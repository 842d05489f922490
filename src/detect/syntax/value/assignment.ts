import type { Expectation } from '../node.js';

/** A name and a separator that have been read, and the place where their value starts. */
export interface Assignment {
  readonly text: string;
  readonly expectation: Expectation;
  readonly nameStart: number;
  readonly nameEnd: number;
  readonly isQuotedName: boolean;
  /** The few characters before the name. */
  readonly lead: string;
  /** As written, with its spaces. */
  readonly separator: string;
  readonly start: number;
  /** The quotes that are open around the assignment. */
  readonly open: string;
}
