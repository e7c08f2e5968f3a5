import { roundShare, type DivisorMethod } from '../divisors.ts';

/** Keeps every share within 32 bits, where `| 0` is the floor, and a good deal faster than `Math.floor`. */
export const LARGEST_HOUSE = 2 ** 29;

/** Sets each party's seats to ⌊votes × rate + lift⌋, and returns their sum. Most of the time is spent here. */
export function roundDown(votes: readonly number[], rate: number, lift: number, seats: number[]): number {
  let given = 0;
  for (let party = 0; party < votes.length; party++) {
    const held = ((votes[party] ?? 0) * rate + lift) | 0;
    seats[party] = held;
    given += held;
  }
  return given;
}

/** Sets each party's seats to votes × rate, rounded the method's way, and returns their sum. */
export function roundByMethod(votes: readonly number[], rate: number, method: DivisorMethod, seats: number[]): number {
  return method.isPlain ? roundDown(votes, rate, 1 - method.offset, seats) : roundEach(votes, rate, method, seats);
}

function roundEach(votes: readonly number[], rate: number, method: DivisorMethod, seats: number[]): number {
  let given = 0;
  for (let party = 0; party < votes.length; party++) {
    const amount = votes[party] ?? 0;
    const held = amount === 0 ? 0 : roundShare(method, amount * rate) | 0;
    seats[party] = held;
    given += held;
  }
  return given;
}
