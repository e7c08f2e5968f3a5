/** A tie has no setting that fills the house, and is given up on after this many. */
export const MOST_GUESSES = 48;

const MOST_JUMPS = 8;

/** Jumps by the seats still missing while that makes headway, and otherwise halves the range that is left. */
export function nextGuess(jump: number, tooLow: number, tooHigh: number, guesses: number): number {
  return guesses < MOST_JUMPS && jump > tooLow && jump < tooHigh ? jump : (tooLow + tooHigh) / 2;
}
