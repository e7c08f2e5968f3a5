import type { ElectionTie, Lot } from '../../seat-table.ts';
import { type Draw, MOST_OUTCOMES, possibleLots } from '../../steps/ties.ts';
import type { Levelled } from './level.ts';

/** The result of the rules if the open ties fell as in `lots`, which are by tie id, in the order they arose. */
export interface Outcome {
  lots: ReadonlyMap<string, { tie: ElectionTie; lot: Lot }>;
  result: Levelled;
}

/** Runs the rules under every way that the open ties can fall; undefined if there are too many. */
export function everyOutcome(recorded: Draw, run: (draw: Draw) => Levelled): Outcome[] | undefined {
  const outcomes: Outcome[] = [];
  const pending: Outcome['lots'][] = [new Map()];
  let found = 1;
  for (let start = pending.pop(); start; start = pending.pop()) {
    const lots = new Map(start);
    const result = run((tie) => {
      const drawn = recorded(tie);
      if (drawn) return drawn;
      if (!lots.has(tie.id) && found <= MOST_OUTCOMES) {
        // This run takes the first way, and the others are left for later runs.
        const before = [...lots];
        for (const lot of possibleLots(tie)) {
          if (!lots.has(tie.id)) lots.set(tie.id, { tie, lot });
          else if (++found > MOST_OUTCOMES) break;
          else pending.push(new Map([...before, [tie.id, { tie, lot }]]));
        }
      }
      const supposed = lots.get(tie.id);
      return supposed && { ...supposed.lot, supposed: true };
    });
    if (found > MOST_OUTCOMES) return undefined;
    outcomes.push({ lots, result });
  }
  return outcomes;
}

/**
 * The ties to report: those that arise whatever happens, and change who sits where. Each is given all the parties
 * and districts that it reaches through later steps.
 */
export function decidingTies(outcomes: readonly Outcome[], districts: readonly string[]): ElectionTie[] {
  const cells = varyingCells(outcomes, districts);
  if (cells.length === 0) return [];
  const inevitable = [...(outcomes[0]?.lots.values() ?? [])]
    .map(({ tie }) => tie)
    .filter(({ id }) => outcomes.every(({ lots }) => lots.has(id)));

  const swayedBy = (tie: ElectionTie): VaryingCell[] =>
    cells.filter(({ seats }) => {
      const byLot = new Map<string, Set<number | undefined>>();
      for (const [index, { lots }] of outcomes.entries()) {
        const key = JSON.stringify(lots.get(tie.id)?.lot);
        byLot.set(key, (byLot.get(key) ?? new Set()).add(seats[index]));
      }
      return [...byLot.values()].some((values) => values.size < new Set(seats).size);
    });
  const deciding = inevitable.map((tie) => ({ tie, swayed: swayedBy(tie) })).filter(({ swayed }) => swayed.length > 0);

  // What hangs only on ties that may yet arise waits for the first, which stands in their way.
  const rest = cells.filter((cell) => !deciding.some(({ swayed }) => swayed.includes(cell)));
  const [first = { tie: inevitable[0], swayed: [] }, ...others] = deciding;
  return [{ ...first, swayed: [...first.swayed, ...rest] }, ...others].flatMap(({ tie, swayed }) =>
    tie
      ? {
          ...tie,
          parties: [...new Set([...tie.parties, ...swayed.map(({ party }) => party)])],
          districts: [...new Set([...tie.districts, ...swayed.map(({ district }) => district)])],
        }
      : [],
  );
}

interface VaryingCell {
  district: string;
  party: string;
  /** Under each outcome. */
  seats: number[];
}

function varyingCells(outcomes: readonly Outcome[], districts: readonly string[]): VaryingCell[] {
  return districts.flatMap((district, index) => {
    const tables = outcomes.map(({ result }) => result.cells[index]);
    return [...new Set(tables.flatMap((cells) => [...(cells?.keys() ?? [])]))]
      .map((party) => ({ district, party, seats: tables.map((cells) => cells?.get(party)?.seats ?? 0) }))
      .filter(({ seats }) => seats.some((n) => n !== seats[0]));
  });
}
