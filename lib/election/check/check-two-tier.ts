import { divide, type Range, runnersOf } from './draws.ts';
import { type Finding, reckon, type SystemCheck, withOverhang } from './finding.ts';
import { total } from './ratio.ts';

export const checkTwoTier: SystemCheck = (facts, settle) => {
  const { rules, places } = facts;
  const house = rules.seats ?? 0;
  const qualified = runnersOf([...facts.votes].filter(([party]) => facts.qualifies(party)));
  const national = divide({ tier: 'national' }, rules, qualified, [house, house], settle);

  const shares = new Map(places.map(({ id }) => [id, new Map<string, Range>()]));
  const parties = [...national.ranges].map(([party, won]) => {
    const lists = places
      .map(({ id, votes }) => ({ id, votes: votes.get(party) ?? 0 }))
      .filter(({ votes }) => votes > 0);
    const division = divide({ tier: 'party-lists', within: party }, rules, lists, won, settle);
    for (const [district, range] of division.ranges) shares.get(district)?.set(party, range);
    return { party, ...division, unplaced: won[1] - total([...division.ranges.values()].map(([low]) => low)) };
  });

  const kept = new Map(
    places.map((place) => [place.id, withOverhang(facts, place, shares.get(place.id) ?? new Map())]),
  );
  const swingOf = (party: string): number => total([...kept.values()].map((each) => each.get(party)?.swing ?? 0));
  const districts: Finding['districts'] = new Map(
    [...kept].map(([id, holdings]) => [id, { holdings, account: { tied: 0, awaiting: 0, unfilled: 0 } }]),
  );
  return {
    account: reckon(
      house,
      [...kept.values()].flatMap((holdings) => [...holdings.values()]),
      total([national, ...parties].map(({ unfilled }) => unfilled)),
      total(parties.map(({ party, unplaced }) => Math.min(unplaced, swingOf(party)))),
      facts.votes.size === 0 && !facts.complete,
    ),
    districts,
    ties: [
      ...national.open.filter(({ among }) => among.some((party) => swingOf(party) > 0)),
      ...parties.flatMap(({ party, open }) => (swingOf(party) > 0 ? open : [])),
    ],
  };
};
