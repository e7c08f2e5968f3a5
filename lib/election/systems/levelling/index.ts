import type { Levelling } from '../../rules.ts';
import { awaitsVotes, type Poll } from '../../steps/poll.ts';
import { seatDistrict } from '../../steps/seat-district.ts';
import { accountOf, addAccounts, type Cell, type Seating, seatsIn } from '../../steps/seating.ts';
import { exactly } from '../../steps/share.ts';
import { least, mapValues, sum } from '../../steps/sums.ts';
import { type Gate, gateOf } from '../../steps/thresholds.ts';
import { type Draw, TOO_MANY_OUTCOMES } from '../../steps/ties.ts';
import { decidingTies, everyOutcome } from './every-outcome.ts';
import { level, type Levelled } from './level.ts';

/** Who shares the whole house: parties with `levelling.percent` of the national vote, and exempt ones. */
export function levellingGate(poll: Poll): Gate {
  return gateOf(poll, [{ scope: 'national', percent: poll.rules.levelling?.percent ?? 0 }]);
}

/** District seats first, then levelling seats that bring each party up to its share of the whole house. */
export function seatWithLevelling(poll: Poll, gate: Gate, draw: Draw): Seating {
  const { levelling } = poll.rules;
  if (!levelling) throw new TypeError('The system "levelling" needs rules.levelling; see parseDefinition.');
  const first = poll.districts.map((district) =>
    seatDistrict(poll, gate, district, exactly(district.district.seats ?? 0), draw),
  );
  const seats = levellingSeats(poll, levelling);
  const levelled = levellingGate(poll);
  const run = (lots: Draw, districts = first): Levelled =>
    level({ poll, gate, levelled, levelling, seats, districts }, lots);

  const firm = run(draw);
  const outcomes =
    firm.ties.length === 0
      ? undefined
      : everyOutcome(draw, (lots) => {
          const again = first.map((each) =>
            each.ties.length > 0 ? seatDistrict(poll, gate, each.district, exactly(each.account.total), lots) : each,
          );
          return run(lots, again);
        });
  const results = outcomes?.map(({ result }) => result) ?? [firm];
  const ties = outcomes
    ? decidingTies(
        outcomes,
        poll.districts.map(({ id }) => id),
      )
    : firm.ties;

  const districts = first.map(({ district, account, firstSharing, notes }, index) => {
    const cells = heldUnderAll(results.map((result) => result.cells[index] ?? new Map<string, Cell>()));
    const awaiting = account.awaiting + (levelling.placement === 'one-per-district' && awaitsVotes(district) ? 1 : 0);
    const unfilled = least(results, (result) => result.unfilled[index] ?? 0);
    const size = least(results, (result) => result.sizes[index] ?? 0);
    const allocated = seatsIn(cells);
    const tied = size - allocated - unfilled - awaiting;
    return { district, cells, account: accountOf({ allocated, tied, awaiting, unfilled }), notes, firstSharing };
  });

  const { allocated } = addAccounts(districts.map(({ account }) => account));
  const awaiting = sum(first, ({ account }) => account.awaiting) + levelling.seats - seats;
  const unfilled = least(results, (result) => result.unfilledInAll);
  const house = sum(first, ({ account }) => account.total) + levelling.seats;
  const notes = [...new Set(results.flatMap((result) => result.notes))];
  const held = (cells: Iterable<ReadonlyMap<string, Cell>>, party: string): number =>
    sum(cells, (each) => each.get(party)?.seats ?? 0);
  return {
    account: accountOf({ allocated, awaiting, unfilled, tied: house - allocated - awaiting - unfilled }),
    districts,
    ties,
    notes: ties.length > 0 && !outcomes ? [...notes, TOO_MANY_OUTCOMES] : notes,
    parties: mapValues(poll.votes, (_, party) => ({
      byLot: least(results, (result) => result.shares?.get(party)?.byLot ?? 0),
      unplaced:
        outcomes &&
        least(results, ({ cells }) => held(cells, party)) -
          held(
            districts.map(({ cells }) => cells),
            party,
          ),
    })),
    nationalSharing: firm.shares && { seats: house - awaiting - unfilled, lists: firm.shares },
  };
}

/** The levelling seats that can be shared out so far. A district's own waits for that district's votes. */
function levellingSeats(poll: Poll, { placement, seats }: Levelling): number {
  if (placement === 'one-per-district') return poll.districts.filter((district) => !awaitsVotes(district)).length;
  return awaitsVotes(poll) ? 0 : seats;
}

function heldUnderAll([first, ...others]: ReadonlyMap<string, Cell>[]): ReadonlyMap<string, Cell> {
  if (!first || others.length === 0) return first ?? new Map();
  return mapValues(first, (cell, party) => {
    const all = [cell, ...others.map((cells) => cells.get(party))];
    const lowest = (kind: keyof Cell): number => least(all, (each) => each?.[kind] ?? 0);
    return {
      seats: lowest('seats'),
      levelling: lowest('levelling'),
      returned: lowest('returned'),
      byLot: lowest('byLot'),
    };
  });
}
