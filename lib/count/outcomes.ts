import type { Archive } from './archive.ts';
import { isUpload, type Entry, type Logged, type Outcome, type Upload } from './entry.ts';

/** What one version does to entries: its own, and earlier uploads that it replaces or restores. */
export class Outcomes {
  readonly #archive: Archive;
  readonly #changed = new Map<string, Logged>();
  readonly #shifts = new Map<string, number>();

  constructor(archive: Archive) {
    this.#archive = archive;
  }

  set(entry: Entry, outcome: Outcome): void {
    this.#changed.set(entry.id, { entry, outcome });
  }

  /** Notes that `by` more of an upload's reports stand. */
  shift(upload: string, by: number): void {
    this.#shifts.set(upload, (this.#shifts.get(upload) ?? 0) + by);
  }

  async uploads(ids: readonly string[]): Promise<Logged<Upload>[]> {
    const earlier = await this.#archive.entries(ids.filter((id) => !this.#changed.has(id)));
    return [...earlier, ...ids.flatMap((id) => this.#changed.get(id) ?? [])].filter(isUpload);
  }

  /** Every outcome that has changed, by the entry's id. An upload is superseded once none of its reports stands. */
  async close(): Promise<Record<string, Outcome>> {
    const shifted = [...this.#shifts].filter(([, by]) => by !== 0).map(([id]) => id);
    for (const { entry, outcome } of await this.uploads(shifted)) {
      this.set(entry, { ...outcome, standing: outcome.standing + (this.#shifts.get(entry.id) ?? 0) });
    }
    const settled = [...this.#changed].map(([id, { outcome }]): [string, Outcome] => {
      if (!isAccepted(outcome)) return [id, outcome];
      return [id, { ...outcome, status: outcome.standing > 0 ? 'counted' : 'superseded' }];
    });
    return Object.fromEntries(settled.sort(([a], [b]) => (a < b ? -1 : 1)));
  }
}

export function isAccepted({ status }: Outcome): boolean {
  return status === 'counted' || status === 'superseded';
}
