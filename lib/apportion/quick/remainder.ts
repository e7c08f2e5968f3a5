import { TOLERANCE } from '../arithmetic/rounding-error.ts';
import type { RemainderMethod } from '../quotas.ts';
import { MOST_GUESSES, nextGuess } from './guesses.ts';
import { roundDown } from './rounding.ts';

/**
 * Adding the same `lift` to every exact quota carries the largest remainders over to the next seat, with no sorting.
 * This looks for a lift that fills the house, and proves the seats by showing that a slightly larger one does too.
 */
export function quickRemainder(
  votes: readonly number[],
  total: number,
  house: number,
  method: RemainderMethod,
): number[] | undefined {
  if (method.halves !== undefined) return undefined;
  const parties = votes.length;
  const seats = new Array<number>(parties);
  const quotas = house + method.extraSeats;
  const rate = quotas / total;
  // Each addition that went into the total may have rounded.
  const error = quotas * (TOLERANCE + 4 * parties * Number.EPSILON);
  let tooLow = 0;
  let tooHigh = 1;
  let lift = 0.5;

  for (let guesses = 0; guesses < MOST_GUESSES && lift + error < 1; guesses++) {
    const missing = house - roundDown(votes, rate, lift, seats);
    if (missing === 0) return roundDown(votes, rate, lift + error, seats) === house ? seats : undefined;
    if (missing > 0) tooLow = lift;
    else tooHigh = lift;
    lift = nextGuess(lift + missing / parties, tooLow, tooHigh, guesses);
  }
  return undefined;
}
