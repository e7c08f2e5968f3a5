import { solve } from '../allocate.ts';
import { fraction, toNumber } from '../arithmetic/fraction.ts';
import { toContest } from '../exact/contest.ts';
import { readProblem, type Problem } from '../input/problem.ts';
import { perParty } from '../input/shape.ts';
import type { AllocateOptions, PerParty, Votes } from '../types.ts';
import { MarginFinder } from './finder.ts';

/** Only the party's own votes change, and only seats won outright count. Null where no change would do it. */
export interface Margin {
  /** The fewest added votes that win it another seat. */
  toGain: number | null;
  /** The fewest lost votes that cost it a seat, or leave one to a lot. */
  toLose: number | null;
}

/** How close each party is to one seat more and one fewer. Shares move by their finest decimal place. */
export function margins<V extends Votes>(votes: V, seats: number, options: AllocateOptions): PerParty<V, Margin> {
  const problem = readProblem(votes, seats, options);
  const found = measureEach(problem, (measure) => ({ toGain: measure('toGain'), toLose: measure('toLose') }));
  return perParty<V, Margin>(problem.names, found);
}

/** The `toGain` of `margins`, without the cost of `toLose`. */
export function votesToGain<V extends Votes>(
  votes: V,
  seats: number,
  options: AllocateOptions,
): PerParty<V, number | null> {
  const problem = readProblem(votes, seats, options);
  const found = measureEach(problem, (measure) => measure('toGain'));
  return perParty<V, number | null>(problem.names, found);
}

function measureEach<T>(problem: Problem, report: (measure: (margin: keyof Margin) => number | null) => T): T[] {
  const { seats } = solve(problem);
  const contest = toContest(problem);
  const finder = new MarginFinder(contest, problem.method);
  return contest.parties.map((party) =>
    report((margin) => {
      const units = finder[margin](party, seats[party.index] ?? 0);
      return units === undefined ? null : toNumber(fraction(units, contest.scale));
    }),
  );
}
