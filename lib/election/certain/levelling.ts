import { hasPlainQuotients } from '../methods.ts';
import type { Levelling } from '../rules.ts';
import type { Poll } from '../steps/poll.ts';
import { add, mapValues, only, sum } from '../steps/sums.ts';
import { allowsReturn } from '../systems/levelling/house.ts';
import { levellingGate } from '../systems/levelling/index.ts';
import { assured } from './assured.ts';
import { type Forecast, nationalField, outstandingInAll } from './certainty.ts';
import { assuredInDistrict, isDecided } from './in-district.ts';
import { type Outlook, outlookOf } from './outlook.ts';

/** District seats that are sure to be won, by party: all of them, and those that could never be returned. */
interface Won {
  all: Map<string, number>;
  kept: Map<string, number>;
}

export const forecastLevelling: Forecast = (poll, outlook, seating) => {
  const { levelling } = poll.rules;
  if (!levelling) return { districts: new Map() };
  const levelled = outlookOf(levellingGate(poll));

  const won: Won = { all: new Map(), kept: new Map() };
  const first = seating.districts.map(({ district, firstSharing }) => {
    const pool = { seats: district.district.seats ?? 0, exact: true };
    const seats =
      firstSharing && isDecided(outlook, district, pool)
        ? mapValues(firstSharing.lists, (list) => list.seats)
        : assuredInDistrict(poll, outlook, district, pool);
    for (const [party, n] of seats) {
      add(won.all, party, n);
      if (!allowsReturn(levelling, district)) add(won.kept, party, n);
    }
    return { district, seats };
  });

  const undecided = sum(poll.districts, ({ district }) => district.seats ?? 0) - sum(won.all.values(), (n) => n);
  const shares = assuredShares(poll, levelling, levelled, won);
  const neverReturns = (party: string): boolean =>
    !levelled.possibly(party) || (won.all.get(party) ?? 0) + undecided <= (shares.get(party) ?? 0);
  const districts = first.map(
    ({ district, seats }) =>
      [district.id, allowsReturn(levelling, district) ? only(seats, neverReturns) : seats] as const,
  );
  return { districts: new Map(districts), parties: only(shares, (party) => canBePlaced(poll, levelling, party)) };
};

/**
 * The least share of the house of each party that is sure to be levelled. At worst, every district seat still
 * undecided goes to a party that keeps it outside the sharing.
 */
function assuredShares(poll: Poll, levelling: Levelling, levelled: Outlook, won: Won): Map<string, number> {
  if (!hasPlainQuotients(poll.rules)) return new Map();
  const field = nationalField(poll, levelled).map((each) => ({
    ...each,
    min: (each.sure ? won.kept : won.all).get(each.id) ?? 0,
  }));
  const seats = levelling.seats + sum(field, ({ id }) => won.all.get(id) ?? 0);
  return assured(poll.rules, field, { seats, exact: false }, outstandingInAll(poll));
}

/** With one levelling seat to a district, the last one left may be in a district where the party has no votes. */
function canBePlaced({ districts }: Poll, { placement, surplus }: Levelling, party: string): boolean {
  return placement === 'highest-quotient' || (surplus === 'keep' && districts.every(({ votes }) => votes.has(party)));
}
