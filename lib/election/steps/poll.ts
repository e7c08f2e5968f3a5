import type { Definition, District } from '../definition.ts';
import { type Count, NO_FIGURES } from '../figures.ts';
import type { Rules } from '../rules.ts';
import { votesPerVoter } from '../votes-per-voter.ts';
import { gcd } from './quotients.ts';
import { add, only, sum } from './sums.ts';

/** Figures by party id, in the order of the definition, and without the zeros. */
export type ByParty = ReadonlyMap<string, number>;

export interface DistrictPoll {
  id: string;
  district: District;
  votes: ByParty;
  constituencySeats: ByParty;
  valid: number;
  blank: number;
  /** The definition's, or else the tallies'; 0 where neither states one. */
  electorate: number;
  complete: boolean;
  votesPerVoter: number;
  /** What one vote here weighs nationally. */
  weight: bigint;
  /** The most votes that can still come. */
  outstanding: number;
}

/** A count, laid out for the rules to read. */
export interface Poll {
  rules: Rules;
  parties: readonly string[];
  districts: readonly DistrictPoll[];
  votes: ByParty;
  constituencySeats: ByParty;
  /** National votes, weighted so that every voter counts the same, in whole numbers. */
  weights: ReadonlyMap<string, bigint>;
  /** What one voter weighs: 1, unless voters have different numbers of votes. */
  voterWeight: bigint;
  complete: boolean;
}

export function readPoll(definition: Definition, count: Count): Poll {
  const { rules } = definition;
  const parties = definition.parties.map(({ id }) => id);
  const position = new Map(parties.map((id, index) => [id, index]));
  const inOrder = (figures: Record<string, number>): ByParty =>
    new Map(
      Object.entries(figures)
        .filter(([party, n]) => n > 0 && position.has(party))
        .sort(([a], [b]) => (position.get(a) ?? 0) - (position.get(b) ?? 0)),
    );
  const voterWeight = definition.districts
    .map((district) => BigInt(votesPerVoter(rules, district)))
    .reduce((multiple, n) => (multiple * n) / gcd(multiple, n), 1n);

  const districts = definition.districts.map((district): DistrictPoll => {
    const figures = count.get(district.id) ?? { ...NO_FIGURES, complete: false };
    const { blank, invalid, electorate, complete } = figures;
    const votes = inOrder(figures.votes);
    const valid = sum(votes.values(), (n) => n);
    const perVoter = votesPerVoter(rules, district);
    const room = ((district.electorate ?? 0) - blank - invalid) * perVoter - valid;
    return {
      id: district.id,
      district,
      votes,
      constituencySeats: inOrder(figures.constituencySeats),
      valid,
      blank,
      electorate: district.electorate || electorate,
      complete,
      votesPerVoter: perVoter,
      weight: voterWeight / BigInt(perVoter),
      // An electorate that the count has already passed is evidently no bound.
      outstanding: complete ? 0 : district.electorate && room >= 0 ? room : Infinity,
    };
  });

  const votes = new Map(parties.map((id) => [id, 0]));
  const weights = new Map(parties.map((id) => [id, 0n]));
  const constituencySeats = new Map<string, number>();
  for (const district of districts) {
    for (const [party, n] of district.votes) {
      add(votes, party, n);
      weights.set(party, (weights.get(party) ?? 0n) + BigInt(n) * district.weight);
    }
    for (const [party, n] of district.constituencySeats) add(constituencySeats, party, n);
  }
  const hasVotes = (party: string): boolean => votes.get(party) !== 0;
  return {
    rules,
    parties,
    districts,
    votes: only(votes, hasVotes),
    weights: only(weights, hasVotes),
    constituencySeats,
    voterWeight,
    complete: districts.every(({ complete }) => complete),
  };
}

/** Seats wait for votes until some come, or until it is known that none will. */
export function awaitsVotes({ votes, complete }: Poll | DistrictPoll): boolean {
  return votes.size === 0 && !complete;
}

/** A party's votes by district id, where it has any. */
export function listsOf(poll: Poll, party: string): Map<string, number> {
  const lists = new Map<string, number>();
  for (const { id, votes } of poll.districts) if (votes.has(party)) lists.set(id, votes.get(party) ?? 0);
  return lists;
}
