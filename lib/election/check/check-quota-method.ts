import { verify } from '../../apportion/verify.ts';
import type { Rules } from '../rules.ts';
import type { SeatTable } from '../seat-table.ts';
import { type Division, outcomesOf, type Range, type Settle } from './draws.ts';
import type { Place } from './facts.ts';
import { total } from './ratio.ts';
import type { Runner } from './recount.ts';

/** The method refuses a tie with over 10,000 outcomes, and that takes at least this many contenders. */
const CROWD = 16;

/** Balinski-Young has no one ranking to recount by, so the district's claim, as it was before any lot, is verified. */
export function checkQuotaMethod(
  { method }: Rules,
  place: Place,
  runners: readonly Runner[],
  table: SeatTable,
  settle: Settle,
  objections: string[],
): Division {
  const claimed = table.districts.find(({ id }) => id === place.id);
  const overfull = total(runners.map(({ min = 0 }) => min)) > place.seats;
  const refused = runners.length >= CROWD && claimed?.notes && claimed.seats.unfilled === place.seats;
  if (!claimed || runners.length === 0 || overfull || refused)
    return { ranges: new Map(), open: [], unfilled: place.seats };

  const ties = [...table.ties, ...(table.drawn ?? [])].filter(({ within }) => within === place.id);
  const byLot = ties.flatMap((tie) => settle(tie) ?? []);
  const open = ties.filter((tie) => !settle(tie));
  const shown = new Map(claimed.parties.map(({ id, seats }) => [id, seats]));
  const each = (value: (runner: Runner) => number): Record<string, number> =>
    Object.fromEntries(runners.map((runner) => [runner.id, value(runner)]));
  const allocation = {
    seats: each(({ id }) => (shown.get(id) ?? 0) - (byLot.includes(id) ? 1 : 0)),
    ties: ties.map((tie) => ({ among: tie.among, seats: tie.seats, outcomes: outcomesOf(tie) })),
    unfilled: claimed.seats.unfilled,
  };
  const options = { method, minSeats: each(({ min = 0 }) => min) };
  const faults = verify(
    each(({ votes }) => Number(votes)),
    place.seats,
    allocation,
    options,
  );
  objections.push(...faults.map((fault) => `District "${place.id}": ${fault}`));

  const rangeOf = (id: string): Range => {
    const seats = shown.get(id) ?? 0;
    return [seats, seats + (open.some(({ among }) => among.includes(id)) ? 1 : 0)];
  };
  return { ranges: new Map(runners.map(({ id }) => [id, rangeOf(id)])), open, unfilled: allocation.unfilled };
}
