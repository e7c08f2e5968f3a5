import type { Definition } from '../../election/definition.ts';
import type { Problem } from '../../election/problem.ts';
import type { DecisionOf } from '../entry.ts';
import { misfits } from '../fit.ts';
import type { Ledger } from '../ledger.ts';
import { APPLIED, refuse, type Refusal } from './refusal.ts';

export async function define(ledger: Ledger, decision: DecisionOf<'define'>): Promise<Refusal> {
  const amended = await ledger.archive.definition(decision.definition);
  if (amended.test !== ledger.definition.test) {
    const message = amended.test ? 'a live election cannot become a rehearsal' : 'a rehearsal can never become live';
    return refuse('test-is-fixed', message, 'Define a new election, under another id.');
  }
  const orphans = await orphansOf(ledger, amended);
  if (orphans.length > 0) return orphans;

  ledger.definition = amended;
  ledger.state.definition = decision.definition;
  return APPLIED;
}

async function orphansOf(ledger: Ledger, amended: Definition): Promise<Problem[]> {
  const counted = await Promise.all(
    Object.entries(ledger.state.districts).map(async ([district, { units, sum, total }]) => {
      // Only a roster makes it necessary to look at the units one by one.
      const hasRoster = Array.isArray(amended.districts.find(({ id }) => id === district)?.units);
      const slots = hasRoster ? await ledger.tree(district).all() : [];
      const reports = [total ?? [], slots.flatMap(({ standing }) => standing?.report ?? [])].flat();
      return units > 0 ? [...reports, { ...sum, district, unit: null }] : reports;
    }),
  );
  return misfits(amended, counted.flat()).map(({ message }) => ({
    code: 'orphaned-votes',
    message: `counted votes would be orphaned: ${message}`,
    remedy: 'Keep it, or first withdraw or correct the files that name it.',
  }));
}
