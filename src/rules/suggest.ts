import { hideKeys } from '../tokens/key-shape.js';

/** Edits between two words, where swapping two neighbours counts as one. */
function distance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, column) => column)];
  for (let row = 1; row <= a.length; row++) {
    const above = rows[row - 1]!;
    const current = [row];
    for (let column = 1; column <= b.length; column++) {
      const isSwap = row > 1 && column > 1 && a[row - 1] === b[column - 2] && a[row - 2] === b[column - 1];
      const change = isSwap
        ? rows[row - 2]![column - 2]! + 1
        : above[column - 1]! + Number(a[row - 1] !== b[column - 1]);
      current.push(Math.min(change, above[column]! + 1, current[column - 1]! + 1));
    }
    rows.push(current);
  }
  return rows[a.length]![b.length]!;
}

/** A name from a rule file, fit to print. */
export const quote = (name: string): string => JSON.stringify(hideKeys(name).replace(/^(.{64}).+/s, '$1…'));

export function didYouMean(word: string, choices: Iterable<string>): string | undefined {
  const typed = word.trim().toLowerCase().slice(0, 64);
  const [closest] = [...choices]
    .map((choice) => ({ choice, edits: distance(typed, choice.toLowerCase()) }))
    .filter(({ choice, edits }) => edits <= Math.max(1, Math.floor(choice.length / 3)))
    .sort((a, b) => a.edits - b.edits);
  return closest && `Did you mean ${quote(closest.choice)}?`;
}

export function unknown(kind: string, word: string, choices: readonly string[]): string {
  return `unknown ${kind} ${quote(word)}. ${didYouMean(word, choices) ?? `Use one of: ${choices.join(', ')}.`}`;
}

/** The choice that a name means, whatever its letter case and the spaces around it. */
export function choose(name: string, choices: readonly string[]): string | undefined {
  const wanted = name.trim().toLowerCase();
  return choices.includes(name) ? name : choices.find((choice) => choice.toLowerCase() === wanted);
}
