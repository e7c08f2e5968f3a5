import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** A global setup, whose teardown fails the run if a function made a call that its role would not allow. */
export function setup() {
  const folder = mkdtempSync(join(tmpdir(), 'seatline-calls-'));
  process.env.SEATLINE_CALLS = folder;

  return () => {
    if (readdirSync(folder).length > 0) {
      const judge = join(import.meta.dirname, 'judge-calls.ts');
      // Vitest would only print an error thrown from here.
      if (spawnSync(process.execPath, [judge, folder], { stdio: 'inherit' }).status !== 0) process.exitCode = 1;
    }
    rmSync(folder, { recursive: true });
  };
}
