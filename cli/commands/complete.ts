import type { Command } from 'commander';
import { decide, withDecisionOptions, type ReasonedOptions } from '../remote/decision.ts';
import { electionId, electionOption, reasonOption } from '../remote/options.ts';

async function complete(district: string, options: ReasonedOptions & { undo: boolean }): Promise<void> {
  const { reason, undo } = options;
  const id = await electionId(options.election);
  await decide(
    options,
    (client) => client.call('declareComplete', { id, district }, { reason, complete: !undo }),
    () => `${district} is ${undo ? 'no longer ' : ''}declared complete`,
  );
}

export function addComplete(program: Command): void {
  const command = program
    .command('complete')
    .summary('declare a district complete')
    .description('Declare that a district has no more to report, where its files cannot show that.')
    .argument('<district>', "the district's id")
    .addOption(electionOption())
    .addOption(reasonOption('why, for the record'))
    .option('--undo', 'take the declaration back', false)
    .addHelpText(
      'after',
      '\nExample:\n  seatline complete --election city-2030 north --reason "Station 14 never opened"',
    );
  withDecisionOptions(command).action(complete);
}
