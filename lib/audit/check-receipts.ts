import * as z from 'zod';
import type { Definition } from '../election/definition.ts';
import { readTally } from '../tally/read-tally.ts';
import { plural } from '../tally/wording.ts';
import { fieldsLike, mustAgree } from './compare.ts';
import { Discrepancy } from './discrepancy.ts';
import type { ExportFolder } from './export-folder.ts';
import { FILES } from './layout.ts';
import { exportedReceiptSchema, type ExportedReceipt } from './receipts.ts';

/** Grounds for rejection that need not lie in a file's bytes, so that reading it again cannot confirm them. */
const CIRCUMSTANCES = ['no-such-election', 'no-authority', 'test-file'];

/** Holds every receipt against the record. Gives how many there are, and notes on those that no version took in. */
export async function checkReceipts(
  folder: ExportFolder,
  implied: ReadonlyMap<string, ExportedReceipt>,
  definitions: readonly Definition[],
): Promise<{ receipts: number; notes: string[] }> {
  const receipts = await folder.json(FILES.receipts, z.array(exportedReceiptSchema));
  const ids = new Set(receipts.map(({ id }) => id));
  if (ids.size < receipts.length) throw new Discrepancy(`${FILES.receipts} has two receipts for one upload`);
  const lost = [...implied.values()].find(({ id }) => !ids.has(id));
  if (lost) throw new Discrepancy(`${FILES.receipts} lacks the receipt of ${lost.key}`);

  const notes: string[] = [];
  for (const receipt of receipts) {
    const recorded = implied.get(receipt.id);
    if (recorded)
      mustAgree([`the receipt of ${recorded.key}`, fieldsLike(recorded, receipt)], ['the record', recorded]);
    else notes.push(...(await checkUnrecorded(folder, receipt, definitions)));
  }
  const pending = receipts.filter(({ status }) => status === 'pending').length;
  if (pending > 0) notes.push(`The last version had not yet taken in ${plural(pending, 'file')}.`);
  return { receipts: receipts.length, notes };
}

/** A file that was rejected on reading, or is still pending, is in no version. */
async function checkUnrecorded(
  folder: ExportFolder,
  { key, status, standing, problems, authority, sha256 }: ExportedReceipt,
  definitions: readonly Definition[],
): Promise<string[]> {
  if ((status !== 'rejected' && status !== 'pending') || standing !== 0) {
    throw new Discrepancy(`the receipt of ${key} says that it is ${status}, but no version took it in`);
  }
  if (sha256 === null) return [];
  const bytes = await folder.shelved('originals', sha256);
  if (status === 'pending' || problems.some(({ code }) => CIRCUMSTANCES.includes(code))) return [];
  // A receipt does not say which definition was in force.
  for (const definition of definitions) {
    if ((await readTally(bytes, definition, { authority })).problems.length > 0) return [];
  }
  return [`${key} was rejected, but this release reads it without a problem.`];
}
