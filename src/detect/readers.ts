// Runs an automaton over a text. Most of logveil's time is spent in the inner loops here,
// which call nothing and store nothing, so that V8 keeps them tight.
import { charCodeAt } from '../text/characters.js';
import { EDGE, narrow, NON_ASCII } from './alphabet.js';
import { cell, type Automaton } from './automaton.js';

/** A place where shapes end. It may lie in the edge after the text. */
export interface End<Output> {
  readonly offset: number;
  readonly outputs: readonly Output[];
}

/** Notes the state that a move gave, if shapes end there, and gives it without its sign. */
function note<Output>(ends: End<Output>[], automaton: Automaton<Output>, state: number, offset: number): number {
  if (state >= 0) return state;
  ends.push({ offset, outputs: automaton.outputsAt(-state) });
  return -state;
}

function readInOne<Output>(automaton: Automaton<Output>, text: string): End<Output>[] {
  const { table } = automaton;
  const { length } = text;
  const ends: End<Output>[] = [];
  let state = note(ends, automaton, automaton.move(0, EDGE), 0);
  for (let offset = 0; offset <= length; offset++) {
    for (; offset < length; offset++) {
      const code = charCodeAt.call(text, offset);
      const next = code > NON_ASCII ? 0 : table[cell(state, code)]!;
      if (next <= 0) break;
      state = next;
    }
    const code = offset < length ? narrow(charCodeAt.call(text, offset)) : EDGE;
    state = note(ends, automaton, automaton.move(state, code), offset + 1);
  }
  return ends;
}

/** Below this length, copying a text to bytes costs more than it saves. */
const MIN_SPLIT_LENGTH = 64;
const MAX_SPLIT_LENGTH = 16_384;

const encoder = new TextEncoder();
const bytes = new Uint8Array(MAX_SPLIT_LENGTH + 8).fill(EDGE);
const afterEdge = bytes.subarray(1);

/**
 * A reader that starts at a seam misses the shapes that began before it. So the reader before it goes on from `state`,
 * until it knows no more than the other. Gives false if it meets a move that is not worked out.
 */
function readPast<Output>(
  ends: End<Output>[],
  automaton: Automaton<Output>,
  state: number,
  seam: number,
  end: number,
): boolean {
  const { table } = automaton;
  for (let offset = seam, other = 0; state !== other && offset < end; offset++) {
    state = note(ends, automaton, table[cell(state, bytes[offset]!)]!, offset);
    other = Math.abs(table[cell(other, bytes[offset]!)]!);
    if (state === 0) return false;
  }
  return true;
}

/** Works out the moves of the readers that start at a seam, which a reading from the start would never make. */
function teach(automaton: Automaton<unknown>, part: number, count: number): void {
  for (let seam = part; seam < 4 * part; seam += part) {
    let state = 0;
    for (let offset = seam; offset < seam + count; offset++) state = Math.abs(automaton.move(state, bytes[offset]!));
  }
}

/**
 * Each lookup waits for the one before it, so four readers take a quarter of the text each, and wait together.
 * They read only ASCII and only known moves, and otherwise give nothing.
 */
function readInFour<Output>(automaton: Automaton<Output>, text: string): End<Output>[] | undefined {
  const { length } = text;
  if (encoder.encodeInto(text, afterEdge).written !== length) return undefined;
  const part = (length + 5) >> 2;
  for (let offset = length + 1; offset < 4 * part; offset++) bytes[offset] = EDGE;

  const { table } = automaton;
  const ends: End<Output>[] = [];
  let first = 0;
  let second = 0;
  let third = 0;
  let fourth = 0;
  for (let count = 0; count < part;) {
    do {
      first = table[cell(first, bytes[count]!)]!;
      second = table[cell(second, bytes[count + part]!)]!;
      third = table[cell(third, bytes[count + 2 * part]!)]!;
      fourth = table[cell(fourth, bytes[count + 3 * part]!)]!;
    } while (++count < part && first > 0 && second > 0 && third > 0 && fourth > 0);
    if (first === 0 || second === 0 || third === 0 || fourth === 0) return void teach(automaton, part, count);
    first = note(ends, automaton, first, count - 1);
    second = note(ends, automaton, second, count - 1 + part);
    third = note(ends, automaton, third, count - 1 + 2 * part);
    fourth = note(ends, automaton, fourth, count - 1 + 3 * part);
  }
  const isWhole =
    readPast(ends, automaton, first, part, length + 2) &&
    readPast(ends, automaton, second, 2 * part, length + 2) &&
    readPast(ends, automaton, third, 3 * part, length + 2);
  if (!isWhole) return undefined;
  return ends.length < 2 ? ends : ends.sort((a, b) => a.offset - b.offset);
}

/** In order of offset. An offset may come more than once. */
export function read<Output>(automaton: Automaton<Output>, text: string): End<Output>[] {
  const isSplit = text.length >= MIN_SPLIT_LENGTH && text.length <= MAX_SPLIT_LENGTH;
  return (isSplit ? readInFour(automaton, text) : undefined) ?? readInOne(automaton, text);
}
