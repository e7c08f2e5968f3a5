import type { Command } from 'commander';
import type { Token } from '../../../lib/api/types.ts';
import { formatTable } from '../../print/table.ts';
import { connect, formatOption, withStackOptions, type StackOptions } from '../../remote/options.ts';
import { moment, printResult } from '../../remote/print.ts';

function standingOf({ revokedAt, expiresAt }: Token): string {
  if (revokedAt) return `revoked ${moment(revokedAt)}`;
  return `${Date.parse(expiresAt) > Date.now() ? 'good until' : 'expired'} ${moment(expiresAt)}`;
}

async function list(options: StackOptions): Promise<void> {
  const tokens = await (await connect(options)).all('listTokens');
  const items = tokens.sort((a, b) => a.createdAt.localeCompare(b.createdAt));
  const rows = items.map((token) => [
    token.id,
    token.name,
    token.role,
    token.election,
    token.authority,
    standingOf(token),
  ]);
  printResult(
    options.format,
    { items },
    formatTable(['Id', 'Name', 'Role', 'Election', 'Authority', 'Standing'], rows),
  );
}

export function addList(token: Command): void {
  const command = token
    .command('list')
    .summary('list all tokens')
    .description('List all tokens, oldest first. Their secrets are not stored, so they cannot be shown.')
    .addOption(formatOption())
    .addHelpText('after', '\nExample:\n  seatline token list');
  withStackOptions(command).action(list);
}
