import type { Rules } from '../rules.ts';
import { across, type Cell, type Margin } from './grid.ts';
import { inverse, order, product, type Ratio } from './ratio.ts';

const halvesUp = ({ method }: Rules): bigint => (method === 'dhondt' || method === 'jefferson' ? 0n : 1n);

/** Holds each cell to its votes over its two divisors, rounded: to one value, or to two exactly on a boundary. */
export function roundByDivisors(rules: Rules, cells: readonly Cell[], divisorOf: (margin: Margin) => Ratio): void {
  for (const cell of cells) {
    const [top, bottom] = product(divisorOf(cell.party), divisorOf(cell.district));
    const shifted = 2n * BigInt(cell.votes) * bottom + halvesUp(rules) * top;
    cell.high = Number(shifted / (2n * top));
    cell.low = shifted % (2n * top) === 0n ? cell.high - 1 : cell.high;
  }
}

/**
 * For a table that meets its totals and has no published divisors. A table has divisors unless moving seats round
 * some loop would improve it, so such loops are carried out until none is left.
 */
export function findDivisors(rules: Rules, margins: readonly Margin[]): (margin: Margin) => Ratio {
  const limit = ({ votes }: Cell, nth: number): Ratio => [2n * BigInt(votes), 2n * BigInt(nth) - halvesUp(rules)];
  for (;;) {
    const level = new Map<Margin, Ratio>(margins.filter(({ isParty }) => isParty).map((party) => [party, [1n, 1n]]));
    const setBy = new Map<Margin, Cell>();
    let loop: Margin[] | undefined;
    for (let lowered = true; lowered && !loop; loop = loopIn(setBy)) {
      lowered = false;
      for (const from of margins) {
        const start = level.get(from);
        for (const cell of from.cells) {
          if (!start || (from.isParty && cell.seats === 0)) continue;
          const offered = product(start, from.isParty ? limit(cell, cell.seats) : inverse(limit(cell, cell.seats + 1)));
          const known = level.get(across(cell, from));
          if (known && order(offered, known) >= 0) continue;
          level.set(across(cell, from), offered);
          setBy.set(across(cell, from), cell);
          lowered = true;
        }
      }
    }
    const levelOf = (margin: Margin): Ratio => level.get(margin) ?? [1n, 1n];
    if (!loop) return (margin) => (margin.isParty ? inverse(levelOf(margin)) : levelOf(margin));
    for (const margin of loop) {
      const cell = setBy.get(margin);
      if (cell) cell.seats += margin.isParty ? 1 : -1;
    }
  }
}

function loopIn(setBy: ReadonlyMap<Margin, Cell>): Margin[] | undefined {
  const seen = new Set<Margin>();
  for (const start of setBy.keys()) {
    const trail: Margin[] = [];
    let at = start;
    for (let cell = setBy.get(at); cell && !seen.has(at); cell = setBy.get(at)) {
      seen.add(at);
      trail.push(at);
      at = across(cell, at);
    }
    if (trail.includes(at)) return trail.slice(trail.indexOf(at));
  }
  return undefined;
}
