import type { Rules } from '../rules.ts';
import type { SeatAccount } from '../seat-table.ts';
import type { DistrictPoll } from './poll.ts';
import { accountOf, type Cell } from './seating.ts';
import { exactly, type Share } from './share.ts';
import { sum } from './sums.ts';

export type Holding = Share & Cell;

/** With `overhang: keep`, a party has the larger of its share and the constituencies that it won. */
export function keepOverhang(
  shares: ReadonlyMap<string, Share>,
  district: DistrictPoll,
  rules: Rules,
): ReadonlyMap<string, Holding> {
  if (!rules.overhang) return shares;
  const holdings = new Map<string, Holding>(shares);
  for (const [party, won] of district.constituencySeats) {
    const { seats, most } = shares.get(party) ?? exactly(0);
    if (won > seats) holdings.set(party, { seats: won, most: Math.max(most, won), byLot: 0, overhang: won - seats });
  }
  return holdings;
}

/** The seats that open ties may yet add to a holding. */
export const atStake = (holding: Share | undefined): number => (holding ? holding.most - holding.seats : 0);

/**
 * Accounts for `seats` and the overhang on top. A tied seat that would only cover a seat already held as overhang
 * adds nobody to the house, so no more count as tied than the `stake` that can still change hands.
 */
export function accountFor(seats: number, holdings: readonly Holding[], unfilled: number, stake: number): SeatAccount {
  const allocated = sum(holdings, (holding) => holding.seats);
  const overhang = sum(holdings, (holding) => holding.overhang ?? 0);
  const open = seats - unfilled - (allocated - overhang);
  const tied = Math.min(open, stake);
  return accountOf({ allocated, tied, unfilled: unfilled + Math.max(0, open - tied - overhang) });
}

/** Seats that nobody could be given, because no votes have come. */
export function awaited({ unfilled, ...account }: SeatAccount): SeatAccount {
  return accountOf({ ...account, awaiting: account.awaiting + unfilled });
}
