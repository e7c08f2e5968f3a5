import type { ElectionTie, SeatAccount } from '../../lib/election/seat-table.ts';
import { figure, plural, some } from '../../lib/tally/wording.ts';
import { plain } from './plain.ts';
import { type Cell, formatTable } from './table.ts';

export interface SeatsToShow {
  seats: SeatAccount;
  parties: readonly { id: string; name: string; votes: number; seats: number }[];
  ties: readonly Pick<ElectionTie, 'among' | 'seats' | 'districts'>[];
}

const UNALLOCATED = { tied: 'waiting for a lot', awaiting: 'awaiting votes', unfilled: 'unfilled' } as const;

const percent = (part: number, whole: number): string => `${(whole && (100 * part) / whole).toFixed(2)}%`;

/** Parties by seats and then votes, with a total, and what became of every other seat. */
export function formatSeats({ seats, parties, ties }: SeatsToShow): string {
  const valid = parties.reduce((sum, { votes }) => sum + votes, 0);
  const rows = parties
    .toSorted((a, b) => b.seats - a.seats || b.votes - a.votes)
    .map((party): Cell[] => [party.name, party.votes, percent(party.votes, valid), party.seats]);
  const table = formatTable(['Party', 'Votes', 'Share', 'Seats'], [...rows, ['Total', valid, '', seats.allocated]]);

  const others = (['tied', 'awaiting', 'unfilled'] as const)
    .filter((kind) => seats[kind] > 0)
    .map((kind) => `${figure(seats[kind])} ${UNALLOCATED[kind]}`);
  if (others.length === 0) return table;
  const nameOf = (id: string): string => parties.find((party) => party.id === id)?.name ?? id;
  const lots = ties.map(({ among, seats: count, districts }) => {
    const where = districts.length === 1 ? ` in ${districts.join()}` : '';
    return plain(`A lot must give ${plural(count, 'seat')}${where}, among ${some(among.map(nameOf), 20)}.`);
  });
  const account = `Of ${plural(seats.total, 'seat')}: ${figure(seats.allocated)} allocated, ${others.join(', ')}.`;
  return [table, '', account, ...lots].join('\n');
}
