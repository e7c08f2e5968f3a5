import { execFile, spawnSync } from 'node:child_process';
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, describe, expect, test } from 'vitest';
import { allocate } from '../../lib/index.ts';
import { main } from '../support/cli.ts';
import { scratchFolder } from '../support/stack.ts';
import { useStack } from '../support/use-stack.ts';

const root = join(import.meta.dirname, '../..');
const blocksOf = (page) =>
  [...readFileSync(join(root, page), 'utf8').matchAll(/^```(\w*)\n(.*?)^```/gms)].map(([, language, code]) => ({
    language,
    code,
  }));

// CI has the tools that the examples use; a stranger's machine may not.
const hasTools = process.env.CI || ['bash', 'curl', 'jq'].every((tool) => spawnSync(tool, ['--version']).status === 0);

describe.skipIf(!hasTools)('the manual', () => {
  const cwd = scratchFolder();
  cpSync(join(root, 'examples/town'), cwd, { recursive: true });
  afterAll(() => rmSync(cwd, { recursive: true }));
  const stack = useStack({ data: join(cwd, '.seatline') });

  async function run({ language, code }) {
    const options = { cwd, env: { ...process.env, API: stack.api, TOKEN: stack.token, no_proxy: '*' } };
    writeFileSync(join(cwd, 'example'), `seatline() { "${process.execPath}" "${main}" "$@"; }\n${code}`);
    const [program, ...args] =
      language === 'sh' ? ['bash', '-e', 'example'] : [process.execPath, '--input-type=module', '-e', code];
    return (await promisify(execFile)(program, args, options)).stdout;
  }

  test("the README's commands give Portugal's seats, and its library example what it says", async () => {
    const [, commands, library] = blocksOf('README.md');
    const printed = await run({ language: 'sh', code: `cd "${root}"\n${commands.code}` });
    expect(printed).toMatch(/Partido Socialista .* 78\n.*north.csv can be counted/s);
    const [, call, value] = /^(allocate\(.*\));\n\/\/ (.*)/m.exec(library.code);
    expect(new Function('allocate', `return ${call}`)(allocate)).toEqual(new Function(`return ${value}`)());
  });

  test('takes the town to a certified, verified result', async () => {
    const code = blocksOf('docs/election-night.md')
      .map(({ code }) => code)
      .join('');
    expect(await run({ language: 'sh', code })).toContain('Not counted yet');
    expect(await stack.results('town')).toMatchObject({ status: 'certified', lots: [{ winners: ['green'] }] });
  });

  test('audits that result against its published hash', async () => {
    const [{ code }] = blocksOf('docs/audit.md');
    const { hash } = await stack.results('town');
    expect(await run({ language: 'sh', code: `HASH=${hash}\n${code}` })).toMatch(/^Verified/m);
  });

  // North: 600, 310, 300, 200, 155. South: 300, 200, and Green's 150 by lot.
  test('gives what it says from the API', async () => {
    const blocks = blocksOf('docs/api.md');
    expect(blocks.length).toBeGreaterThan(0);
    while (blocks.length > 0) {
      const [example, printed] = blocks.splice(0, 2);
      expect(JSON.parse(await run(example))).toEqual(JSON.parse(printed.code));
    }
  });
});
