import type { Rules } from '../rules.ts';

export function alliancesIn({ alliances = [] }: Rules, district: string): NonNullable<Rules['alliances']> {
  return alliances.filter(({ districts }) => districts?.includes(district) ?? true);
}

/**
 * The lists that `parties` form in a district, each with its members' votes. Allied parties stand as one list, named
 * "a+b", which no party's id can be.
 */
export function formLists(
  rules: Rules,
  district: string,
  votes: ReadonlyMap<string, number>,
): Map<string, ReadonlyMap<string, number>> {
  const alliances = alliancesIn(rules, district);
  const allianceOf = new Map(alliances.flatMap((alliance) => alliance.parties.map((party) => [party, alliance])));
  const groups = new Map<unknown, Map<string, number>>();
  for (const [party, n] of votes) {
    const key = allianceOf.get(party) ?? party;
    groups.set(key, (groups.get(key) ?? new Map<string, number>()).set(party, n));
  }
  return new Map([...groups.values()].map((members) => [[...members.keys()].join('+'), members]));
}

export function listVotes(lists: ReadonlyMap<string, ReadonlyMap<string, number>>): Map<string, number> {
  return new Map([...lists].map(([list, members]) => [list, [...members.values()].reduce((a, b) => a + b, 0)]));
}

/** A party's minimum holds whatever its votes, as in the library. */
export function minSeatsOf({ minSeats }: Rules, party: string): number {
  return typeof minSeats === 'object' ? (minSeats[party] ?? 0) : (minSeats ?? 0);
}
