import type { SQSBatchResponse } from 'aws-lambda';
import * as z from 'zod';
import { Allocator } from '../lib/pipeline/allocator.ts';
import { Batch } from '../lib/pipeline/batch.ts';
import type { Telemetry } from '../lib/pipeline/telemetry.ts';
import { electionToWake } from '../lib/store/queues.ts';
import { ambientClients, openStore, type Clients } from '../lib/store/store.ts';
import type { Settings } from '../lib/topology.ts';
import { inLambda, type Handler } from './shared/lambda.ts';
import { batchResponse, sqsEventSchema } from './shared/sqs.ts';

const eventSchema = z.union([sqsEventSchema, z.object({ 'detail-type': z.literal('Scheduled Event') })]);

export function createHandler(
  settings: Settings,
  telemetry: Telemetry,
  clients: Clients = ambientClients(),
): Handler<unknown, SQSBatchResponse> {
  const allocator = new Allocator(openStore(clients, settings), telemetry);
  return async (input) => {
    const event = eventSchema.parse(input);
    if (!('Records' in event)) {
      await allocator.sweep();
      return { batchItemFailures: [] };
    }
    const batch = new Batch(event.Records, telemetry);
    for (const [election, messages] of await batch.grouped((message) => [[electionToWake(message.body), message]])) {
      await batch.attempt(messages, () => allocator.advance(election));
    }
    return batchResponse(batch);
  };
}

export const handler = inLambda(createHandler);
