import { Failure } from '../failure.ts';
import { formatProblems } from '../print/problems.ts';
import type { Client } from '../remote/client.ts';
import { awaitReceipts, sendFile } from '../remote/send.ts';
import type { Dispatch } from './example.ts';

export const PATIENCE_SECONDS = 60;

/** Does what a district's clerk would: puts the file into the bucket, and waits until it is counted. */
export async function deliver(client: Client, election: string, { district, final, csv }: Dispatch): Promise<void> {
  const name = `${district.id}-${final ? 'final' : 'running'}.csv`;
  const { key } = await sendFile(client, election, { name, authority: district.id, test: false }, Buffer.from(csv));
  const receipts = await awaitReceipts(client, election, [key], { seconds: PATIENCE_SECONDS, progress: () => {} });
  const { status = 'unread', problems = [] } = receipts.get(key) ?? {};
  if (status !== 'counted') throw new Failure([`${name} is ${status}.`, ...formatProblems(name, problems)].join('\n'));
}
