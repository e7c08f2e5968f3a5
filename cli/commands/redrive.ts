import type { Command } from 'commander';
import { formatTable } from '../print/table.ts';
import { connect, formatOption, withStackOptions, type StackOptions } from '../remote/options.ts';
import { printResult } from '../remote/print.ts';

async function redrive(options: StackOptions): Promise<void> {
  const reply = await (await connect(options)).call('redrive');
  const rows = reply.queues.map(({ name, messages }) => [name, messages]);
  printResult(options.format, reply, formatTable(['Queue', 'Sent back'], rows));
}

export function addRedrive(program: Command): void {
  const command = program
    .command('redrive')
    .summary('send dead letters back to their queues')
    .description('Try again the messages that the pipeline gave up on. No file can count twice by it.')
    .addOption(formatOption())
    .addHelpText('after', '\nExample:\n  seatline redrive --api https://results.example.org --token-file my.token');
  withStackOptions(command).action(redrive);
}
