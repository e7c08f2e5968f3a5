import { constituenciesWon } from '../election/figures.ts';
import { LIMITS } from '../election/limits.ts';
import type { Problem } from '../election/problem.ts';
import type { UnitReport } from '../tally/report.ts';
import { capped } from './capped.ts';
import { countedAfter, effectsOf, newUnits, type Effect } from './changes.ts';
import { outcome, type Outcome, type Upload } from './entry.ts';
import { misfits } from './fit.ts';
import type { Ledger } from './ledger.ts';
import { doubtsAbout } from './plausibility.ts';
import { claimOf, withClaim } from './slot.ts';
import { countedFigures } from './state.ts';
import { warningsAbout } from './warnings.ts';

export interface Assessment {
  reports: UnitReport[];
  /** Why the file cannot be counted. */
  problems: Problem[];
  /** Why a reviewer should see it first. */
  doubts: Problem[];
  warnings: Problem[];
}

/** Holds a file up against the count as it stands, changing nothing. */
export async function assess(ledger: Ledger, upload: Upload): Promise<Assessment> {
  const reports = await ledger.archive.reports(upload.id);
  const isAmended = upload.definition !== ledger.state.definition;
  const problems = isAmended ? misfits(ledger.definition, reports, upload.authority) : [];
  if (problems.length > 0) return { reports, problems, doubts: [], warnings: [] };

  const effects = await effectsOf(ledger, upload, reports);
  return {
    reports,
    problems: overLimits(ledger, effects),
    doubts: capped(effects.flatMap((effect) => doubtsAbout(effect, ledger.definition.rules))),
    warnings: capped(effects.flatMap(warningsAbout)),
  };
}

function overLimits(ledger: Ledger, effects: Effect[]): Problem[] {
  const after = { units: 0, seats: 0 };
  for (const district of Object.values(ledger.state.districts)) {
    after.units += district.units;
    after.seats += constituenciesWon(countedFigures(district));
  }
  for (const effect of effects) {
    after.units += newUnits(effect);
    after.seats += countedAfter(effect, constituenciesWon) - constituenciesWon(countedFigures(effect.before));
  }
  return (['units', 'seats'] as const)
    .filter((what) => after[what] > LIMITS[what])
    .map((what) => ({
      code: 'limit',
      message: `this would make ${after[what]} ${what}, and an election's limit is ${LIMITS[what]}`,
    }));
}

/** Puts each report in its slot, where it stands or is outranked. */
export async function accept(ledger: Ledger, upload: Upload, { reports, warnings }: Assessment): Promise<Outcome> {
  for (const report of reports) {
    const slot = await ledger.tree(report.district).get(report.unit);
    await ledger.replace(report.district, slot, withClaim(slot, claimOf(upload, report)));
  }
  return { ...outcome('counted'), warnings };
}

export async function takeUpload(ledger: Ledger, upload: Upload): Promise<Outcome> {
  const assessment = await assess(ledger, upload);
  if (assessment.problems.length > 0) return outcome('rejected', assessment.problems);

  const doubts = [...standingHolds(ledger), ...upload.doubts, ...assessment.doubts];
  if (doubts.length === 0) return accept(ledger, upload, assessment);
  ledger.state.held = [...ledger.state.held, upload.id];
  return { ...outcome('held', doubts), warnings: assessment.warnings };
}

/** Reasons to hold any file at all. */
function standingHolds({ state, definition }: Ledger): Problem[] {
  if (state.certified) {
    const remedy = 'An administrator must reopen the count before a reviewer can approve this file.';
    return [{ code: 'certified', message: 'the result is certified', remedy }];
  }
  if (definition.review === 'every-file') return [{ code: 'review', message: 'this election has every file reviewed' }];
  return [];
}
