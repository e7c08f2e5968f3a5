import { rmSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Host, HostOptions } from '../../cli/host/host.ts';
import { clientOf, scratchFolder } from '../../test/support/stack.ts';
import { startChild } from './child.ts';

export async function startMeasuredStack({ queues }: Pick<HostOptions, 'queues'> = {}) {
  const data = scratchFolder();
  const child = startChild(new URL('stack-process.ts', import.meta.url));
  const host = await child.ask<Host>({ data, queues });
  return {
    ...clientOf(host.connection),
    endpoints: host.endpoints,
    settings: host.settings,
    counts: () => child.ask<Record<string, number>>({}),
    async stop() {
      await child.stop();
      rmSync(data, { recursive: true });
    },
  };
}

/** Asks every `pause` ms until the answer is yes, for half an hour at most. */
export async function waitFor(ask: () => Promise<unknown>, pause: number): Promise<void> {
  for (const deadline = Date.now() + 1_800_000; !(await ask()); await sleep(pause)) {
    if (Date.now() > deadline) throw new Error('Gave up waiting.');
  }
}

/** Does some work while four readers each ask five times a second. */
export async function withReaders<Result>(read: () => Promise<unknown>, work: () => Promise<Result>): Promise<Result> {
  let isDone = false;
  const readers = [1, 2, 3, 4].map(() => waitFor(async () => (await read(), isDone), 200));
  const result = await work().finally(() => (isDone = true));
  await Promise.all(readers);
  return result;
}
