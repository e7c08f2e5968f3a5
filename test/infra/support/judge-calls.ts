// Checks the calls recorded in a folder against the synthesized roles, and exits with 1 if any would be refused.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { refusals } from './policy.ts';
import { synthesize } from './template.ts';

const folder = process.argv[2];
const lines = readdirSync(folder).flatMap((file) => readFileSync(join(folder, file), 'utf8').trim().split('\n'));
const calls = [...new Set(lines)].map((line) => JSON.parse(line));
const refused = refusals(synthesize(), calls);

console.log(`IAM: ${calls.length} distinct requests checked against the synthesized roles, ${refused.length} refused`);
if (refused.length > 0) {
  console.error([...refused.slice(0, 20), 'Grant what is needed in `access`, in lib/topology.ts.'].join('\n'));
  process.exitCode = 1;
}
