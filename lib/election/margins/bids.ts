import { compare, type Fraction } from '../../apportion/arithmetic/fraction.ts';
import { quotientAt } from '../steps/quotients.ts';
import type { Race, Runner } from './race.ts';

export interface Bid {
  runner: Runner;
  quotient: Fraction;
}

/** The quotients on which lists hold, or tie for, their last seats; the lowest first. */
export function lastBids({ formula }: Race, runners: readonly Runner[]): Bid[] {
  return runners
    .filter(({ most, floor }) => most > floor)
    .map((runner) => ({ runner, quotient: quotientAt(formula, runner.weight, runner.most - 1) }))
    .sort((a, b) => compare(a.quotient, b.quotient));
}

/** The quotients for each list's next seat and, where it ties for that, for the one after; the highest first. */
export function nextBids({ formula }: Race, runners: readonly Runner[]): Bid[] {
  const bid = (runner: Runner, held: number): Bid => ({ runner, quotient: quotientAt(formula, runner.weight, held) });
  return [
    ...runners.map((runner) => bid(runner, runner.seats)),
    ...runners.filter(({ seats, most }) => most > seats).map((runner) => bid(runner, runner.most)),
  ].sort((a, b) => compare(b.quotient, a.quotient));
}

/** The lists whose bids equal the first. */
export function leaders(bids: readonly Bid[]): string[] {
  const [first] = bids;
  return bids.filter(({ quotient }) => first && compare(quotient, first.quotient) === 0).map(({ runner }) => runner.id);
}
