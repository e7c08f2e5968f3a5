import { build } from 'esbuild';
import { execFile } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { runInNewContext } from 'node:vm';
import { afterAll, expect, test } from 'vitest';
import { needsNewerNode, NODE_VERSION } from '../../bin/newer-node.ts';

const AWS_CODE = /node_modules\/(@aws|@smithy|aws-cdk|constructs|dynalite|fauxqs)/;
const folder = mkdtempSync(join(tmpdir(), 'seatline-'));
afterAll(() => rmSync(folder, { recursive: true }));

/** Every module that Node loads for these arguments. */
async function modulesLoadedBy(...args) {
  const hook = `import { registerHooks } from 'node:module';
    registerHooks({ load: (url, context, next) => (console.error(url), next(url, context)) });`;
  const preload = `--import=data:text/javascript,${encodeURIComponent(hook)}`;
  return (await promisify(execFile)(process.execPath, [preload, ...args])).stderr.split('\n');
}

test('seatline allocate loads no AWS code', async () => {
  const votes = join(folder, 'votes.csv');
  writeFileSync(votes, 'party,votes\nRed,700\nBlue,300\n');
  const modules = await modulesLoadedBy('bin/seatline.ts', 'allocate', '--method', 'dhondt', '--seats', '5', votes);
  expect(modules).toContainEqual(expect.stringContaining('node_modules/commander'));
  expect(modules.filter((url) => AWS_CODE.test(url))).toEqual([]);
});

test('the library loads no AWS code', async () => {
  const modules = await modulesLoadedBy('lib/index.ts');
  expect(modules).toContainEqual(expect.stringContaining('lib/apportion/'));
  expect(modules.filter((url) => AWS_CODE.test(url))).toEqual([]);
});

test('the library bundles for a browser, and runs with none of Node', async () => {
  const { outputFiles } = await build({
    entryPoints: ['lib/index.ts'],
    bundle: true,
    platform: 'browser',
    globalName: 'seatline',
    write: false,
  });
  const use = "seatline.allocate([700, 300], 5, { method: 'dhondt' }).seats.join()";
  expect(runInNewContext(`${outputFiles[0].text};${use}`)).toBe('4,1');
});

test.each([
  ['serve', '20.20.2', true],
  ['demo --exit', '22.4.1', true],
  ['serve', '22.5.0', false],
  ['serve', '22.11.0', false],
  ['serve --help', '20.20.2', false],
  ['allocate serve', '20.20.2', false],
  ['', '20.20.2', false],
])('"seatline %s" on Node %s needs a newer one: %s', (command, version, needed) => {
  expect(needsNewerNode(command.split(' '), version)).toBe(needed);
});

test('the launcher fetches the Node that the tests run on', () => {
  expect(NODE_VERSION).toBe(JSON.parse(readFileSync('package.json', 'utf8')).devDependencies.node);
});
