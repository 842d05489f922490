import type { Command } from 'commander';

export function addWorkbench(program: Command): void {
  void program;
}
