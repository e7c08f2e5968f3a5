import type { Formula } from '../rules.ts';
import { type Ratio, readRatio } from './ratio.ts';

/** How a method ranks claims. */
export interface Yardstick {
  /** The claim of `votes` to a seat beyond `held`. */
  claim(votes: bigint, held: number): Ratio;
  /** Every party with votes has a seat before any claim is heard. */
  seatsAll?: boolean;
  /** About how many seats a `share` of the votes wins, rising with `level`. Only a place to start from. */
  roughly(share: number, level: number): number;
  levels: [lowest: number, highest: number];
}

/** Undefined where a quota by itself overfills the house. Not for Balinski-Young, which has no fixed ranking. */
export function yardstickOf(formula: Formula, votes: readonly bigint[], house: number): Yardstick | undefined {
  const all = votes.reduce((a, b) => a + b, 0n);
  const divisors = (offset: number, claim: (v: bigint, n: bigint) => Ratio, seatsAll = false): Yardstick => ({
    claim: (v, held) => claim(v, BigInt(held)),
    seatsAll,
    roughly: (share, level) => Math.floor(share * level + offset),
    levels: [0, 4 * (house + votes.length)],
  });
  switch (formula.method) {
    case 'dhondt':
    case 'jefferson':
    case 'balinski-young':
    case 'quota':
      return divisors(0, (v, n) => [v, n + 1n]);
    case 'sainte-lague':
    case 'webster': {
      const [top, bottom] = readRatio(formula.firstDivisor) ?? [1n, 1n];
      return divisors(0.5, (v, n) => (n === 0n ? [v * bottom, top] : [v, 2n * n + 1n]));
    }
    case 'adams':
      return divisors(1, (v, n) => [v, n], true);
    case 'dean':
      return divisors(0.5, (v, n) => [v * (2n * n + 1n), n * (n + 1n)], true);
    case 'huntington-hill':
    case 'equal-proportions':
      return divisors(0.5, (v, n) => [v * v, n * (n + 1n)], true);
    case 'hamilton':
    case 'hare-niemeyer':
    case 'vinton':
    case 'largest-remainder': {
      const [top, bottom] = quotaOf(formula, all, BigInt(house));
      if (top === 0n || votes.reduce((seats, v) => seats + (v * bottom) / top, 0n) > house) return undefined;
      return {
        claim: (v, held) => [v * bottom - BigInt(held) * top, 1n],
        roughly: (share, level) => Math.floor((share * Number(all * bottom)) / Number(top) + level),
        levels: [-house, house + 1],
      };
    }
  }
}

function quotaOf({ quota = 'hare' }: Formula, votes: bigint, seats: bigint): Ratio {
  const quotas: Record<typeof quota, Ratio> = {
    hare: [votes, seats],
    droop: [votes / (seats + 1n) + 1n, 1n],
    'hagenbach-bischoff': [votes, seats + 1n],
    'hagenbach-bischoff-rounded': [(2n * votes + seats + 1n) / (2n * seats + 2n), 1n],
    imperiali: [votes, seats + 2n],
  };
  return quotas[quota];
}
