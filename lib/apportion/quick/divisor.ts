import { TINY, TOLERANCE } from '../arithmetic/rounding-error.ts';
import type { DivisorMethod } from '../divisors.ts';
import { MOST_GUESSES, nextGuess } from './guesses.ts';
import { roundByMethod } from './rounding.ts';

/**
 * Looks for the `aim` whose proportional shares, once rounded, fill the house. If a slightly larger one fills it too,
 * no share lies within rounding error of a boundary in between, and that proves the seats.
 */
export function quickDivisor(
  votes: readonly number[],
  total: number,
  house: number,
  method: DivisorMethod,
): number[] | undefined {
  if (method.firstDivisor > 0 && method.firstDivisor < TINY) return undefined;
  const parties = votes.length;
  const seats = new Array<number>(parties);
  let tooLow = 0;
  let tooHigh = house + 2 * parties;
  // Rounding costs the average party offset − ½ of a seat, or less where many have no seat to lose.
  let aim = house + ((method.offset - 0.5) * parties * house) / (house + parties / 2);

  for (let guesses = 0; guesses < MOST_GUESSES; guesses++) {
    const rate = aim / total;
    const missing = house - roundByMethod(votes, rate, method, seats);
    if (missing === 0) return roundByMethod(votes, rate * (1 + TOLERANCE), method, seats) === house ? seats : undefined;
    if (missing > 0) tooLow = aim;
    else tooHigh = aim;
    aim = nextGuess(aim + missing, tooLow, tooHigh, guesses);
  }
  return undefined;
}
