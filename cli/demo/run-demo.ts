import { setTimeout as sleep } from 'node:timers/promises';
import type { Results } from '../../lib/api/types.ts';
import { DESK_PATH } from '../../lib/topology.ts';
import { connectionFile, type Connection } from '../connection.ts';
import { styled } from '../print/style.ts';
import { formatTable } from '../print/table.ts';
import { untilInterrupted } from '../serving.ts';
import { readExample, type Dispatch } from './example.ts';
import { Replay } from './replay.ts';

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

function seatTable({ parties, votes, seats }: Results): string {
  const seated = parties.filter((party) => party.seats > 0).sort((a, b) => b.seats - a.seats || b.votes - a.votes);
  const others = votes.valid - seated.reduce((sum, party) => sum + party.votes, 0);
  const rows = [
    ...seated,
    { name: 'Others', votes: others, seats: 0 },
    { name: 'Total', votes: votes.valid, seats: seats.allocated },
  ];
  return formatTable(
    ['Party', 'Votes', 'Share', 'Seats'],
    rows.map((row) => [row.name, row.votes, `${((100 * row.votes) / votes.valid).toFixed(1)}%`, row.seats]),
  );
}

/** Replays the example election through a running stack, and says how it goes. */
export async function runDemo(connection: Connection, options: DemoOptions): Promise<void> {
  const { data, paceMs, servesOn, interrupted } = options;
  const { definition, rounds } = await readExample();
  const address = styled('bold', `${connection.api}/`, process.stderr);
  const wait = (ms: number): Promise<void> => sleep(ms, undefined, { signal: interrupted });

  const replay = new Replay(connection, definition, interrupted);
  try {
    await replay.define();
    console.error(`Open ${address} to watch the count.\n\nReplaying ${definition.name}`);
    await wait(HEAD_START * paceMs);
    for (const round of rounds) {
      await Promise.all([wait(paceMs), ...round.map((dispatch) => replay.send(dispatch))]);
      console.error(progressLine(await replay.results(), round));
    }
    console.error('');
    console.log(seatTable(await replay.results()));
  } catch (error) {
    if (interrupted.aborted) return;
    throw error;
  } finally {
    replay.close();
  }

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
