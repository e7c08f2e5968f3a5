import type { Fraction } from '../../apportion/arithmetic/fraction.ts';
import { ceilDivide } from '../../apportion/arithmetic/integers.ts';
import { divisorAt } from '../steps/quotients.ts';
import { sum } from '../steps/sums.ts';
import { type Bid, nextBids } from './bids.ts';
import { type Race, reseated, roomFor, type Runner } from './race.ts';

/**
 * A qualified list loses a seat when it falls under the thresholds, or its last quotient no longer beats the best
 * that a rival has left. Lost votes can also lift a rival over a threshold. The search goes on from there, with it.
 */
export function lossesIn(race: Race, next: readonly Bid[]): (own: Runner) => number | undefined {
  // Seats in an open tie would go to the rivals, so as many of their bids are met already.
  const tied = race.seats - sum(race.runners, ({ seats }) => seats);
  const admissions = [...new Set(race.runners.map(({ admission }) => admission))].sort((a, b) => a - b);
  const joinings = [...admissions.filter((votes) => votes > 0), Infinity];

  return (own) => {
    const out = Math.min(own.fall, Number(ceilDivide(own.weight, race.step)));
    // Two of the bids at most are its own.
    let best = next.slice(0, tied + 3).filter(({ runner }) => runner !== own)[tied];
    let least = 1;
    for (const joins of joinings) {
      const outbid =
        best && own.seats > own.floor ? Math.max(least, votesToSinkTo(race, own, best.quotient)) : Infinity;
      if (outbid < Math.min(out, joins)) return outbid;
      if (out <= joins) break;

      const rivals = race.runners.filter((rival) => rival !== own && rival.weight > 0n && rival.admission <= joins);
      [best] = nextBids(race, reseated(race, rivals, roomFor(race, own, rivals)));
      least = joins;
    }
    return own.seats > own.floorIfOut ? out : undefined;
  };
}

/** The least x with (weight − x · step) / divisor ≤ quotient, for the divisor of its last seat. */
function votesToSinkTo({ formula, step }: Race, { weight, seats }: Runner, { num, den }: Fraction): number {
  const divisor = divisorAt(formula, seats - 1);
  const ahead = weight * den * divisor.den - num * divisor.num;
  return ahead > 0n ? Number(ceilDivide(ahead, step * den * divisor.den)) : 0;
}
