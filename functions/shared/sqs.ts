import type { SQSBatchResponse } from 'aws-lambda';
import * as z from 'zod';
import type { Batch } from '../../lib/pipeline/batch.ts';

export const sqsEventSchema = z.object({ Records: z.array(z.object({ messageId: z.string(), body: z.string() })) });

export function batchResponse({ failedIds }: Batch): SQSBatchResponse {
  return { batchItemFailures: failedIds.map((itemIdentifier) => ({ itemIdentifier })) };
}
