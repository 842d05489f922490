import { LogveilError } from '../errors.js';
import { escapeControls } from '../text/characters.js';
import { nestingAt } from '../text/nesting.js';
import { splice, type Span } from '../text/span.js';
import { loadKeyring, missingKey, type KeySource } from '../tokens/keyring.js';
import { Opener } from '../tokens/open.js';
import type { Plaintext } from '../tokens/plaintext.js';
import { findCandidates, type Label } from '../tokens/wire.js';
import { restore } from './restore.js';

export type FailureReason =
  'altered' | 'relabelled' | 'cut-short' | 'unknown-version' | 'unknown-key' | 'not-granted' | 'write-only' | 'unsafe';

/** A token that stays closed. */
export interface RevealFailure {
  readonly reason: FailureReason;
  /** The reason in words. */
  readonly message: string;
  /** Counted from 1, in the text or stream. */
  readonly line: number;
}

export interface RevealResult {
  readonly text: string;
  readonly failures: readonly RevealFailure[];
}

export interface RevealerOptions {
  /** Secret keys and grants. Defaults to `LOGVEIL_KEY`, then to the file in `LOGVEIL_KEY_FILE`. */
  readonly key?: KeySource | undefined;
  /** Open only the tokens of these rules. The others stay, and are no failure. */
  readonly only?: readonly string[] | undefined;
  /** Show control characters in revealed values as escapes, for a terminal. Defaults to false. */
  readonly escapeControls?: boolean | undefined;
  /** Told of each token that stays closed. */
  readonly onFailure?: ((failure: RevealFailure) => void) | undefined;
}

export interface Revealer {
  /** Puts the values back. A token that does not open stays as it is. */
  text(text: string): string;
  /** The same, along with the tokens that did not open. */
  reveal(text: string): RevealResult;
}

export interface OpenedToken extends Span {
  readonly label: Label;
  readonly plaintext: Plaintext;
}

const MESSAGES: Readonly<Record<FailureReason, string>> = {
  altered: 'the token was altered',
  relabelled: 'the token was relabelled: its rule id, key id or fingerprint is not the one it was written with',
  'cut-short': 'the token is cut short',
  'unknown-version': 'the token is altered, or of a version that needs a newer logveil',
  'unknown-key': 'the token is under an unknown key',
  'not-granted': 'the grant does not cover the rule of this token',
  'write-only': 'the token was written with a write-only key, and grants cannot open those. Use the secret key',
  unsafe:
    'the value would change the structure of its line, so the token may be forged. To read it, reveal the token alone',
};

/** Reveals a line at a time. The streams and commands share it. */
export class LineRevealer {
  /** Told of each token that is put back. */
  onOpen: ((label: Label) => void) | undefined;
  /** Told of each line that a value's line break turns into several. */
  onLineBreak: ((lineNumber: number) => void) | undefined;
  readonly #opener: Opener;
  readonly #options: Omit<RevealerOptions, 'key'>;

  constructor({ key, ...options }: RevealerOptions = {}) {
    const keyring = loadKeyring(key);
    if (!keyring) throw missingKey();
    if (options.only && !Array.isArray(options.only))
      throw new LogveilError('options', '"only" must be a list of rule ids.');
    this.#opener = new Opener(keyring.openers());
    this.#options = options;
  }

  open(line: string, lineNumber: number, failures?: RevealFailure[]): OpenedToken[] {
    const { only } = this.#options;
    return findCandidates(line).flatMap((candidate) => {
      const { start, end, label } = candidate;
      if (only && label && !only.includes(label.rule)) return [];
      const outcome = candidate.damage ?? this.#opener.open(candidate.label, candidate.body);
      if (typeof outcome !== 'string') return [{ start, end, label: label!, plaintext: outcome }];
      this.#fail(outcome, lineNumber, failures, outcome === 'unknown-key' ? ` (key id ${label!.keyId})` : '');
      return [];
    });
  }

  reveal(line: string, lineNumber: number, failures?: RevealFailure[]): string {
    const tokens = this.open(line, lineNumber, failures);
    if (tokens.length === 0) return line;
    const nestings = nestingAt(line, tokens);
    const edits = tokens.flatMap((token, index) => {
      const restored = restore(line, token, token.plaintext, nestings[index]!);
      if (restored) this.onOpen?.(token.label);
      else this.#fail('unsafe', lineNumber, failures);
      return restored ?? [];
    });
    if (this.#options.escapeControls) return splice(line, edits, ({ value }) => escapeControls(value));
    if (this.onLineBreak && edits.some(({ value }) => /[\n\r]/.test(value))) this.onLineBreak(lineNumber);
    return splice(line, edits, ({ value }) => value);
  }

  #fail(reason: FailureReason, line: number, failures: RevealFailure[] | undefined, detail = ''): void {
    const failure = { reason, message: MESSAGES[reason] + detail, line };
    failures?.push(failure);
    this.#options.onFailure?.(failure);
  }
}
