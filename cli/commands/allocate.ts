import type { Command } from 'commander';

export function addAllocate(program: Command): void {
  program.command('allocate');
}
