import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, rmSync } from 'node:fs';
import { afterAll, expect, test } from 'vitest';
import { main, seatline } from '../support/cli.ts';
import { scratchFolder, until } from '../support/stack.ts';

/** The seats that Portugal's Comissão Nacional de Eleições declared. */
const OFFICIAL = {
  'Partido Socialista': 78,
  'Aliança Democrática': 77,
  Chega: 50,
  'Iniciativa Liberal': 8,
  'Bloco de Esquerda': 5,
  CDU: 4,
  Livre: 4,
  'Madeira Primeiro': 3,
  PAN: 1,
  Total: 230,
};

const [data, temporary] = [scratchFolder(), scratchFolder()];
afterAll(() => [data, temporary].forEach((folder) => rmSync(folder, { recursive: true, force: true })));

/** The rows that have seats. */
function seatsIn(table) {
  const [, ...rows] = table.trim().split('\n');
  const pairs = rows.map((row) => row.split(/ {2,}/)).map((cells) => [cells[0], Number(cells.at(-1))]);
  return Object.fromEntries(pairs.filter(([, seats]) => seats > 0));
}

function startDemo(...args) {
  const env = { ...process.env, NO_COLOR: '1', TMPDIR: temporary };
  const child = spawn(process.execPath, [main, 'demo', '--port', '0', ...args], { env });
  const demo = { stdout: '', stderr: '', stop: () => (child.kill('SIGINT'), closed) };
  const closed = once(child, 'close').then(([code]) => code);
  for (const stream of ['stdout', 'stderr'])
    child[stream].setEncoding('utf8').on('data', (text) => (demo[stream] += text));
  return demo;
}

test('the demo ends in the official seats and serves on, and ends in them again on the same data', async () => {
  const demo = startDemo('--pace', '0', '--data', data);
  try {
    await until(() => demo.stderr.includes('still serving'));
    const [, address] = /^Open (\S+) /.exec(demo.stderr);
    expect(seatsIn(demo.stdout)).toEqual(OFFICIAL);
    expect(demo.stderr).toMatch(/ 16 of 230 seats {2}Aveiro reports\n/);
    expect(demo.stderr).toContain(`Dashboard    ${address}`);

    const { items } = await (await fetch(`${address}v1/elections`)).json();
    const results = await (await fetch(`${address}v1/elections/pt-assembly-2024/results`)).json();
    expect(items).toHaveLength(1);
    expect(results.status).toBe('complete');
    expect(results.parties.filter(({ seats, certain }) => certain !== seats)).toEqual([]);
  } finally {
    expect(await demo.stop()).toBe(0);
  }

  const again = await seatline(['demo', '--port', '0', '--pace', '0', '--data', data, '--exit']);
  expect(again.code).toBe(0);
  expect(seatsIn(again.stdout)).toEqual(OFFICIAL);
});

test('Ctrl-C stops a replay quietly, and leaves no temporary data behind', async () => {
  const demo = startDemo('--pace', '600');
  await until(() => demo.stderr.includes('Replaying'));
  const during = readdirSync(temporary);
  expect(await demo.stop()).toBe(0);
  expect([during.length, readdirSync(temporary).length, demo.stdout]).toEqual([1, 0, '']);
});

test('a pace that is no number is wrong usage', async () => {
  const { code, stderr } = await seatline(['demo', '--pace', 'fast']);
  expect(code).toBe(2);
  expect(stderr).toContain('A pace is a number of seconds');
});
