import type { SeatTable } from '../seat-table.ts';
import type { DistrictPoll, Poll } from '../steps/poll.ts';
import type { Seating } from '../steps/seating.ts';
import { add, sum } from '../steps/sums.ts';
import type { Prospect } from './assured.ts';
import type { Outlook } from './outlook.ts';

/** Lower bounds on seats by party id. A party can be sure of more seats than it is sure of in named districts. */
export interface Certainty {
  districts: ReadonlyMap<string, ReadonlyMap<string, number>>;
  parties?: ReadonlyMap<string, number>;
}

export type Forecast = (poll: Poll, outlook: Outlook, seating: Seating) => Certainty;

/** Writes the bounds into a table. Without any, the count is complete and every seat in it is certain. */
export function markCertain(table: Pick<SeatTable, 'parties' | 'districts'>, certainty: Certainty | undefined): void {
  const placed = new Map<string, number>();
  for (const { id, parties } of table.districts) {
    for (const row of parties) {
      row.certain = certainty ? Math.min(row.seats, certainty.districts.get(id)?.get(row.id) ?? 0) : row.seats;
      add(placed, row.id, row.certain);
    }
  }
  for (const row of table.parties) {
    row.certain = Math.min(row.seats, Math.max(placed.get(row.id) ?? 0, certainty?.parties?.get(row.id) ?? 0));
  }
}

export const outstandingInAll = ({ districts }: Poll): number => sum(districts, ({ outstanding }) => outstanding);

/** The parties that may take part in a national tier. */
export function nationalField(poll: Poll, outlook: Outlook): Prospect[] {
  return poll.parties
    .filter((id) => outlook.possibly(id))
    .map((id) => ({ id, votes: poll.votes.get(id) ?? 0, sure: poll.votes.has(id) && outlook.surely(id) }));
}

/** Constituencies that have been won are kept, where the rules have overhang. */
export function withConstituencies(
  { rules }: Poll,
  district: DistrictPoll,
  seats: Map<string, number>,
): Map<string, number> {
  if (rules.overhang) {
    for (const [party, won] of district.constituencySeats) seats.set(party, Math.max(won, seats.get(party) ?? 0));
  }
  return seats;
}
