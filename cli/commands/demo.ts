import { InvalidArgumentError, type Command } from 'commander';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { withHost, withServingOptions, type ServingOptions } from '../serving.ts';

const TEMPORARY = 'a temporary folder';

interface Options extends ServingOptions {
  pace: number;
  exit?: true;
}

function parsePace(text: string): number {
  if (!/^\d{1,4}(\.\d+)?$/.test(text)) throw new InvalidArgumentError('A pace is a number of seconds, such as 0.5.');
  return Number(text);
}

async function demo({ port, data: chosen, pace, exit }: Options): Promise<void> {
  const { runDemo } = await import('../demo/run-demo.ts');
  const data = chosen === TEMPORARY ? await mkdtemp(join(tmpdir(), 'seatline-demo-')) : chosen;
  try {
    await withHost({ port, data }, ({ connection }, interrupted) =>
      runDemo(connection, { data, paceMs: pace * 1000, servesOn: !exit, interrupted }),
    );
  } finally {
    if (chosen === TEMPORARY) await rm(data, { recursive: true, force: true });
  }
}

export function addDemo(program: Command): void {
  withServingOptions(program.command('demo'), TEMPORARY)
    .description('Run the whole pipeline on this machine, and replay a real election through it')
    .option('--pace <seconds>', 'the time from one district to the next', parsePace, 1.5)
    .option('--exit', 'stop when the count is complete, instead of serving on')
    .addHelpText('after', '\nExample:\n  seatline demo --pace 0 --exit')
    .action(demo);
}
