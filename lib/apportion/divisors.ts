import { decimal, fraction, type Fraction } from './arithmetic/fraction.ts';

/**
 * A divisor method gives the next seat to the highest v / d(n). Here every d(n) is scaled to lie between n and n + 1,
 * so that it is also the point at which votes ÷ common divisor rounds up: Sainte-Laguë's 1, 3, 5 are ½, 1½, 2½.
 */
export interface DivisorMethod {
  readonly family: 'divisor';
  /** Which mean of n and n + 1 is d(n). */
  readonly mean: 'weighted' | 'harmonic' | 'geometric';
  /** d(n) − n for a weighted mean; what that tends to for the others. */
  readonly offset: 0 | 0.5 | 1;
  /** Twice d(0), which is how laws state it for Sainte-Laguë. */
  readonly firstDivisor: number;
  /** d(n) is n + `offset` from n = 0 on, and never 0, which lets the busiest loops skip every special case. */
  readonly isPlain: boolean;
}

export function divisorMethod(
  mean: DivisorMethod['mean'],
  offset: DivisorMethod['offset'],
  firstDivisor: number,
): DivisorMethod {
  return { family: 'divisor', mean, offset, firstDivisor, isPlain: offset > 0 && firstDivisor === 2 * offset };
}

/** With d(0) = 0, a single vote outbids any second seat. */
export function seatsEveryParty(method: DivisorMethod): boolean {
  return method.firstDivisor === 0;
}

/** d(n) in floating point. */
export function divisor(method: DivisorMethod, n: number): number {
  if (n === 0) return method.firstDivisor / 2;
  if (method.mean === 'weighted') return n + method.offset;
  return method.mean === 'harmonic' ? (n * (n + 1)) / (n + 0.5) : Math.sqrt(n * (n + 1));
}

/** d(n)², exactly. Squares rank as their roots do, and rid Huntington-Hill of its irrational numbers. */
export function squaredDivisor(method: DivisorMethod, held: number): Fraction {
  const n = BigInt(held);
  if (held === 0) {
    const { num, den } = decimal(method.firstDivisor);
    return square(num, 2n * den);
  }
  if (method.mean === 'weighted') return square(2n * n + BigInt(2 * method.offset), 2n);
  return method.mean === 'harmonic' ? square(2n * n * (n + 1n), 2n * n + 1n) : fraction(n * (n + 1n));
}

/** How many d(n) are at or below `share`: the seats of a party with votes, where votes ÷ common divisor is `share`. */
export function roundShare(method: DivisorMethod, share: number): number {
  if (share < method.firstDivisor / 2) return 0;
  if (method.mean === 'weighted') return Math.max(1, Math.floor(share + (1 - method.offset)));
  const whole = Math.floor(share);
  return share >= divisor(method, whole) ? whole + 1 : whole;
}

function square(num: bigint, den: bigint): Fraction {
  return fraction(num * num, den * den);
}
