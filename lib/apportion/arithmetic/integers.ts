export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

export function clamp(value: number, min: number, max: number): number {
  return Math.max(min, Math.min(max, value));
}

export function smaller(a: bigint, b: bigint): bigint {
  return a < b ? a : b;
}

export function larger(a: bigint, b: bigint): bigint {
  return a > b ? a : b;
}

/** BigInt's own division rounds toward zero. The divisor is positive. */
export function floorDivide(dividend: bigint, divisor: bigint): bigint {
  return dividend >= 0n ? dividend / divisor : (dividend - divisor + 1n) / divisor;
}

export function ceilDivide(dividend: bigint, divisor: bigint): bigint {
  return -floorDivide(-dividend, divisor);
}

/** ⌊√value⌋, by Newton's method from above. */
export function floorSquareRoot(value: bigint): bigint {
  let root = 1n << BigInt(2 * value.toString(16).length);
  while (root * root > value) root = (root + value / root) / 2n;
  return root;
}
