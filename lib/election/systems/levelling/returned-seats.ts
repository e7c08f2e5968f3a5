import type { ElectionTie } from '../../seat-table.ts';
import { atStake } from '../../steps/overhang.ts';
import { quotientAt } from '../../steps/quotients.ts';
import { share, type Sharing } from '../../steps/share.ts';
import { only, sum } from '../../steps/sums.ts';
import { type Draw, NO_LOTS } from '../../steps/ties.ts';
import { allowsReturn, change, heldByParty, heldIn, type House, keptByParty, type Start } from './house.ts';
import { type Claim, goDownRanking } from './ranking.ts';

/** A party with more than its share returns the seats won on its lowest quotients. */
export function returnSurplus(
  start: Start,
  house: House,
  shortfalls: ReadonlyMap<string, number>,
  draw: Draw,
): ElectionTie[] {
  return [...shortfalls].flatMap(([party, shortfall]) => {
    if (shortfall >= 0) return [];
    const { shares, ties } = allButLowest(start, house, party, -shortfall, draw);
    for (const [id, { seats, most, byLot }] of shares) {
      const held = heldIn(house, id, party);
      change(house, id, party, { seats: seats - held, returned: held - most, byLot });
    }
    return ties;
  });
}

/** The seats that stay with a party in the districts that can return any, once its lowest `surplus` are gone. */
function allButLowest({ poll, levelling }: Start, house: House, party: string, surplus: number, draw: Draw): Sharing {
  const districts = poll.districts.filter((each) => allowsReturn(levelling, each) && heldIn(house, each.id, party));
  const votes = new Map(districts.map((district) => [district.id, district.votes.get(party) ?? 0]));
  const max = new Map(districts.map(({ id }) => [id, heldIn(house, id, party)]));
  const staying = Math.max(0, sum(max.values(), (held) => held) - surplus);
  return share(
    { tier: 'levelling', step: 'return', within: { party }, formula: poll.rules, votes, max },
    staying,
    draw,
  );
}

/**
 * While ties leave the national shares open, takes out the seats that might have to be returned: as if a party had
 * its least possible share, that of a house without the tied district seats, and yet won all those it ties for.
 */
export function withholdReturnable(start: Start, house: House): void {
  const { poll, levelled, districts } = start;
  const held = heldByParty(house);
  const votes = only(poll.votes, (party) => levelled.admits(party));
  const pool = start.seats + sum(votes.keys(), (party) => held.get(party) ?? 0);
  const min = keptByParty(start, house);
  for (const [party, due] of share({ tier: 'national', formula: poll.rules, votes, min }, pool, NO_LOTS).shares) {
    const surplus = (held.get(party) ?? 0) + sum(districts, ({ cells }) => atStake(cells.get(party))) - due.seats;
    if (surplus <= 0) continue;
    for (const [id, { seats }] of allButLowest(start, house, party, surplus, NO_LOTS).shares) {
      change(house, id, party, { seats: seats - heldIn(house, id, party) });
    }
  }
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
