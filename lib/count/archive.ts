import type { Definition } from '../election/definition.ts';
import type { UnitReport } from '../tally/report.ts';
import type { Logged } from './entry.ts';
import type { Packed } from './packs.ts';
import type { Shard } from './unit-tree.ts';

/** What earlier versions left behind: in AWS for the pipeline, in memory for a replay. */
export interface Archive {
  definition(hash: string): Promise<Definition>;
  shard(place: Packed): Promise<Shard>;
  /** Those of the entries that exist. */
  entries(ids: readonly string[]): Promise<Logged[]>;
  reports(upload: string): Promise<UnitReport[]>;
}
