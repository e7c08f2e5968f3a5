import { execFile } from 'node:child_process';
import { rm } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

/** Compiles the library, the command and the construct into `dist/node`, as JavaScript with declarations. */
export async function buildModules(): Promise<void> {
  const tsc = fileURLToPath(import.meta.resolve('typescript/bin/tsc'));
  const project = fileURLToPath(new URL('../tsconfig.build.json', import.meta.url));
  await rm(new URL('../dist/node', import.meta.url), { recursive: true, force: true });
  await promisify(execFile)(process.execPath, [tsc, '--project', project]);
}
