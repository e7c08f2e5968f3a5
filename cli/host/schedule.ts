import { setTimeout as sleep } from 'node:timers/promises';
import type { Telemetry } from '../../lib/pipeline/telemetry.ts';

/** Does what an EventBridge schedule does, at once and then regularly, until `signal` is aborted. */
export async function schedule(
  seconds: number,
  handler: (event: unknown) => Promise<unknown>,
  telemetry: Telemetry,
  signal: AbortSignal,
): Promise<void> {
  while (!signal.aborted) {
    const event = { source: 'aws.events', 'detail-type': 'Scheduled Event' };
    await handler(event).catch((error: unknown) => telemetry.failure('invocation failed', error));
    await sleep(seconds * 1000, undefined, { signal }).catch(() => undefined);
  }
}
