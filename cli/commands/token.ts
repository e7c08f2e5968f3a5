import type { Command } from 'commander';
import { addBootstrap } from './token/bootstrap.ts';
import { addCreate } from './token/create.ts';
import { addList } from './token/list.ts';
import { addRevoke } from './token/revoke.ts';

export function addToken(program: Command): void {
  const token = program
    .command('token')
    .summary('create, list and revoke tokens')
    .description('Each person has a token of their own, and the record shows its name beside all that they do.')
    .addHelpText('after', '\nExample:\n  seatline token create --name "night reviewer" --role reviewer');
  for (const add of [addCreate, addList, addRevoke, addBootstrap]) add(token);
}
