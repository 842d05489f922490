import { isJson } from '../text/json.js';
import {
  LineRevealer,
  type Revealer,
  type RevealerOptions,
  type RevealFailure,
  type RevealResult,
} from './revealer.js';

/** Throws a `LogveilError` if there is no key that opens tokens. */
export function createRevealer(options: RevealerOptions = {}): Revealer {
  const lines = new LineRevealer(options);
  const reveal = (text: string): RevealResult => {
    const failures: RevealFailure[] = [];
    const parts = isJson(text) ? [text] : text.split('\n');
    return { text: parts.map((line, index) => lines.reveal(line, index + 1, failures)).join('\n'), failures };
  };
  return { reveal, text: (text) => reveal(text).text };
}
