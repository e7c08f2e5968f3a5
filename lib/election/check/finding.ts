import type { SeatAccount, SeatTable } from '../seat-table.ts';
import type { Range, Settle, Tie } from './draws.ts';
import type { Facts, Place } from './facts.ts';
import { total } from './ratio.ts';

export interface Holding {
  seats: number;
  levelling?: number;
  overhang?: number;
  returned?: number;
}

/** What the table ought to say. Figures of an account that are left out follow from the others. */
export interface Finding {
  account: Partial<SeatAccount>;
  districts: Map<string, { holdings: Map<string, Holding>; account: Partial<SeatAccount> }>;
  /** Ties that must be reported, and others that may be. */
  ties: Tie[];
  allowedTies?: Tie[];
  /** There were too many outcomes to meet the tie of every lot. */
  cutShort?: boolean;
}

export type SystemCheck = (facts: Facts, settle: Settle, table: SeatTable, objections: string[]) => Finding;

export interface Kept extends Holding {
  /** What open ties can add. */
  swing: number;
}

/** A place's holdings from its shares, with any constituencies that are kept beyond them. */
export function withOverhang({ rules }: Facts, place: Place, ranges: ReadonlyMap<string, Range>): Map<string, Kept> {
  const holdings = new Map<string, Kept>();
  for (const party of new Set([...ranges.keys(), ...place.constituencies.keys()])) {
    const [low, high] = ranges.get(party) ?? [0, 0];
    const won = rules.overhang ? (place.constituencies.get(party) ?? 0) : 0;
    const seats = Math.max(low, won);
    holdings.set(party, { seats, overhang: seats - low, swing: Math.max(high, won) - seats });
  }
  return holdings;
}

/** The account of `seats` shared out, of which `vacant` found no taker, when ties can add at most `swing`. */
export function reckon(seats: number, holdings: Kept[], vacant: number, swing: number, silent: boolean): SeatAccount {
  const allocated = total(holdings.map((each) => each.seats));
  const overhang = total(holdings.map((each) => each.overhang ?? 0));
  const tied = Math.min(swing, seats + overhang - allocated - vacant);
  const size = Math.max(seats, allocated + tied + vacant);
  const empty = size - allocated - tied;
  return { total: size, allocated, tied, awaiting: silent ? empty : 0, unfilled: silent ? 0 : empty };
}
