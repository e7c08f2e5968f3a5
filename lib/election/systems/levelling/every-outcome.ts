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
