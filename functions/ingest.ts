import type { SQSBatchResponse } from 'aws-lambda';
import { Batch } from '../lib/pipeline/batch.ts';
import { ingest } from '../lib/pipeline/ingest.ts';
import type { Telemetry } from '../lib/pipeline/telemetry.ts';
import { ambientClients, openStore, type Clients } from '../lib/store/store.ts';
import type { Settings } from '../lib/topology.ts';
import { inLambda, type Handler } from './shared/lambda.ts';
import { batchResponse, sqsEventSchema } from './shared/sqs.ts';

export function createHandler(
  settings: Settings,
  telemetry: Telemetry,
  clients: Clients = ambientClients(),
): Handler<unknown, SQSBatchResponse> {
  const store = openStore(clients, settings);
  return async (event) => {
    const batch = new Batch(sqsEventSchema.parse(event).Records, telemetry);
    await ingest(store, telemetry, batch);
    return batchResponse(batch);
  };
}

export const handler = inLambda(createHandler);
