import { hash } from 'node:crypto';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'vitest';
import { exportAndVerify } from '../support/audit.ts';
import { seatline } from '../support/cli.ts';
import { smallElection, totals, units } from '../support/small-election.ts';
import { scratchFolder, until } from '../support/stack.ts';

/** `npm run test:faults` tries more of them. */
export const SEEDS = Array.from({ length: Number(process.env.FAULT_RUNS ?? 1) }, (_, index) => index + 1);

/** A seeded die (a Lehmer generator): `roll(6)` is from 0 to 5. */
export function dice(seed) {
  let state = (seed * 2_654_435_761) % 2_147_483_647;
  return (sides) => (state = (state * 48_271) % 2_147_483_647) % sides;
}

export const election = (id) =>
  smallElection(id, { rules: { method: 'dhondt', thresholds: [{ scope: 'national', percent: 30 }] } });

/** A night's files: units, corrections of them, bad files and, near the end, a total. */
export function night(roll, length) {
  const votes = (base) => [base + roll(300), base + roll(300), base + roll(300)];
  const unit = (district) => `${district},u${roll(length / 2)},${votes(100)}`;
  return Array.from({ length }, (_, n) => {
    if (n === length - 5) return totals(`south,false,${votes(1_000_000)}`);
    return n % 9 === 8 ? units('west,u1,1,1,1') : roll(3) ? units(unit('north')) : units(unit('north'), unit('south'));
  });
}

/** A reader who keeps looking, and notes anything that no reader may ever see. */
export function watch(current, id, pause = 40) {
  const [seen, complaints] = [new Map(), []];
  let [latest, isWatching] = [0, true];
  const look = async () => {
    const { status, body: national } = await current().get(`/elections/${id}/results`);
    if (status !== 200) return;
    const { version } = national;
    if (version < latest) complaints.push(`version ${version} came after ${latest}`);
    if ((seen.get(version) ?? national.hash) !== national.hash) complaints.push(`version ${version} changed`);
    const isNew = !seen.has(version);
    latest = version;
    seen.set(version, national.hash);
    const { items } = isNew ? (await current().get(`/elections/${id}/districts?version=${version}`)).body : {};
    for (const party of items ? national.parties : []) {
      const rows = items.flatMap(({ parties }) => parties.filter(({ id }) => id === party.id));
      const sum = (key) => rows.reduce((total, row) => total + row[key], 0);
      if (sum('votes') !== party.votes || sum('seats') !== party.seats) complaints.push(`version ${version} is mixed`);
    }
  };
  const looking = (async () => {
    // While the stack is down there is nobody to answer.
    for (; isWatching; await sleep(pause)) await look().catch((error) => expect(error.name).toBe('TypeError'));
    await look();
  })();
  return async () => {
    isWatching = false;
    await looking;
    expect([seen.size > 0, complaints]).toEqual([true, []]);
  };
}

/** Every receipt, oldest first, once each of these uploads has one and none is pending. */
export function finalReceipts(stack, id, keys) {
  return until(async () => {
    const receipts = await stack.receipts(id).catch(() => []);
    const count = (list, key) => list.filter((other) => other === key).length;
    const have = receipts.filter(({ status }) => status !== 'pending').map(({ key }) => key);
    const isFinal = have.length === receipts.length && keys.every((key) => count(have, key) >= count(keys, key));
    if (!isFinal) await sleep(60);
    return isFinal && receipts.reverse();
  }, `the receipts of ${id}`);
}

const figuresOf = (districts) => districts.map(({ id, seats, parties, ties }) => ({ id, seats, parties, ties }));

/** What `seatline allocate` makes of some files. */
export async function allocateOffline(files) {
  const folder = scratchFolder();
  const save = (name, text) => (writeFileSync(join(folder, name), text), join(folder, name));
  const paths = files.map((text, n) => save(`${n}.csv`, text));
  const definition = save('election.json', JSON.stringify(election('offline')));
  const { stdout, stderr } = await seatline(['allocate', '--election', definition, '--format', 'json', ...paths]);
  rmSync(folder, { recursive: true });
  expect(stdout, stderr).not.toBe('');
  return figuresOf(JSON.parse(stdout).districts);
}

export async function expectPublished(stack, id, figures) {
  expect(figuresOf(await stack.all(`/admin/elections/${id}/districts`)), id).toEqual(figures);
  expect((await exportAndVerify(stack, id)).verified).toBe(true);
}

/** `sent` is every file in the order of sending, as `{ key, text }`; `acknowledged` are the keys that S3 took. */
export async function expectSoundCount(stack, id, sent, acknowledged = sent.map(({ key }) => key)) {
  const receipts = await finalReceipts(stack, id, acknowledged);
  const accepted = receipts.filter(({ status }) => status === 'counted' || status === 'superseded');
  const texts = accepted.map(({ sha256 }) => sent.find(({ text }) => hash('sha256', text) === sha256).text);
  await expectPublished(stack, id, await allocateOffline(texts));

  // No fault of ours may be put down to a good file.
  for (const { key, problems } of receipts.filter((receipt) => !accepted.includes(receipt))) {
    expect(['unknown-district', 'overwritten'], key).toContain(problems[0].code);
  }
  return receipts;
}

/** Sends files one by one, no two in the same millisecond, so that receipts list them in the order of sending. */
export async function sendAll(stack, sent) {
  for (const { key, text } of sent) {
    await stack.put(key, text);
    await sleep(2);
  }
}

export const filesFor = (id, texts) => texts.map((text, n) => ({ key: `uploads/${id}/office/${n}.csv`, text }));
