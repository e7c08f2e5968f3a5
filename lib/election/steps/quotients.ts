import { decimal, fraction, type Fraction } from '../../apportion/arithmetic/fraction.ts';
import { methodOf } from '../methods.ts';
import type { Formula } from '../rules.ts';

/** What a party that holds `held` seats has its votes divided by, under D'Hondt or Sainte-Laguë. */
export function divisorAt(formula: Formula, held: number): Fraction {
  if (methodOf(formula) === 'dhondt') return fraction(BigInt(held + 1));
  return held === 0 ? decimal(formula.firstDivisor ?? 1) : fraction(BigInt(2 * held + 1));
}

/** A party's claim to its next seat. */
export function quotientAt(formula: Formula, votes: number | bigint, held: number): Fraction {
  const { num, den } = divisorAt(formula, held);
  return fraction(BigInt(votes) * den, num);
}

export const times = (a: Fraction, b: Fraction): Fraction => fraction(a.num * b.num, a.den * b.den);
export const over = (a: Fraction, b: Fraction): Fraction => fraction(a.num * b.den, a.den * b.num);

export function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return a;
}

export function reduced({ num, den }: Fraction): Fraction {
  const common = gcd(num, den);
  return fraction(num / common, den / common);
}
