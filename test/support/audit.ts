import { rmSync } from 'node:fs';
import { Client } from '../../cli/remote/client.ts';
import { recordOf } from '../../cli/remote/record.ts';
import { exportRecord } from '../../lib/audit/export.ts';
import { verifyExport } from '../../lib/audit/verify.ts';
import { scratchFolder } from './stack.ts';

export const apiClient = ({ api, token }) => new Client({ api, token, tokenSource: 'the test' });

/** Does what `seatline export` does, in this process, and gives the manifest. */
export async function exportTo(folder, stack, election, version) {
  return exportRecord(await recordOf(apiClient(stack), election, version), folder);
}

/** Exports an election and replays it against its head. Throws at any difference; otherwise gives the verdict. */
export async function exportAndVerify(stack, election) {
  const folder = scratchFolder();
  try {
    const { head } = await exportTo(folder, stack, election);
    const verdict = await verifyExport(folder, { head: head.hash });
    if (!verdict.verified) throw new Error(`${election} differs at version ${verdict.version}: ${verdict.difference}`);
    return verdict;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
