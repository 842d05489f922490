import type { Command } from 'commander';

export function addFields(program: Command): void {
  void program;
}
