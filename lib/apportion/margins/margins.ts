import { solve } from '../allocate.ts';
import { fraction, toNumber } from '../arithmetic/fraction.ts';
import { toContest } from '../exact/contest.ts';
import { readProblem } from '../input/problem.ts';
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
  const held = solve(problem).seats;
  const contest = toContest(problem);
  const finder = new MarginFinder(contest, problem.method);
  const inVotes = (units?: bigint): number | null =>
    units === undefined ? null : toNumber(fraction(units, contest.scale));
  const found = contest.parties.map((party) => ({
    toGain: inVotes(finder.toGain(party, held[party.index] ?? 0)),
    toLose: inVotes(finder.toLose(party, held[party.index] ?? 0)),
  }));
  return perParty<V, Margin>(problem.names, found);
}
