export type Ratio = readonly [top: bigint, bottom: bigint];

/** Has the sign of a − b. */
export function order([aTop, aBottom]: Ratio, [bTop, bBottom]: Ratio): number {
  const difference = aTop * bBottom - bTop * aBottom;
  return difference > 0n ? 1 : difference < 0n ? -1 : 0;
}

export const product = (a: Ratio, b: Ratio): Ratio => [a[0] * b[0], a[1] * b[1]];
export const inverse = ([top, bottom]: Ratio): Ratio => [bottom, top];

/** Reads "12", "1.4", "1e-7" or "1/150"; undefined for anything else. */
export function readRatio(text: string | number | undefined): Ratio | undefined {
  const [, whole, decimals = '', power = '0', below = '1'] =
    /^(\d+)(?:\.(\d+))?(?:e-(\d+))?(?:\/([1-9]\d*))?$/.exec(String(text)) ?? [];
  if (whole === undefined) return undefined;
  return [BigInt(whole + decimals), BigInt(below) * 10n ** BigInt(decimals.length + Number(power))];
}

export function total(numbers: Iterable<number>): number {
  let all = 0;
  for (const n of numbers) all += n;
  return all;
}
