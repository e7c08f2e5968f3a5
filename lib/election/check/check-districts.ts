import type { SeatAccount } from '../seat-table.ts';
import { checkQuotaMethod } from './check-quota-method.ts';
import { divide, type Division, type Range, runnersOf, type Settle, type Tie } from './draws.ts';
import type { Facts, Place } from './facts.ts';
import { type Finding, type Kept, reckon, type SystemCheck, withOverhang } from './finding.ts';
import { total } from './ratio.ts';
import type { Runner } from './recount.ts';

export const checkDistricts: SystemCheck = (facts, settle, table, objections) => {
  const { rules, places } = facts;
  const house = rules.seats ?? 0;
  const byVotes = places.map(({ id, valid }) => ({ id, votes: valid }));
  const sizes =
    rules.districtSeats && divide({ tier: 'district-seats' }, rules.districtSeats, byVotes, [house, house], settle);

  const ties = [...(sizes?.open ?? [])];
  const districts: Finding['districts'] = new Map();
  const capped = rules.method === 'balinski-young' || rules.method === 'quota';
  for (const place of places) {
    const size = sizes?.ranges.get(place.id) ?? [place.seats, place.seats];
    const verified = capped
      ? checkQuotaMethod(rules, place, entrants(facts, place), table, settle, objections)
      : undefined;
    const found = districtFinding(facts, place, size, settle, verified);
    districts.set(place.id, found);
    ties.push(...found.ties);
  }

  const all = (key: keyof SeatAccount): number =>
    total([...districts.values()].map(({ account }) => account[key] ?? 0));
  const unsized = { tied: total(sizes?.open.map(({ seats }) => seats) ?? []), empty: sizes?.unfilled ?? 0 };
  const silent = facts.votes.size === 0 && !facts.complete;
  const account = {
    tied: all('tied') + unsized.tied,
    awaiting: all('awaiting') + (silent ? unsized.empty : 0),
    unfilled: all('unfilled') + (silent ? 0 : unsized.empty),
  };
  return { account, districts, ties };
};

function entrants(facts: Facts, place: Place): Runner[] {
  const { minSeats } = facts.rules;
  const qualified = new Map([...place.votes].filter(([party]) => facts.qualifies(party, place)));
  if (minSeats === undefined || place.valid === 0) return runnersOf(qualified);
  const minOf = (party: string): number => (typeof minSeats === 'number' ? minSeats : (minSeats[party] ?? 0));
  return facts.parties.map((id) => ({ id, votes: qualified.get(id) ?? 0, min: minOf(id) }));
}

/** One district's own seats. `verified` stands in for the sharing among lists. */
export function districtFinding(
  facts: Facts,
  place: Place,
  size: Range,
  settle: Settle,
  verified?: Division,
): { holdings: Map<string, Kept>; account: SeatAccount; ties: Tie[] } {
  const { rules } = facts;
  const runners = entrants(facts, place);
  const alliances = (rules.alliances ?? [])
    .filter(({ districts }) => !districts || districts.includes(place.id))
    .map(({ parties }) => runners.filter(({ id }) => parties.includes(id)))
    .filter((members) => members.length > 1)
    .map((members) => {
      const votes = total(members.map((member) => Number(member.votes)));
      return { id: members.map(({ id }) => id).join('+'), votes, members };
    });
  const single = runners.filter((runner) => !alliances.some(({ members }) => members.includes(runner)));

  const lists =
    verified ?? divide({ tier: 'district', within: place.id }, rules, [...single, ...alliances], size, settle);
  const steps = [lists];
  for (const { id, members } of alliances) {
    const won = lists.ranges.get(id) ?? [0, 0];
    lists.ranges.delete(id);
    steps.push(
      divide({ tier: 'alliance', within: place.id }, rules, members, won, size[0] === size[1] ? settle : undefined),
    );
  }

  const holdings = withOverhang(facts, place, new Map(steps.flatMap(({ ranges }) => [...ranges])));
  const kept = [...holdings.values()];
  const vacant = total(steps.map(({ unfilled }) => unfilled));
  const decides = ({ among }: Tie): boolean =>
    among.some((list) => list.split('+').some((id) => holdings.get(id)?.swing));
  return {
    holdings,
    account: reckon(size[0], kept, vacant, total(kept.map(({ swing }) => swing)), place.silent),
    ties: steps.flatMap(({ open }) => open).filter(decides),
  };
}
