import { clearlyAbove, TINY } from '../arithmetic/rounding-error.ts';
import { divisor, roundShare, type DivisorMethod } from '../divisors.ts';

/** Well short of where a count of seats could round. */
const LARGEST_HOUSE = 2 ** 48;
const MOST_JUMPS = 8;
const NEAR_ENOUGH = 2;
/** Each step looks at every party, so past this many the exact allocator's heap is the better tool. */
const MOST_STEPS = 64;

/** Jumps to a common divisor that nearly fills the house, then gives or takes back the last seats one by one. */
export function quickDivisor(
  votes: readonly number[],
  total: number,
  house: number,
  method: DivisorMethod,
): number[] | undefined {
  if (house > LARGEST_HOUSE || (method.firstDivisor > 0 && method.firstDivisor < TINY)) return undefined;
  const seats = new Array<number>(votes.length);
  // Rounding costs the average party offset − ½ of a seat.
  let aim = Math.max(house / 2, house + votes.length * (method.offset - 0.5));
  let left = house - roundShares(votes, aim / total, method, seats);
  for (let jump = 0; jump < MOST_JUMPS && Math.abs(left) > NEAR_ENOUGH; jump++) {
    aim = Math.max(aim / 2, aim + left);
    left = house - roundShares(votes, aim / total, method, seats);
  }
  if (Math.abs(left) > MOST_STEPS) return undefined;
  const proved = left >= 0 ? give(left, total / aim, votes, method, seats) : takeBack(-left, votes, method, seats);
  return proved ? seats : undefined;
}

function roundShares(votes: readonly number[], seatsPerVote: number, method: DivisorMethod, seats: number[]): number {
  let given = 0;
  for (let party = 0; party < votes.length; party++) {
    const amount = votes[party] ?? 0;
    const held = amount === 0 ? 0 : roundShare(method, amount * seatsPerVote);
    seats[party] = held;
    given += held;
  }
  return given;
}

/** True if the last seat given clearly beats the best claim left. The seats held so far reach `commonDivisor`. */
function give(
  count: number,
  commonDivisor: number,
  votes: readonly number[],
  method: DivisorMethod,
  seats: number[],
): boolean {
  let lastGiven = commonDivisor;
  for (let given = 0; ; given++) {
    let winner = 0;
    let highest = 0;
    for (let party = 0; party < votes.length; party++) {
      const quotient = (votes[party] ?? 0) / divisor(method, seats[party] ?? 0);
      if (quotient > highest) {
        highest = quotient;
        winner = party;
      }
    }
    if (given === count) return clearlyAbove(lastGiven, highest);
    seats[winner] = (seats[winner] ?? 0) + 1;
    lastGiven = highest;
  }
}

/** True if the weakest seat left clearly beats the last one taken back. */
function takeBack(count: number, votes: readonly number[], method: DivisorMethod, seats: number[]): boolean {
  let lastTaken = 0;
  for (let taken = 0; ; taken++) {
    let loser = 0;
    let lowest = Infinity;
    for (let party = 0; party < votes.length; party++) {
      const held = seats[party] ?? 0;
      const quotient = held === 0 ? Infinity : (votes[party] ?? 0) / divisor(method, held - 1);
      if (quotient < lowest) {
        lowest = quotient;
        loser = party;
      }
    }
    if (taken === count) return clearlyAbove(lowest, lastTaken);
    // Only first seats are left, and they cannot be taken back.
    if (lowest === Infinity) return false;
    seats[loser] = (seats[loser] ?? 0) - 1;
    lastTaken = lowest;
  }
}
