import { randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { outcome, type Decision, type Outcome } from '../count/entry.ts';
import { fold } from '../count/fold.ts';
import type { Store } from '../store/store.ts';
import type { Snapshot } from './snapshot.ts';

/** API Gateway waits for 30 s. */
const PATIENCE_MS = { trial: 5_000, outcome: 15_000 };

export function stamp(by: string): Pick<Decision, 'id' | 'at' | 'by'> {
  return { id: randomBytes(12).toString('hex'), at: new Date().toISOString(), by };
}

/** Puts a decision in the election's log, and waits a while for its outcome. */
export async function submit(
  store: Store,
  snapshot: Snapshot,
  decision: Decision,
): Promise<{ outcome: Outcome; version: number }> {
  const { election } = snapshot;
  // The allocator has the last word. The trial only keeps plain mistakes from making versions.
  const trial = await Promise.race([tryOut(snapshot, decision), sleep(PATIENCE_MS.trial, undefined, { ref: false })]);
  if (trial?.status === 'refused') return { outcome: trial, version: 0 };

  await store.entries.create(election, { entry: decision, outcome: outcome('pending') });
  await store.inbox.add(election, [decision]);
  await store.queues.wake(election);

  const deadline = Date.now() + PATIENCE_MS.outcome;
  for (let pause = 20; Date.now() < deadline; pause = Math.min(pause * 1.3, 500)) {
    await sleep(pause);
    const [stored] = await store.entries.get(election, [decision.id]);
    if (stored && stored.outcome.status !== 'pending') return stored;
  }
  return { outcome: outcome('pending'), version: 0 };
}

async function tryOut(snapshot: Snapshot, decision: Decision): Promise<Outcome | undefined> {
  const { outcomes } = await fold(await snapshot.basis(), [decision], snapshot);
  return outcomes[decision.id];
}
