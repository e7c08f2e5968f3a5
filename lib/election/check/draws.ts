import type { Formula } from '../rules.ts';
import type { ElectionTie, SeatTable } from '../seat-table.ts';
import { recount, type Runner } from './recount.ts';

/** What makes a tie the tie that it is. */
export type Tie = Pick<ElectionTie, 'tier' | 'step' | 'within' | 'among' | 'seats' | 'outcomes'>;

/** The winners of a tie, if it is settled. Those of an outcome are written "party/district". */
export type Settle = (tie: Tie) => readonly string[] | undefined;

export const UNSETTLED: Settle = () => undefined;

export const outcomesOf = ({ outcomes }: Tie): string[][] | undefined =>
  outcomes?.map((awards) => awards.map(({ party, district }) => [party, district].filter(Boolean).join('/')));

export function keyOf(tie: Tie): string {
  const outcomes = outcomesOf(tie)?.map((winners) => winners.toSorted().join());
  const awards = tie.outcomes?.every((each) => each.every(({ seats }) => seats === 1));
  return JSON.stringify([tie.tier, tie.step, tie.within, tie.among.toSorted(), tie.seats, outcomes?.sort(), awards]);
}

export function inWords({ tier, within, among, seats }: Tie): string {
  return `the ${tier} tie${within ? ` in "${within}"` : ''} among ${among.slice(0, 8).join(', ')} for ${seats}`;
}

/** The table's lots, each with the tie that it is said to settle. `unmet` are those whose tie has not come up. */
export function readLots(table: SeatTable, objections: string[]): { settle: Settle; unmet: Map<string, Tie> } {
  const winners = new Map<string, readonly string[]>();
  const unmet = new Map<string, Tie>();
  if (table.lots.length !== (table.drawn ?? []).length) objections.push('The lots and the drawn ties do not pair off.');
  for (const lot of table.lots) {
    const tie = table.drawn?.find(({ id }) => id === lot.tie);
    const named = tie?.outcomes ? outcomesOf(tie)?.[lot.outcome ?? -1] : lot.winners;
    const fits = tie?.outcomes ?? tie?.among.filter((id) => named?.includes(id)).length === tie?.seats;
    if (tie && named?.length === tie.seats && fits) {
      winners.set(keyOf(tie), named);
      unmet.set(keyOf(tie), tie);
    } else objections.push(`The lot for "${lot.tie}" does not fit a drawn tie.`);
  }
  const settle: Settle = (tie) => {
    if (winners.size === 0) return undefined;
    unmet.delete(keyOf(tie));
    return winners.get(keyOf(tie));
  };
  return { settle, unmet };
}

/** The fewest and the most seats that a contender can have. */
export type Range = readonly [low: number, high: number];

export interface Division {
  ranges: Map<string, Range>;
  open: Tie[];
  unfilled: number;
}

/** One step of the rules, with a number of seats that may itself hang on an earlier tie. */
export function divide(
  where: Pick<Tie, 'tier' | 'step' | 'within'>,
  formula: Formula,
  runners: readonly Runner[],
  [fewest, most]: Range,
  settle: Settle | undefined,
): Division {
  const division: Division = { ranges: new Map(), open: [], unfilled: Infinity };
  for (let house = fewest; house <= most; house++) {
    const { seats, tie, unfilled } = recount(formula, runners, house);
    const arisen = tie && settle && fewest === most ? { ...where, ...tie } : undefined;
    const winners = arisen && settle?.(arisen);
    if (arisen && !winners) division.open.push(arisen);
    const hopeful = new Set(winners ?? tie?.among);
    for (const [id, outright] of seats) {
      const high = outright + (hopeful.has(id) ? 1 : 0);
      const low = winners ? high : outright;
      const before = division.ranges.get(id) ?? [low, high];
      division.ranges.set(id, [Math.min(before[0], low), Math.max(before[1], high)]);
    }
    division.unfilled = Math.min(division.unfilled, unfilled);
  }
  return division;
}

export const runnersOf = (votes: Iterable<readonly [string, number | bigint]>): Runner[] =>
  [...votes].map(([id, n]) => ({ id, votes: n }));

/** Every choice of `size` from `items`, or undefined if there are more than `limit`. */
export function subsets<T>(items: readonly T[], size: number, limit: number): T[][] | undefined {
  let ways = 1;
  for (let i = 1; i <= size; i++) ways = (ways * (items.length - size + i)) / i;
  if (ways > limit) return undefined;
  let partial: T[][] = [[]];
  for (const [index, item] of items.entries()) {
    const later = items.length - index - 1;
    partial = partial.flatMap((some) =>
      [[...some, item], some].filter(({ length: n }) => n <= size && n + later >= size),
    );
  }
  return partial;
}

/** The documented bound on how many outcomes of open ties a table works through. */
export const OUTCOME_LIMIT = 128;
