import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** A global setup, whose teardown fails the run if a function made a call that its role would not allow. */
export function setup() {
  const folder = mkdtempSync(join(tmpdir(), 'seatline-calls-'));
  process.env.SEATLINE_CALLS = folder;

  return async () => {
    if (readdirSync(folder).length > 0) {
      const judge = join(import.meta.dirname, 'judge-calls.ts');
      const [code] = await once(spawn(process.execPath, [judge, folder], { stdio: 'inherit' }), 'exit');
      // Vitest would only print an error thrown from here.
      if (code !== 0) process.exitCode = 1;
    }
    rmSync(folder, { recursive: true });
  };
}
