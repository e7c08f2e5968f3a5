import type { Command } from 'commander';
import { plain } from '../../print/plain.ts';
import { connect, formatOption, withStackOptions, type StackOptions } from '../../remote/options.ts';
import { printResult } from '../../remote/print.ts';

async function revoke(idOrSecret: string, options: StackOptions): Promise<void> {
  // Whoever has found a leaked token will paste the whole of it. Only its id may go into a URL, which is logged.
  const token = /^seatline_([0-9a-f]+)_/.exec(idOrSecret)?.[1] ?? idOrSecret;
  const revoked = await (await connect(options)).call('revokeToken', { token });
  printResult(options.format, revoked, plain(`Token ${revoked.id}, of ${revoked.name}, is revoked.`));
}

export function addRevoke(token: Command): void {
  const command = token
    .command('revoke')
    .summary('revoke a token')
    .description('Revoke a token, at once and for good.')
    .argument('<id>', 'its id, from `seatline token list`, or the token itself')
    .addOption(formatOption())
    .addHelpText('after', '\nExample:\n  seatline token revoke 9b1de4a07c52');
  withStackOptions(command).action(revoke);
}
