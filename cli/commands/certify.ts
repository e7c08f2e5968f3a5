import type { Command } from 'commander';
import { decide, withDecisionOptions, type DecisionOptions } from '../remote/decision.ts';
import { electionId, electionOption, versionOption } from '../remote/options.ts';

async function certify(options: DecisionOptions & { election: string; version?: number }): Promise<void> {
  const id = await electionId(options.election);
  await decide(
    options,
    (client) => client.call('certify', { id }, { version: options.version }),
    () => 'the result is certified',
  );
  console.error('Publish the hash that `seatline results` now shows. An auditor checks the record against it.');
}

export function addCertify(program: Command): void {
  const command = program
    .command('certify')
    .summary('freeze the result')
    .description('Freeze the result. The count must be complete, with no open tie, and no file held or pending.')
    .addOption(electionOption())
    .addOption(versionOption('the version that you have looked at; refused if it is no longer the latest'))
    .addHelpText('after', '\nExample:\n  seatline certify --election city-2030 --version 212');
  withDecisionOptions(command).action(certify);
}
