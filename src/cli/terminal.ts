import { escapeControls } from '../text/characters.js';
import { hideKeys } from '../tokens/key-shape.js';

export const EXIT_FINDINGS = 1;
export const EXIT_BAD_INPUT = 2;

const asText = (lines: string): string => `${lines.split('\n').map(escapeControls).join('\n')}\n`;

/** Data, on standard output. */
export function print(lines: string): void {
  process.stdout.write(asText(lines));
}

/** A message, on standard error. Messages name files, and people paste a key where a file belongs. */
export function tell(lines: string): void {
  process.stderr.write(asText(hideKeys(lines)));
}

export const plural = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

export function table(rows: readonly (readonly string[])[]): string {
  const widths =
    rows[0]?.map((_, column) => rows.reduce((width, row) => Math.max(width, row[column]!.length), 0)) ?? [];
  return rows
    .map((row) =>
      row
        .map((cell, column) => cell.padEnd(widths[column]!))
        .join('  ')
        .trimEnd(),
    )
    .join('\n');
}

export const example = (...commands: string[]): string =>
  `\nExample:\n${commands.map((command) => `  ${command}`).join('\n')}`;
