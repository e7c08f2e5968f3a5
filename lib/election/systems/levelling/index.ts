import type { Levelling } from '../../rules.ts';
import { awaitsVotes, type Poll } from '../../steps/poll.ts';
import { seatDistrict, type SeatedDistrict } from '../../steps/seat-district.ts';
import { accountOf, type Cell, type DistrictSeating, type Seating, seatsIn } from '../../steps/seating.ts';
import { exactly } from '../../steps/share.ts';
import { least, mapValues, sum } from '../../steps/sums.ts';
import { type Gate, gateOf } from '../../steps/thresholds.ts';
import { type Draw, TOO_MANY_OUTCOMES } from '../../steps/ties.ts';
import { decidingTies } from './deciding-ties.ts';
import { everyOutcome } from './every-outcome.ts';
import { level, type Levelled } from './level.ts';

/** Who shares the whole house: parties with `levelling.percent` of the national vote, and exempt ones. */
export function levellingGate(poll: Poll): Gate {
  return gateOf(poll, [{ scope: 'national', percent: poll.rules.levelling?.percent ?? 0 }]);
}

/** District seats first, then levelling seats that bring each party up to its share of the whole house. */
export function seatWithLevelling(poll: Poll, gate: Gate, draw: Draw): Seating {
  const { levelling } = poll.rules;
  if (!levelling) throw new TypeError('The system "levelling" needs rules.levelling; see parseDefinition.');
  const first = poll.districts.map((each) => seatDistrict(poll, gate, each, exactly(each.district.seats ?? 0), draw));
  const start = { poll, gate, levelled: levellingGate(poll), levelling, seats: seatsToShare(poll, levelling) };
  const firm = level({ ...start, districts: first }, draw);

  // A tie at one step reaches into all the later ones, so each way that it can fall is followed to the end.
  const follow = (lots: Draw): Levelled => {
    const redrawn = (each: SeatedDistrict): SeatedDistrict =>
      each.ties.length > 0 ? seatDistrict(poll, gate, each.district, exactly(each.account.total), lots) : each;
    return level({ ...start, districts: first.map(redrawn) }, lots);
  };
  const outcomes = firm.ties.length > 0 ? everyOutcome(draw, follow) : undefined;
  const results = outcomes?.map(({ result }) => result) ?? [firm];
  const districts = first.map((each, index) => underAll(results, each, index));

  const house = sum(first, ({ account }) => account.total) + levelling.seats;
  const allocated = sum(districts, ({ account }) => account.allocated);
  const awaiting = sum(first, ({ account }) => account.awaiting) + levelling.seats - start.seats;
  const unfilled = least(results, (result) => result.unfilledInAll);
  const named = new Set(firm.ties.flatMap((tie) => tie.districts));
  const waiting = districts.filter((each) => each.account.tied > 0 && !named.has(each.district.id));
  const notes = new Set(results.flatMap((result) => result.notes));
  if (firm.ties.length > 0 && !outcomes) notes.add(TOO_MANY_OUTCOMES);

  const seatsOf = (party: string, { districts }: { districts: readonly Pick<DistrictSeating, 'cells'>[] }): number =>
    sum(districts, ({ cells }) => cells.get(party)?.seats ?? 0);
  return {
    account: accountOf({ allocated, awaiting, unfilled, tied: house - allocated - awaiting - unfilled }),
    districts,
    ties: outcomes
      ? decidingTies(outcomes)
      : firm.ties.map((tie, i) =>
          i > 0 ? tie : { ...tie, districts: [...tie.districts, ...waiting.map(({ district }) => district.id)] },
        ),
    notes: [...notes],
    parties: mapValues(poll.votes, (_, party) => ({
      byLot: least(results, (result) => result.shares?.get(party)?.byLot ?? 0),
      unplaced: outcomes && least(results, (result) => seatsOf(party, result)) - seatsOf(party, { districts }),
    })),
    nationalSharing: firm.shares && {
      seats: start.seats + sum(first, ({ account }) => account.allocated),
      lists: firm.shares,
    },
  };
}

/** The levelling seats that can be shared out so far. A district's own waits for that district's votes. */
function seatsToShare(poll: Poll, { placement, seats }: Levelling): number {
  if (placement === 'one-per-district') return poll.districts.filter((district) => !awaitsVotes(district)).length;
  return awaitsVotes(poll) ? 0 : seats;
}

/** What holds in a district under every result. */
function underAll(results: readonly Levelled[], first: SeatedDistrict, index: number): DistrictSeating {
  const all = results.flatMap((result) => result.districts[index] ?? []);
  const cells = mapValues(all[0]?.cells ?? first.cells, (_, party): Cell => {
    const lowest = (kind: keyof Cell): number => least(all, (each) => each.cells.get(party)?.[kind] ?? 0);
    return {
      seats: lowest('seats'),
      levelling: lowest('levelling'),
      returned: lowest('returned'),
      byLot: lowest('byLot'),
    };
  });
  const allocated = seatsIn(cells);
  const awaiting = least(all, (each) => each.awaiting);
  const unfilled = least(all, (each) => each.unfilled);
  const tied = least(all, (each) => each.size) - allocated - awaiting - unfilled;
  return { ...first, cells, account: accountOf({ allocated, tied, awaiting, unfilled }) };
}
