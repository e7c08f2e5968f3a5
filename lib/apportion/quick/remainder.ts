import { TOLERANCE } from '../arithmetic/rounding-error.ts';
import type { RemainderMethod } from '../quotas.ts';

const MOST_JUMPS = 16;
const NEAR_ENOUGH = 2;
const MOST_STEPS = 64;

/**
 * Giving the spare seats to the largest remainders is rounding every exact quota up from one common point.
 * This jumps to a point that nearly fills the house, and then moves it past one remainder at a time, with no sorting.
 */
export function quickRemainder(
  votes: readonly number[],
  total: number,
  house: number,
  method: RemainderMethod,
): number[] | undefined {
  if (method.halves !== undefined) return undefined;
  const quotas = house + method.extraSeats;
  const perVote = quotas / total;
  // Each addition that went into the total may have rounded.
  const error = quotas * (TOLERANCE + 2 * votes.length * Number.EPSILON);
  const seats = new Array<number>(votes.length);

  let point = 0.5;
  for (let round = 0; round < MOST_JUMPS + MOST_STEPS; round++) {
    let left = house;
    let lowestUp = 1;
    let highestDown = 0;
    for (let party = 0; party < votes.length; party++) {
      const exactQuota = (votes[party] ?? 0) * perVote;
      const whole = Math.floor(exactQuota);
      const remainder = exactQuota - whole;
      const up = remainder > point;
      if (up) lowestUp = Math.min(lowestUp, remainder);
      else highestDown = Math.max(highestDown, remainder);
      const held = up ? whole + 1 : whole;
      seats[party] = held;
      left -= held;
    }
    if (left === 0) return lowestUp - highestDown > error ? seats : undefined;
    if (round < MOST_JUMPS && Math.abs(left) > NEAR_ENOUGH)
      point = Math.min(1, Math.max(0, point - left / votes.length));
    else point = left > 0 ? highestDown - error : lowestUp;
    if (point < 0) return undefined;
  }
  return undefined;
}
