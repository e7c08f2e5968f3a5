import type { DecisionResult } from '../../lib/api/types.ts';
import { Failure } from '../failure.ts';
import type { Client } from './client.ts';
import { waitUntil } from './patience.ts';
import { refusal } from './refusal.ts';

/** Follows a decision that the stack has logged and not yet judged, and gives it once it is applied. */
export async function applied(client: Client, submitted: DecisionResult, seconds: number): Promise<DecisionResult> {
  let decision = submitted;
  if (decision.status === 'pending') {
    console.error('The decision is in the log. Waiting for the count to take it in.');
    await waitUntil(async () => {
      decision = await client.call('getDecision', { id: submitted.election, decision: submitted.id });
      return decision.status !== 'pending';
    }, seconds);
  }
  if (decision.status === 'refused') throw refusal(decision.problems);
  if (decision.status === 'pending') {
    throw new Failure(`Decision ${decision.id} is still pending. It stays in the log, and will be judged in its turn.`);
  }
  return decision;
}
