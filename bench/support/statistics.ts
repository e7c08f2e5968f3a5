export function percentile(values: number[], percent: number): number {
  return values.toSorted((a, b) => a - b)[Math.ceil((values.length * percent) / 100) - 1];
}

export const median = (values: number[]): number => percentile(values, 50);

export async function millisecondsOf(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

export function report(measure: string, figure: number, target: string, detail: string): void {
  console.log(`${measure.padEnd(52)}${figure.toFixed(2).padStart(8)}   ${`(${target})`.padEnd(17)}${detail}`);
}
