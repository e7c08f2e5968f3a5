import { Command } from 'commander';
import { ENGINE } from '../lib/count/engine.ts';
import { addAllocate } from './commands/allocate.ts';
import { addCheck } from './commands/check.ts';
import { addDemo } from './commands/demo.ts';
import { addServe } from './commands/serve.ts';

/** A command imports servers and AWS clients only once it runs, so that the others start without them. */
const COMMANDS = [addAllocate, addCheck, addServe, addDemo];

export function createProgram(): Command {
  const program = new Command('seatline')
    .description('Exact seat allocation, from a file on your desk to a live national count.')
    .version(ENGINE)
    .exitOverride()
    .showHelpAfterError('Add --help to see how it is used.')
    .addHelpText('after', '\nExample:\n  seatline allocate --method dhondt --seats 10 votes.csv');
  for (const add of COMMANDS) add(program);
  return program;
}
