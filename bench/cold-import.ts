// How long a new process takes to import the `results` bundle, beside a bundle of the DynamoDB client alone.
import { build } from 'esbuild';
import { execFileSync } from 'node:child_process';
import { rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { BUNDLE_OPTIONS } from '../scripts/build-functions.ts';
import { scratchFolder } from '../test/support/stack.ts';
import { median, report } from './support/statistics.ts';

const ROUNDS = 41;

const folder = scratchFolder();
const [ours, bare] = ['results.mjs', 'client.mjs'].map((name) => join(folder, name));
const contents = "export { DynamoDBClient, QueryCommand } from '@aws-sdk/client-dynamodb';";
await build({ ...BUNDLE_OPTIONS, entryPoints: ['functions/results.ts'], outfile: ours });
await build({ ...BUNDLE_OPTIONS, stdin: { contents, resolveDir: BUNDLE_OPTIONS.absWorkingDir }, outfile: bare });

function importTime(file: string): number {
  const script = `const start = performance.now(); await import('${pathToFileURL(file)}'); console.log(performance.now() - start);`;
  return Number(execFileSync(process.execPath, ['--input-type=module', '--eval', script]));
}

const rounds = Array.from({ length: ROUNDS }, () => [importTime(ours), importTime(bare)]);
const [time, bareTime] = [0, 1].map((which) => median(rounds.map((round) => round[which])));
const sizeOf = (file: string): string => `${Math.round(statSync(file).size / 1000)} KB`;
const detail = `${time.toFixed(0)} ms and ${sizeOf(ours)} against ${bareTime.toFixed(0)} ms and ${sizeOf(bare)}`;
report('Cold import of results, × the DynamoDB client', time / bareTime, 'at most 1.5', detail);
rmSync(folder, { recursive: true });
