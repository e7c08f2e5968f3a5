import { fraction } from '../../../apportion/arithmetic/fraction.ts';
import type { Levelling } from '../../rules.ts';
import type { ElectionTie } from '../../seat-table.ts';
import { listsOf } from '../../steps/poll.ts';
import { share } from '../../steps/share.ts';
import { mapValues, sum } from '../../steps/sums.ts';
import type { Draw } from '../../steps/ties.ts';
import { change, heldIn, type House, type Start } from './house.ts';
import { type Claim, goDownRanking } from './ranking.ts';

/** Puts each party's levelling seats into the house, and gives the ties that it meets. */
type Placement = (start: Start, house: House, shortfalls: ReadonlyMap<string, number>, draw: Draw) => ElectionTie[];

/** Ranks votes / (2 × seats won there + 1), divided by the district's valid votes per district seat. */
const onePerDistrict: Placement = ({ poll }, house, shortfalls, draw) => {
  const claims = poll.districts.flatMap(({ id, district, votes, valid }) =>
    [...votes]
      .filter(([party]) => (shortfalls.get(party) ?? 0) > 0)
      .map(([party, own]): Claim => {
        const divisor = BigInt(2 * heldIn(house, id, party) + 1);
        const quotient = fraction(BigInt(own) * BigInt(district.seats ?? 0), divisor * BigInt(valid));
        return { party, district: id, votes: own, quotient };
      }),
  );
  const vacancies = mapValues(house, () => 1);
  return goDownRanking({ step: 'placement', claims, shortfalls, vacancies }, house, draw);
};

/**
 * Each seat goes where the party's votes / (2 × seats there + 1) is highest. That is Sainte-Laguë carried on from
 * the seats it holds, but with no raised first divisor: where it has no seat, its votes are its quotient.
 */
const highestQuotient: Placement = ({ poll }, house, shortfalls, draw) =>
  [...shortfalls].flatMap(([party, shortfall]) => {
    if (shortfall <= 0) return [];
    const votes = listsOf(poll, party);
    const min = mapValues(votes, (_, district) => heldIn(house, district, party));
    const { shares, ties } = share(
      { tier: 'levelling', step: 'placement', within: { party }, formula: { method: 'sainte-lague' }, votes, min },
      sum(min.values(), (held) => held) + shortfall,
      draw,
    );
    for (const [district, { seats, byLot }] of shares) {
      const levelling = seats - (min.get(district) ?? 0);
      if (levelling > 0) change(house, district, party, { seats: levelling, levelling, byLot });
    }
    return ties;
  });

export const PLACEMENTS: Record<Levelling['placement'], Placement> = {
  'one-per-district': onePerDistrict,
  'highest-quotient': highestQuotient,
};
