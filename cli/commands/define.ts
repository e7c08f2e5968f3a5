import type { Command } from 'commander';
import { readDefinition } from '../read-definition.ts';
import { decide, withDecisionOptions, type DecisionOptions } from '../remote/decision.ts';

async function define(path: string, options: DecisionOptions): Promise<void> {
  const definition = await readDefinition(path);
  const embargo = definition.publishAt ? `, and public from ${definition.publishAt}` : '';
  await decide(
    options,
    (client) => client.call('define', { id: definition.id }, definition),
    () => `"${definition.name}" is defined${embargo}`,
  );
}

export function addDefine(program: Command): void {
  const command = program
    .command('define')
    .summary('create an election, or amend its definition')
    .description('Create an election, or amend it. An amendment that would orphan counted votes is refused.')
    .argument('<file>', "the election's definition")
    .addHelpText('after', '\nExample:\n  seatline define election.json');
  withDecisionOptions(command).action(define);
}
