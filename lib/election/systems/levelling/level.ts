import type { ElectionTie } from '../../seat-table.ts';
import { awaitsVotes } from '../../steps/poll.ts';
import { type Cell, seatsIn } from '../../steps/seating.ts';
import type { Share } from '../../steps/share.ts';
import { mapValues, only, sum } from '../../steps/sums.ts';
import type { Draw } from '../../steps/ties.ts';
import { allowsReturn, heldByParty, type House, type Start } from './house.ts';
import { nationalShares } from './national-shares.ts';
import { PLACEMENTS } from './placement.ts';
import { reallocate, returnSurplus } from './returned-seats.ts';

/** The lists by district are in the order of the definition. */
export interface Levelled {
  cells: ReadonlyMap<string, Cell>[];
  /** Each district's seats, filled or not. */
  sizes: number[];
  unfilled: number[];
  unfilledInAll: number;
  /** Each party's seats in the whole house, once that is settled. */
  shares?: ReadonlyMap<string, Share>;
  ties: ElectionTie[];
  notes: string[];
}

/** Runs the steps in the law's order. At an open tie it stops, with the seats that no later step can take away. */
export function level(start: Start, draw: Draw): Levelled {
  const { poll, levelling, levelled, districts } = start;
  const house: House = new Map(districts.map(({ district, cells }) => [district.id, new Map<string, Cell>(cells)]));

  const districtTies = districts.flatMap(({ ties }) => ties);
  const national =
    districtTies.length > 0 ? { ties: districtTies, notes: [], shares: undefined } : nationalShares(start, house, draw);
  const { shares } = national;
  if (!shares) {
    for (const district of poll.districts.filter((each) => allowsReturn(levelling, each))) {
      house.set(
        district.id,
        only(house.get(district.id) ?? new Map<string, Cell>(), (party) => !levelled.admits(party)),
      );
    }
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
  const cells = [...house.values()];
  const settled = ties.length === 0;
  const ownSeat = start.levelling.placement === 'one-per-district' ? 1 : 0;
  const accounts = start.districts.map(({ district, account }, index) => {
    const here = cells[index] ?? new Map<string, Cell>();
    const placed = sum(here.values(), (cell) => cell.levelling ?? 0);
    const vacant = settled && !awaitsVotes(district) ? Math.max(0, ownSeat - placed) : 0;
    const awaiting = account.awaiting + (awaitsVotes(district) ? ownSeat : 0);
    const unfilled = account.unfilled + vacant;
    return {
      unfilled,
      size: settled ? seatsIn(here) + unfilled + awaiting : account.total + Math.max(ownSeat, placed),
    };
  });
  const toFill = sum(start.districts, ({ account }) => account.total - account.awaiting) + start.seats;
  return {
    cells,
    sizes: accounts.map(({ size }) => size),
    unfilled: accounts.map(({ unfilled }) => unfilled),
    unfilledInAll: settled ? toFill - sum(cells, seatsIn) : sum(accounts, ({ unfilled }) => unfilled),
    ties,
    notes,
  };
}
