import * as z from 'zod';
import { unitReportSchema, type UnitReport } from '../tally/report.ts';
import type { Upload } from './entry.ts';

const rankSchema = z.object({
  upload: z.string(),
  revision: z.number(),
  at: z.string(),
  sequencer: z.string(),
  key: z.string(),
});

export const slotSchema = z.object({
  /** Null for the district's total. */
  unit: z.string().nullable(),
  standing: rankSchema.extend({ report: unitReportSchema }).nullable(),
  /** The reports that it outranks, any of which a withdrawal may bring back. */
  outranked: z.array(rankSchema.pick({ upload: true, revision: true })),
});

export type Rank = z.infer<typeof rankSchema>;

/** All that has been reported for one unit, or for one district's total. */
export type Slot = z.infer<typeof slotSchema>;

export type Claim = NonNullable<Slot['standing']>;

export function rankOf({ id, at, sequencer, key }: Upload, revision: number): Rank {
  return { upload: id, revision, at, sequencer, key };
}

export function claimOf(upload: Upload, report: UnitReport): Claim {
  return { ...rankOf(upload, report.revision), report };
}

/** Highest revision, then upload time, then S3's sequencer, then key: never the order of arrival. */
export function outranks(a: Rank, b: Rank | null): boolean {
  if (b === null) return true;
  if (a.revision !== b.revision) return a.revision > b.revision;
  if (a.at !== b.at) return a.at > b.at;
  const [first, second] = [BigInt(`0x0${a.sequencer}`), BigInt(`0x0${b.sequencer}`)];
  if (first !== second) return first > second;
  return a.key === b.key ? a.upload > b.upload : a.key > b.key;
}

export function withClaim({ unit, standing, outranked }: Slot, claim: Claim): Slot {
  const [winner, loser] = outranks(claim, standing) ? [claim, standing] : [standing, claim];
  return {
    unit,
    standing: winner,
    outranked: loser ? [...outranked, { upload: loser.upload, revision: loser.revision }] : outranked,
  };
}

/**
 * What is left of a unit's id once a spreadsheet, or a tired hand, has had its way with zeros, case and spaces.
 * Stored shards are ordered by this, so to change it is to change the stored format.
 */
export function likeness(unit: string | null): string {
  if (unit === null) return '';
  const plain = unit
    .normalize('NFKC')
    .toLowerCase()
    .replace(/^'|[\s\p{Cf}]/gu, '');
  const number = /^\d+[.,]\d+$/.test(plain) ? plain.replace(/[.,]?0+$/, '') : plain;
  return number.replace(/(?<!\d)0+(?=\d)/g, '') || unit;
}
