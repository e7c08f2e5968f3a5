import { setTimeout as sleep } from 'node:timers/promises';
import type { Results } from '../../lib/api/types.ts';
import { DESK_PATH } from '../../lib/topology.ts';
import { connectionFile, type Connection } from '../connection.ts';
import { formatSeats } from '../print/seats.ts';
import { styled } from '../print/style.ts';
import { Client } from '../remote/client.ts';
import { applied } from '../remote/decision.ts';
import { untilInterrupted } from '../serving.ts';
import { deliver, PATIENCE_SECONDS } from './deliver.ts';
import { readExample, type Dispatch } from './example.ts';

const BAR_LENGTH = 24;

/** In rounds. It gives the reader time to open the page while the chamber is still empty. */
const HEAD_START = 3;

export interface DemoOptions {
  data: string;
  paceMs: number;
  servesOn: boolean;
  interrupted: AbortSignal;
}

function progressLine({ seats, parties }: Results, round: readonly Dispatch[]): string {
  const certain = parties.reduce((sum, party) => sum + party.certain, 0);
  const length = (part: number): number => Math.floor((BAR_LENGTH * part) / seats.total);
  const bar = '█'.repeat(length(certain)).padEnd(length(seats.allocated), '▒').padEnd(BAR_LENGTH, '·');
  const news = round.map(({ district, final }) => `${district.name} ${final ? 'is final' : 'reports'}`).join(', ');
  return `  ${bar} ${String(seats.allocated).padStart(3)} of ${seats.total} seats  ${styled('dim', news, process.stderr)}`;
}

/** Replays the example election through a running stack, and says how it goes. */
export async function runDemo(connection: Connection, options: DemoOptions): Promise<void> {
  const { data, paceMs, servesOn, interrupted } = options;
  const { definition, rounds } = await readExample();
  const address = styled('bold', `${connection.api}/`, process.stderr);
  // An interruption only cuts a pause short, so that no file is left half sent.
  const wait = (ms: number): Promise<void> => sleep(ms, undefined, { signal: interrupted }).catch(() => {});

  const client = new Client({ ...connection, tokenSource: connectionFile(data) });
  const { id } = definition;
  const results = (): Promise<Results> => client.call('previewResults', { id });

  await applied(client, await client.call('define', { id }, definition), PATIENCE_SECONDS);
  console.error(`Open ${address} to watch the count.\n\nReplaying ${definition.name}`);
  await wait(HEAD_START * paceMs);
  for (const round of rounds) {
    if (interrupted.aborted) return;
    await Promise.all([wait(paceMs), ...round.map((dispatch) => deliver(client, id, dispatch))]);
    console.error(progressLine(await results(), round));
  }
  console.error('');
  console.log(formatSeats(await results()));

  if (!servesOn) return;
  console.error(
    [
      '\nThe count is complete, and Seatline is still serving. Stop it with Ctrl-C.',
      `  Dashboard    ${address}`,
      `  Upload desk  ${connection.api}${DESK_PATH}/ with the token in ${connectionFile(data)}`,
    ].join('\n'),
  );
  await untilInterrupted(interrupted);
}
