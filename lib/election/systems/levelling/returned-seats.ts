import type { ElectionTie } from '../../seat-table.ts';
import { quotientAt } from '../../steps/quotients.ts';
import { share } from '../../steps/share.ts';
import { sum } from '../../steps/sums.ts';
import type { Draw } from '../../steps/ties.ts';
import { allowsReturn, change, heldIn, type House, type Start } from './house.ts';
import { type Claim, goDownRanking } from './ranking.ts';

/** A party with more than its share returns the seats won on its lowest quotients: it keeps the highest. */
export function returnSurplus(
  { poll, levelling }: Start,
  house: House,
  shortfalls: ReadonlyMap<string, number>,
  draw: Draw,
): ElectionTie[] {
  return [...shortfalls].flatMap(([party, shortfall]) => {
    if (shortfall >= 0) return [];
    const districts = poll.districts.filter((each) => allowsReturn(levelling, each) && heldIn(house, each.id, party));
    const votes = new Map(districts.map((district) => [district.id, district.votes.get(party) ?? 0]));
    const max = new Map(districts.map(({ id }) => [id, heldIn(house, id, party)]));
    const { shares, ties } = share(
      { tier: 'levelling', step: 'return', within: { party }, formula: poll.rules, votes, max },
      sum(max.values(), (held) => held) + shortfall,
      draw,
    );
    for (const [id, { seats, most, byLot }] of shares) {
      const held = heldIn(house, id, party);
      change(house, id, party, { seats: seats - held, returned: held - most, byLot });
    }
    return ties;
  });
}

/**
 * A returned seat goes to the next highest quotient in its district, among qualified parties still short of their
 * share; over all districts, the highest quotient first. One that nobody there can take is left for levelling.
 */
export function reallocate(
  { poll, gate }: Start,
  house: House,
  shortfalls: ReadonlyMap<string, number>,
  draw: Draw,
): ElectionTie[] {
  const vacancies = new Map([...house].map(([id, cells]) => [id, sum(cells.values(), (cell) => cell.returned ?? 0)]));
  const claims: Claim[] = [];
  for (const district of poll.districts.filter(({ id }) => vacancies.get(id))) {
    for (const [party, votes] of district.votes) {
      if (!gate.admits(party, district)) continue;
      const held = heldIn(house, district.id, party);
      const most = Math.min(vacancies.get(district.id) ?? 0, shortfalls.get(party) ?? 0);
      for (let extra = 0; extra < most; extra++) {
        claims.push({ party, district: district.id, votes, quotient: quotientAt(poll.rules, votes, held + extra) });
      }
    }
  }
  return goDownRanking({ step: 'reallocation', claims, shortfalls, vacancies }, house, draw);
}
