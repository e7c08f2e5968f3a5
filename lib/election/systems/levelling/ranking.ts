import { compare, type Fraction } from '../../../apportion/arithmetic/fraction.ts';
import type { ElectionTie } from '../../seat-table.ts';
import { add } from '../../steps/sums.ts';
import { type Draw, nameTie } from '../../steps/ties.ts';
import { change, type House } from './house.ts';

/** A party's claim to one seat in a district. */
export interface Claim {
  party: string;
  district: string;
  votes: number;
  quotient: Fraction;
}

interface Ranking {
  step: 'reallocation' | 'placement';
  claims: readonly Claim[];
  shortfalls: ReadonlyMap<string, number>;
  vacancies: ReadonlyMap<string, number>;
}

/** Meets claims from the highest quotient down, skipping filled districts and satisfied parties, up to an open tie. */
export function goDownRanking(ranking: Ranking, house: House, draw: Draw): ElectionTie[] {
  const due = new Map(ranking.shortfalls);
  const vacant = new Map(ranking.vacancies);
  const stands = ({ party, district }: Claim): boolean => (due.get(party) ?? 0) > 0 && (vacant.get(district) ?? 0) > 0;

  for (const equals of byQuotient(ranking.claims)) {
    let claims = equals.filter(stands);
    while (claims.length > 0) {
      let winners = uncontested(claims, due, vacant);
      let byLot = 0;
      if (winners.length === 0) {
        const tie = tieAmong(ranking.step, claims, due, vacant);
        const lot = draw(tie);
        if (!lot) return [tie];
        const key = tie.parties.length === 1 ? 'district' : 'party';
        winners = claims.filter((claim, index) => index === lot.outcome || lot.winners?.includes(claim[key]));
        byLot = lot.supposed ? 0 : 1;
      }
      for (const { party, district } of winners) {
        change(house, district, party, { seats: 1, levelling: ranking.step === 'placement' ? 1 : 0, byLot });
        add(due, party, -1);
        add(vacant, district, -1);
      }
      const met = new Set(winners);
      claims = claims.filter((claim) => !met.has(claim) && stands(claim));
    }
  }
  return [];
}

function byQuotient(claims: readonly Claim[]): Claim[][] {
  const groups: [Claim, ...Claim[]][] = [];
  for (const claim of claims.toSorted((a, b) => compare(b.quotient, a.quotient))) {
    const group = groups.at(-1);
    if (group && compare(group[0].quotient, claim.quotient) === 0) group.push(claim);
    else groups.push([claim]);
  }
  return groups;
}

/** Equal claims need no lot where both the party and the district have room for all of theirs. */
function uncontested(claims: Claim[], due: ReadonlyMap<string, number>, vacant: ReadonlyMap<string, number>): Claim[] {
  const ofParty = new Map<string, number>();
  const inDistrict = new Map<string, number>();
  for (const { party, district } of claims) {
    add(ofParty, party, 1);
    add(inDistrict, district, 1);
  }
  return claims.filter(
    ({ party, district }) =>
      (ofParty.get(party) ?? 0) <= (due.get(party) ?? 0) &&
      (inDistrict.get(district) ?? 0) <= (vacant.get(district) ?? 0),
  );
}

/** Parties contend for one district's seats, or districts for one party's; otherwise the lot says which claim is next. */
function tieAmong(
  step: Ranking['step'],
  claims: Claim[],
  due: ReadonlyMap<string, number>,
  vacant: ReadonlyMap<string, number>,
): ElectionTie {
  const parties = [...new Set(claims.map(({ party }) => party))];
  const districts = [...new Set(claims.map(({ district }) => district))];
  const { party = '', district = '' } = claims[0] ?? {};
  const common = { tier: 'levelling', step, parties, districts } as const;
  const votes = claims.map((claim) => claim.votes);
  if (districts.length === 1) {
    return nameTie({ ...common, within: district, among: parties, seats: vacant.get(district) ?? 0 }, votes);
  }
  if (parties.length === 1) {
    return nameTie({ ...common, within: party, among: districts, seats: due.get(party) ?? 0 }, votes);
  }
  const outcomes = claims.map((claim) => [{ party: claim.party, district: claim.district, seats: 1 }]);
  const votesOf = (id: string): string => votes.filter((_, index) => claims[index]?.party === id).join();
  return nameTie({ ...common, among: parties, seats: 1, outcomes }, parties.map(votesOf));
}
