import type { District } from '../election/definition.ts';
import type { UnitReport } from '../tally/report.ts';
import type { Upload } from './entry.ts';
import type { Ledger } from './ledger.ts';
import { outranks, rankOf } from './slot.ts';
import type { DistrictState } from './state.ts';

/** A report that would take its slot if its file were counted. */
export interface Change {
  report: UnitReport;
  replaces: UnitReport | undefined;
  /** A counted unit whose id differs from this new one's only by zeros, case or spacing. */
  resembles: string | undefined;
}

/** What a file would do to one district. */
export interface Effect {
  district: District;
  before: DistrictState;
  changes: Change[];
  /** The file's reports that would not take their slots, and those that hold them. */
  outranked: { report: UnitReport; by: UnitReport }[];
}

export async function effectsOf(ledger: Ledger, upload: Upload, reports: readonly UnitReport[]): Promise<Effect[]> {
  const effects = new Map<string, Pick<Effect, 'changes' | 'outranked'>>();
  for (const report of reports) {
    const effect = effects.get(report.district) ?? { changes: [], outranked: [] };
    effects.set(report.district, effect);
    const alike = (await ledger.tree(report.district).alike(report.unit)).filter(({ standing }) => standing);
    const standing = alike.find(({ unit }) => unit === report.unit)?.standing;
    if (!standing) effect.changes.push({ report, replaces: undefined, resembles: alike[0]?.unit ?? undefined });
    else if (outranks(standing, rankOf(upload, report.revision)))
      effect.outranked.push({ report, by: standing.report });
    else effect.changes.push({ report, replaces: standing.report, resembles: undefined });
  }
  return ledger.definition.districts.flatMap((district) => {
    const effect = effects.get(district.id);
    return effect ? { district, before: ledger.district(district.id), ...effect } : [];
  });
}

export function newUnits({ changes }: Effect): number {
  return changes.filter(({ report, replaces }) => report.unit !== null && !replaces).length;
}

export function newTotal({ changes }: Effect): UnitReport | undefined {
  return changes.find(({ report }) => report.unit === null)?.report;
}

type Measure = (figures: DistrictState['sum']) => number;

/** Some measure of the district's units, as it would be. */
export function ofUnitsAfter({ before, changes }: Effect, measure: Measure): number {
  return changes
    .filter(({ report }) => report.unit !== null)
    .reduce(
      (sum, { report, replaces }) => sum + measure(report) - (replaces ? measure(replaces) : 0),
      measure(before.sum),
    );
}

/** Some measure of what would count in the district: its total, or else its units. */
export function countedAfter(effect: Effect, measure: Measure): number {
  const total = newTotal(effect) ?? effect.before.total;
  return total ? measure(total) : ofUnitsAfter(effect, measure);
}
