import { existsSync, readdirSync, readFileSync, readlinkSync, rmSync, statSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { seatline } from '../support/cli.ts';
import { serve } from '../support/serve.ts';
import { FINAL_TOTALS, seatsOf, smallElection, totals } from '../support/small-election.ts';
import { scratchFolder } from '../support/stack.ts';

const folder = scratchFolder();
const data = join(folder, 'data');
let stack;
beforeAll(async () => {
  stack = await serve(data);
});
afterAll(async () => {
  await stack.stop();
  rmSync(folder, { recursive: true });
});

test('connection.json is for its owner alone, and the token is not printed', () => {
  expect(statSync(join(data, 'connection.json')).mode & 0o777).toBe(0o600);
  expect(stack.stderr()).toContain(stack.api);
  expect(stack.stderr()).not.toContain(stack.token);
});

test.skipIf(!existsSync('/proc/net/tcp'))('its three servers listen on 127.0.0.1 and nowhere else', () => {
  const descriptors = `/proc/${stack.pid}/fd`;
  const own = readdirSync(descriptors).map((fd) => readlinkSync(join(descriptors, fd)));
  const listening = ['/proc/net/tcp', '/proc/net/tcp6']
    .filter(existsSync)
    .flatMap((table) => readFileSync(table, 'utf8').split('\n'))
    .map((line) => line.trim().split(/\s+/))
    .filter((fields) => fields[3] === '0A' && own.includes(`socket:[${fields[9]}]`));
  expect(listening.map((fields) => fields[1].split(':')[0])).toEqual(['0100007F', '0100007F', '0100007F']);
});

test('a page from another site cannot reach the bucket', async () => {
  const statusWith = (headers) =>
    new Promise((resolve) =>
      get(`${stack.s3}/${stack.bucket}`, { headers }, (response) => resolve(response.resume().statusCode)),
    );
  expect(await statusWith({ origin: stack.api })).toBe(200);
  expect(await statusWith({ origin: 'https://news.example' })).toBe(403);
  expect(await statusWith({ host: 'news.example' })).toBe(403);
});

test('a port or a folder in use is said plainly, and harms nothing', async () => {
  const { port } = new URL(stack.api);
  const [busyPort, busyFolder] = await Promise.all([
    seatline(['serve', '--port', port, '--data', join(folder, 'other')]),
    seatline(['serve', '--port', '0', '--data', data]),
  ]);
  expect([busyPort.code, busyPort.stderr]).toEqual([1, expect.stringMatching(`^Port ${port} is in use.*\n$`)]);
  expect([busyFolder.code, busyFolder.stderr]).toEqual([
    1,
    expect.stringMatching(/^The data folder .* is in use.*\n$/),
  ]);
  expect(JSON.parse(readFileSync(join(data, 'connection.json'), 'utf8')).api).toBe(stack.api);
});

test('a corrected result is still there after a restart, and can be corrected again', async () => {
  await stack.define(smallElection('kept'));
  await stack.upload('kept', 'all.csv', FINAL_TOTALS);
  await stack.upload('kept', 'south.csv', totals('south,true,500,100,210'));
  const { token } = stack;
  const before = await stack.results('kept');
  expect(seatsOf(before)).toEqual([5, 2, 1]);

  expect(await stack.stop('SIGINT')).toBe(0);
  stack = await serve(data);
  expect([stack.token, await stack.results('kept')]).toEqual([token, before]);
  await stack.upload('kept', 'south.csv', totals('south,true,210,100,500'));
  expect(seatsOf(await stack.results('kept'))).toEqual([4, 2, 2]);
});
