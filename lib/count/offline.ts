import type { Definition } from '../election/definition.ts';
import type { Problem } from '../election/problem.ts';
import type { Reading } from '../tally/report.ts';
import { outcome, type Entry, type Outcome, type Upload } from './entry.ts';
import { MemoryCount } from './memory-count.ts';
import { checkedSeats } from './seats.ts';
import type { Tables } from './table-schemas.ts';
import { tablesOf } from './tables.ts';

export interface OfflineFile {
  name: string;
  reading: Reading;
}

export interface OfflineReceipt {
  name: string;
  status: Outcome['status'];
  problems: Problem[];
  warnings: Problem[];
}

/**
 * Counts files as the pipeline would if they were uploaded in this order. With `approve`, a file that it would hold is
 * counted all the same, and its doubts become warnings.
 */
export async function countOffline(
  election: Definition,
  files: readonly OfflineFile[],
  { approve }: { approve: boolean },
): Promise<{ receipts: OfflineReceipt[]; tables: Tables }> {
  const count = new MemoryCount();
  // Whoever runs the command is looking at every file already.
  const definition = count.addDefinition({ ...election, review: 'implausible' });
  const entries: Entry[] = [{ kind: 'define', id: 'define', at: '', by: 'reviewer', definition }];
  for (const [index, file] of files.entries()) {
    if (file.reading.problems.length > 0) continue;
    const upload = uploadOf(file, index, definition);
    count.reports.set(upload.id, file.reading.reports);
    entries.push(upload);
    if (approve)
      entries.push({ kind: 'approve', id: `a${index}`, at: '', by: 'reviewer', upload: upload.id, reason: '' });
  }
  const { state, outcomes } = await count.take(entries);

  const { table, objections } = checkedSeats(election, state);
  if (!table) throw new Error(`The seat table failed its check: ${objections.join('; ')}`);
  const receipts = files.map(({ name, reading }, index) => {
    const { status, problems, warnings } = outcomes[`u${index}`] ?? outcome('rejected', reading.problems);
    return { name, status, problems, warnings: [...reading.warnings, ...warnings] };
  });
  return { receipts, tables: tablesOf(election, state, table) };
}

function uploadOf({ name, reading }: OfflineFile, index: number, definition: string): Upload {
  return {
    kind: 'upload',
    id: `u${index}`,
    at: '',
    by: 'uploader',
    key: name,
    authority: '',
    sequencer: index.toString(16),
    size: 0,
    sha256: null,
    test: false,
    definition,
    reports: reading.reports.length,
    doubts: reading.doubts,
    warnings: reading.warnings,
  };
}
