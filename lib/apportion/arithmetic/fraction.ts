/** An exact number. The denominator is positive; the fraction need not be in lowest terms. */
export interface Fraction {
  readonly num: bigint;
  readonly den: bigint;
}

export function fraction(num: bigint, den = 1n): Fraction {
  return { num, den };
}

/** The decimal that was written, over a power of ten: 0.1 is one tenth, not the double nearest to it. */
export function decimal(value: number): Fraction {
  if (Number.isInteger(value)) return fraction(BigInt(value));
  const [digits = '', exponent = '0'] = String(value).split('e');
  const [whole = '', decimals = ''] = digits.split('.');
  return fraction(BigInt(whole + decimals), 10n ** BigInt(decimals.length - Number(exponent)));
}

/** Negative, zero or positive, as `a` is below, equal to or above `b`. */
export function compare(a: Fraction, b: Fraction): number {
  const left = a.num * b.den;
  const right = b.num * a.den;
  return left < right ? -1 : left > right ? 1 : 0;
}

/** The nearest double. Goes through decimal digits, because either part alone may be too large for a double. */
export function toNumber({ num, den }: Fraction): number {
  if (den === 1n) return Number(num);
  const places = String(den).length + 20;
  return Number(`${(num * 10n ** BigInt(places)) / den}e-${places}`);
}
