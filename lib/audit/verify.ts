import * as z from 'zod';
import { sha256 } from '../count/piece.ts';
import type { VersionRecord } from '../count/record.ts';
import { checkReceipts } from './check-receipts.ts';
import { checkResults } from './check-results.ts';
import { mustAgree } from './compare.ts';
import { blaming, Discrepancy } from './discrepancy.ts';
import { ExportFolder } from './export-folder.ts';
import type { Progress } from './export.ts';
import { EXPORT_FORMAT, FILES, manifestSchema, versionPath, type Manifest } from './layout.ts';
import { ImpliedReceipts } from './receipts.ts';
import { Replay } from './replay.ts';

export interface Verified extends Pick<Manifest, 'election' | 'test' | 'head'> {
  verified: true;
  /** Whether it was held against a hash from outside. Without one, it is only known to be consistent. */
  anchored: boolean;
  receipts: number;
  notes: string[];
}

export interface Refuted {
  verified: false;
  /** The first version that differs, where the difference lies in one. */
  version: number | null;
  difference: string;
}

export interface VerifyOptions {
  /** The last version's hash, from a source other than the export. */
  head?: string | undefined;
  progress?: Progress;
}

/** Replays an export from its original files, and stops at the first thing that differs. */
export async function verifyExport(root: string, options: VerifyOptions = {}): Promise<Verified | Refuted> {
  try {
    return await verify(new ExportFolder(root), options);
  } catch (error) {
    if (!(error instanceof Discrepancy)) throw error;
    return { verified: false, version: error.version, difference: error.message };
  }
}

async function verify(folder: ExportFolder, { head: anchor, progress }: VerifyOptions): Promise<Verified> {
  const manifest = await readManifest(folder);
  const { election, test, head } = manifest;
  const replay = new Replay(folder);
  const implied = new ImpliedReceipts();
  const hashes: string[] = [];

  const take = (version: number): Promise<VersionRecord> =>
    blaming(version, async () => {
      const { record, hash } = await folder.version(version);
      checkLink(record, version, hashes.at(-1) ?? null);
      const definition = await replay.take(record);
      mustAgree(['the record', { election: record.election }], ['its definition', { election: definition.id }]);
      mustAgree(
        [FILES.manifest, { election, test }],
        ['the record', { election: definition.id, test: definition.test }],
      );
      implied.add(record);
      hashes.push(hash);
      progress?.(version, head.version);
      return record;
    });
  for (let version = 1; version < head.version; version++) await take(version);
  const last = await take(head.version);
  await checkEnd(folder, manifest, hashes);

  await checkResults(folder, manifest, last);
  const { receipts, notes } = await checkReceipts(folder, implied.all(test), replay.definitions);
  for (const name of last.table ? [FILES.receipts, FILES.json, FILES.csv] : [FILES.receipts]) {
    if (sha256(await folder.bytes(name)) !== manifest.checksums[name]) {
      throw new Discrepancy(`${name} has been altered, and no longer has the SHA-256 that the manifest gives`);
    }
  }
  const anchored = anchor !== undefined;
  if (anchored) checkAnchor(anchor, hashes);
  if (last.objections.length > 0)
    notes.push("The results are not the whole count: the last version's table was withheld.");
  return { verified: true, election, test, head, anchored, receipts, notes: [...replay.notes, ...notes] };
}

async function readManifest(folder: ExportFolder): Promise<Manifest> {
  const { format } = await folder.json(FILES.manifest, z.object({ format: z.int() }));
  if (format !== EXPORT_FORMAT) {
    throw new Discrepancy(`the export is in format ${format}, and this release reads format ${EXPORT_FORMAT}`);
  }
  return folder.json(FILES.manifest, manifestSchema);
}

function checkLink(record: VersionRecord, version: number, previous: string | null): void {
  if (record.version !== version) throw new Discrepancy(`${versionPath(version)} holds version ${record.version}`);
  if (record.previous === previous) return;
  if (previous === null) throw new Discrepancy('it is the first, and yet names a version before it');
  throw new Discrepancy(`its hash is ${previous}, but version ${version} follows ${record.previous}`, version - 1);
}

async function checkEnd(folder: ExportFolder, { head }: Manifest, hashes: readonly string[]): Promise<void> {
  if (hashes.at(-1) !== head.hash) {
    throw new Discrepancy(`its hash is ${hashes.at(-1)}, but the manifest gives ${head.hash}`, head.version);
  }
  const next = head.version + 1;
  if ((await folder.versionPaths()).includes(versionPath(next))) {
    throw new Discrepancy(`it is in the folder, but the manifest ends at version ${head.version}`, next);
  }
}

/** An earlier version's hash does not pass: anyone can add versions to a true chain, and the results are the last's. */
function checkAnchor(anchor: string, hashes: readonly string[]): void {
  const [version, last] = [hashes.indexOf(anchor) + 1, hashes.length];
  if (version === last) return;
  throw new Discrepancy(
    version === 0
      ? `none of its versions, 1 to ${last}, has the hash ${anchor}. Later versions are missing, or the record was rewritten`
      : `that hash is version ${version}'s, and the record is genuine up to there. It goes on to version ${last}, ` +
          `which replays correctly, but only version ${last}'s hash can vouch for it`,
  );
}
