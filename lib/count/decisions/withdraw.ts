import type { UnitReport } from '../../tally/report.ts';
import type { Upload } from '../entry.ts';
import { misfits } from '../fit.ts';
import type { Ledger } from '../ledger.ts';
import { outranks, rankOf, type Claim, type Rank, type Slot } from '../slot.ts';
import { APPLIED, type Refusal } from './refusal.ts';

interface Place {
  district: string;
  slot: Slot;
}

/** Takes an upload's reports out of their slots. Where one stood, the best of those that it outranked stands again. */
export async function withdrawReports(ledger: Ledger, upload: Upload): Promise<Refusal> {
  const places: Place[] = [];
  for (const { district, unit } of await ledger.archive.reports(upload.id)) {
    places.push({ district, slot: await ledger.tree(district).get(unit) });
  }
  const vacated = places.filter(({ slot }) => slot.standing?.upload === upload.id);
  const successors = await successorsTo(ledger, vacated);

  const restored = [...successors.values()].map(({ report }) => ({ ...report, row: undefined }));
  const remedy = 'This would bring back figures that an amendment has orphaned. Withdraw the earlier file first.';
  const orphans = misfits(ledger.definition, restored).map((problem) => ({ ...problem, remedy }));
  if (orphans.length > 0) return orphans;

  for (const { district, slot } of places) {
    const standing = slot.standing?.upload === upload.id ? (successors.get(slot) ?? null) : slot.standing;
    const outranked = slot.outranked.filter((other) => other.upload !== upload.id && other.upload !== standing?.upload);
    await ledger.replace(district, slot, { unit: slot.unit, standing, outranked });
  }
  // What an administrator declared complete is no longer what is there.
  for (const { district } of vacated) ledger.update(district, { declaredComplete: false });
  return APPLIED;
}

async function successorsTo(ledger: Ledger, places: Place[]): Promise<Map<Slot, Claim>> {
  const ids = new Set(places.flatMap(({ slot }) => slot.outranked.map(({ upload }) => upload)));
  const uploads = new Map((await ledger.outcomes.uploads([...ids])).map(({ entry }) => [entry.id, entry]));
  const files = new Map<string, Map<string, UnitReport>>();
  const placeOf = (district: string, unit: string | null): string => JSON.stringify([district, unit]);

  const successors = new Map<Slot, Claim>();
  for (const { district, slot } of places) {
    let best: Rank | null = null;
    for (const { upload, revision } of slot.outranked) {
      const rank = rankOf(uploads.get(upload) ?? lost(upload), revision);
      if (outranks(rank, best)) best = rank;
    }
    if (!best) continue;
    if (!files.has(best.upload)) {
      const reports = await ledger.archive.reports(best.upload);
      files.set(best.upload, new Map(reports.map((report) => [placeOf(report.district, report.unit), report])));
    }
    const report = files.get(best.upload)?.get(placeOf(district, slot.unit)) ?? lost(best.upload);
    successors.set(slot, { ...best, report });
  }
  return successors;
}

function lost(upload: string): never {
  throw new Error(`The count names a report of upload ${upload} that the archive lacks.`);
}
