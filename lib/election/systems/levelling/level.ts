import type { ElectionTie } from '../../seat-table.ts';
import { awaitsVotes } from '../../steps/poll.ts';
import { type Cell, seatsIn } from '../../steps/seating.ts';
import type { Share } from '../../steps/share.ts';
import { mapValues, sum } from '../../steps/sums.ts';
import type { Draw } from '../../steps/ties.ts';
import { heldByParty, type House, type Start } from './house.ts';
import { nationalShares } from './national-shares.ts';
import { PLACEMENTS } from './placement.ts';
import { reallocate, returnSurplus, withholdReturnable } from './returned-seats.ts';

export interface Levelled {
  /** In the order of the definition. `size` is a district's seats, filled or not. */
  districts: { id: string; cells: ReadonlyMap<string, Cell>; size: number; awaiting: number; unfilled: number }[];
  unfilledInAll: number;
  /** Each party's seats in the whole house, once that is settled. */
  shares?: ReadonlyMap<string, Share>;
  ties: ElectionTie[];
  notes: string[];
}

/** Runs the steps in the law's order. At an open tie it stops, with the seats that no later step can take away. */
export function level(start: Start, draw: Draw): Levelled {
  const { levelling, districts } = start;
  const house: House = new Map(districts.map(({ district, cells }) => [district.id, new Map<string, Cell>(cells)]));

  const districtTies = districts.flatMap(({ ties }) => ties);
  const national =
    districtTies.length > 0 ? { ties: districtTies, notes: [], shares: undefined } : nationalShares(start, house, draw);
  const { shares } = national;
  if (!shares) {
    if (levelling.surplus === 'return') withholdReturnable(start, house);
    return result(start, house, national);
  }

  const shortfalls = (): Map<string, number> => {
    const held = heldByParty(house);
    return mapValues(shares, ({ seats }, party) => seats - (held.get(party) ?? 0));
  };
  let ties = returnSurplus(start, house, shortfalls(), draw);
  if (ties.length === 0) ties = reallocate(start, house, shortfalls(), draw);
  if (ties.length === 0) ties = PLACEMENTS[levelling.placement](start, house, shortfalls(), draw);

  const notes = [...national.notes];
  if (ties.length === 0) {
    for (const [party, short] of shortfalls()) {
      if (short > 0) notes.push(`"${party}" is due ${short} more, but has no votes where a levelling seat is left.`);
    }
  }
  return { ...result(start, house, { ties, notes }), shares };
}

function result(start: Start, house: House, { ties, notes }: Pick<Levelled, 'ties' | 'notes'>): Levelled {
  const settled = ties.length === 0;
  const ownSeat = start.levelling.placement === 'one-per-district' ? 1 : 0;
  const districts = start.districts.map(({ district, account }) => {
    const cells = house.get(district.id) ?? new Map<string, Cell>();
    const placed = sum(cells.values(), (cell) => cell.levelling ?? 0);
    const awaiting = account.awaiting + (awaitsVotes(district) ? ownSeat : 0);
    const unfilled = account.unfilled + (settled && !awaitsVotes(district) ? Math.max(0, ownSeat - placed) : 0);
    const size = settled ? seatsIn(cells) + awaiting + unfilled : account.total + Math.max(ownSeat, placed);
    return { id: district.id, cells, size, awaiting, unfilled };
  });
  const toFill = sum(start.districts, ({ account }) => account.total - account.awaiting) + start.seats;
  const unfilledInAll = settled ? toFill - sum(house.values(), seatsIn) : sum(districts, ({ unfilled }) => unfilled);
  return { districts, unfilledInAll, ties, notes };
}
