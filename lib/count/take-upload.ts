import { LIMITS } from '../election/limits.ts';
import type { Problem } from '../election/problem.ts';
import type { UnitReport } from '../tally/report.ts';
import { capped } from './capped.ts';
import { outcome, type Outcome, type Upload } from './entry.ts';
import { misfits } from './fit.ts';
import type { Ledger } from './ledger.ts';
import { changesBy, doubtsAbout, newUnits, type Change } from './plausibility.ts';
import { claimOf, withClaim } from './slot.ts';
import { swingIn } from './swing.ts';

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

  const changes = await changesBy(ledger, upload, reports);
  return {
    reports,
    problems: overLimit(ledger, changes),
    doubts: capped(doubtsAbout(ledger, changes)),
    warnings: capped(changes.flatMap(swingIn)),
  };
}

function overLimit({ state }: Ledger, changes: Change[]): Problem[] {
  const units = Object.values(state.districts).reduce((sum, district) => sum + district.units, newUnits(changes));
  if (units <= LIMITS.units) return [];
  return [{ code: 'limit', message: `this would make ${units} units, and an election's limit is ${LIMITS.units}` }];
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
    return [
      {
        code: 'certified',
        message: 'the result is certified',
        remedy: 'An administrator must reopen the count before a reviewer can approve this file.',
      },
    ];
  }
  if (definition.review === 'every-file') return [{ code: 'review', message: 'this election has every file reviewed' }];
  return [];
}
