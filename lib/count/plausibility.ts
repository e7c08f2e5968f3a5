// Doubts that only the count so far can raise. Those that a file raises by itself are found when it is read.
import { votesPerVoter, type District } from '../election/definition.ts';
import { validVotes } from '../election/figures.ts';
import type { Problem } from '../election/problem.ts';
import type { UnitReport } from '../tally/report.ts';
import type { Upload } from './entry.ts';
import type { Ledger } from './ledger.ts';
import { outranks, rankOf } from './slot.ts';
import type { DistrictState } from './state.ts';

/** A report that would stand if its file were counted. */
export interface Change {
  report: UnitReport;
  replaces: UnitReport | undefined;
  /** A counted unit whose id differs from this new one's only by zeros, case or spacing. */
  resembles: string | undefined;
}

export async function changesBy(ledger: Ledger, upload: Upload, reports: readonly UnitReport[]): Promise<Change[]> {
  const changes: Change[] = [];
  for (const report of reports) {
    const alike = (await ledger.tree(report.district).alike(report.unit)).filter(({ standing }) => standing);
    const standing = alike.find(({ unit }) => unit === report.unit)?.standing ?? null;
    if (!outranks(rankOf(upload, report.revision), standing)) continue;
    changes.push({
      report,
      replaces: standing?.report,
      resembles: standing ? undefined : (alike[0]?.unit ?? undefined),
    });
  }
  return changes;
}

export function newUnits(changes: readonly Change[]): number {
  return changes.filter(({ report, replaces }) => report.unit !== null && !replaces).length;
}

interface Scene {
  district: District;
  before: DistrictState;
  changes: Change[];
  votesEach: number;
}

export function doubtsAbout(ledger: Ledger, changes: readonly Change[]): Problem[] {
  const byDistrict = new Map<string, Change[]>();
  for (const change of changes) {
    const here = byDistrict.get(change.report.district) ?? [];
    byDistrict.set(change.report.district, here);
    here.push(change);
  }
  return ledger.definition.districts.flatMap((district) => {
    const here = byDistrict.get(district.id);
    if (!here) return [];
    const votesEach = votesPerVoter(ledger.definition.rules, district);
    const scene = { district, before: ledger.district(district.id), changes: here, votesEach };
    return [excessUnits, lookAlikes, lowTotal, overElectorate].flatMap((doubt) => doubt(scene));
  });
}

function excessUnits({ district, before, changes }: Scene): Problem[] {
  const units = before.units + newUnits(changes);
  if (typeof district.units !== 'number' || units === before.units || units <= district.units) return [];
  return [
    {
      code: 'excess-units',
      message: `this would make ${units} units in ${district.name}, which expects ${district.units}`,
      remedy: "Check the units' ids: a correction must have the id of the report that it replaces.",
    },
  ];
}

function lookAlikes({ district, changes }: Scene): Problem[] {
  // A roster that lists both ids has said that they are two units.
  if (Array.isArray(district.units)) return [];
  return changes
    .filter(({ resembles }) => resembles !== undefined)
    .map(({ report, resembles }) => ({
      code: 'look-alike-unit',
      row: report.row,
      value: report.unit ?? undefined,
      message: `unit "${report.unit}" is new in ${district.name}, where "${resembles}" is counted: both would count`,
      remedy: `If it is the same unit, send it again as "${resembles}".`,
    }));
}

function lowTotal({ district, before, changes }: Scene): Problem[] {
  const total = changes.find(({ report }) => report.unit === null)?.report;
  const ofUnits = validVotes(before.sum);
  if (!total || validVotes(total) >= ofUnits) return [];
  return [
    {
      code: 'total-below-units',
      row: total.row,
      message: `the total for ${district.name} is ${validVotes(total)} votes, but its units already have ${ofUnits}`,
      remedy: 'If these are the figures of one unit, add a unit column and send them again.',
    },
  ];
}

function overElectorate({ district, before, changes, votesEach }: Scene): Problem[] {
  const cast = (figures: DistrictState['sum'] | undefined): number =>
    figures ? validVotes(figures) / votesEach + figures.blank + figures.invalid : 0;
  const ofUnits = changes.filter(({ report }) => report.unit !== null);
  const added = ofUnits.reduce((sum, { report, replaces }) => sum + cast(report) - cast(replaces), 0);
  const ballots = cast(before.sum) + added;
  // A file that is too much by itself has been doubted already.
  const alone = ofUnits.reduce((sum, { report }) => sum + cast(report), 0);
  const { electorate } = district;
  if (!electorate || added <= 0 || ballots <= electorate || alone > electorate) return [];
  return [
    {
      code: 'district-over-electorate',
      message: `this would make ${Math.ceil(ballots)} ballots in ${district.name}, whose electorate is ${electorate}`,
      remedy: 'Look for a digit too many, here or in a unit that is already counted.',
    },
  ];
}
