import { hasPlainQuotients } from '../methods.ts';
import { alliancesIn, minSeatsOf } from '../steps/lists.ts';
import type { Poll } from '../steps/poll.ts';
import type { DistrictSeating, Seating } from '../steps/seating.ts';
import { exactly } from '../steps/share.ts';
import { add, least, sum } from '../steps/sums.ts';
import { type Gate, gateOf } from '../steps/thresholds.ts';
import { allowsReturn } from '../systems/levelling/house.ts';
import { levellingGate } from '../systems/levelling/index.ts';
import { crossingsOf, dependsOnPlace } from './crossings.ts';
import { type Race, type Runner, UNHINDERED } from './race.ts';

/** The sharing of a district's own seats. None where a seat was returned, since the quotients then mislead. */
export function districtRace(
  poll: Poll,
  gate: Gate,
  { district, firstSharing, cells }: DistrictSeating,
): Race | undefined {
  if (!firstSharing || district.valid === 0 || [...cells.values()].some(({ returned }) => returned)) return undefined;
  const { rules } = poll;
  const { lists, seats } = firstSharing;
  if (sum(lists.keys(), (id) => minSeatsOf(rules, id)) > seats) return undefined;
  const crossings = crossingsOf(poll, gate, district);

  // A party that has yet to qualify would join its alliance, where its own seats are another matter.
  const allied = new Set(alliancesIn(rules, district.id).flatMap(({ parties }) => parties));
  const outside = [...district.votes.keys()].filter((id) => !lists.has(id) && !allied.has(id));
  const allyJoins = least(allied, (id) => (district.votes.has(id) && crossings(id).admission) || Infinity);

  const runners = [...lists.keys(), ...outside].map((id): Runner => {
    const members = id.split('+');
    const isAlliance = members.length > 1;
    const floor = minSeatsOf(rules, id);
    const { seats, most, byLot } = lists.get(id) ?? exactly(0);
    const { entry, admission, fall, exit } = isAlliance
      ? { ...UNHINDERED, exit: least(members, (party) => crossings(party).exit) }
      : crossings(id);
    const weight = BigInt(sum(members, (party) => district.votes.get(party) ?? 0));
    return { id, seats, most, byLot, weight, floor, floorIfOut: floor, entry, admission, fall, exit, isAlliance };
  });
  return { formula: rules, seats, runners, step: 1n, unforeseen: () => allyJoins };
}

/** The sharing of the whole house. In a levelling system, district seats are taken as they stand. */
export function nationalRace(poll: Poll, gate: Gate, { nationalSharing, districts }: Seating): Race | undefined {
  const { rules } = poll;
  const { levelling } = rules;
  if (!nationalSharing || (levelling && !hasPlainQuotients(rules))) return undefined;
  const house = levelling ? levellingGate(poll) : gate;
  const crossings = crossingsOf(poll, house);

  const won = new Map<string, number>();
  const kept = new Map<string, number>();
  for (const { district, firstSharing } of districts) {
    for (const [party, { seats }] of firstSharing?.lists ?? []) {
      add(won, party, seats);
      if (levelling && !allowsReturn(levelling, district)) add(kept, party, seats);
    }
  }
  const runners = [...poll.weights].map(([id, weight]): Runner => ({
    ...(nationalSharing.lists.get(id) ?? exactly(0)),
    id,
    weight,
    floor: kept.get(id) ?? 0,
    floorIfOut: won.get(id) ?? 0,
    ...crossings(id),
    isAlliance: false,
  }));
  return {
    formula: rules,
    seats: nationalSharing.seats,
    runners,
    step: poll.voterWeight,
    unforeseen: reliance(poll, house),
  };
}

/** The lost votes from which a party would rely on a threshold that it keeps or loses by where it loses them. */
function reliance(poll: Poll, gate: Gate): Race['unforeseen'] {
  const countrywide = gate.thresholds.filter((threshold) => !dependsOnPlace(threshold, poll));
  if (countrywide.length === gate.thresholds.length) return undefined;
  if (countrywide.length === 0) return (party) => (gate.needsNone(party) ? Infinity : 0);
  const crossings = crossingsOf(poll, gateOf(poll, countrywide));
  return (party) => crossings(party).fall;
}
