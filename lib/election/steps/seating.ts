import type { ElectionTie, PartyResult, SeatAccount } from '../seat-table.ts';
import type { DistrictPoll } from './poll.ts';
import type { Share } from './share.ts';
import { sum } from './sums.ts';

/** A party's seats in a district. */
export type Cell = Pick<PartyResult, 'seats' | 'byLot' | 'levelling' | 'overhang' | 'returned'>;

export interface DistrictSeating {
  district: DistrictPoll;
  account: SeatAccount;
  cells: ReadonlyMap<string, Cell>;
  notes: string[];
  divisor?: string;
  /** How its own seats were first shared among its lists, in systems that do so. */
  firstSharing?: { seats: number; lists: ReadonlyMap<string, Share> };
}

/** What a system makes of a count. A party's seats are the sum of its cells. */
export interface Seating {
  account: SeatAccount;
  districts: DistrictSeating[];
  ties: ElectionTie[];
  notes: string[];
  parties?: ReadonlyMap<string, Pick<PartyResult, 'unplaced' | 'byLot' | 'divisor'>>;
  /** How the house was shared among parties, in systems that do so. */
  nationalSharing?: { seats: number; lists: ReadonlyMap<string, Share> };
}

export function accountOf(parts: Partial<Omit<SeatAccount, 'total'>>): SeatAccount {
  const { allocated = 0, tied = 0, awaiting = 0, unfilled = 0 } = parts;
  return { total: allocated + tied + awaiting + unfilled, allocated, tied, awaiting, unfilled };
}

export function addAccounts(accounts: readonly SeatAccount[]): SeatAccount {
  return accountOf({
    allocated: sum(accounts, (each) => each.allocated),
    tied: sum(accounts, (each) => each.tied),
    awaiting: sum(accounts, (each) => each.awaiting),
    unfilled: sum(accounts, (each) => each.unfilled),
  });
}

export const seatsIn = (cells: ReadonlyMap<string, { seats: number }>): number =>
  sum(cells.values(), ({ seats }) => seats);

export const NOBODY_ELIGIBLE = 'No party with votes qualifies for these seats.';
