import { handle, type APIGatewayProxyResult, type LambdaEvent } from 'hono/aws-lambda';
import { adminApp } from '../lib/api/admin/app.ts';
import type { Telemetry } from '../lib/pipeline/telemetry.ts';
import { ambientClients, openStore, type Clients } from '../lib/store/store.ts';
import type { Settings } from '../lib/topology.ts';
import { inLambda, type Handler } from './shared/lambda.ts';

export function createHandler(
  settings: Settings,
  telemetry: Telemetry,
  clients: Clients = ambientClients(),
): Handler<LambdaEvent, APIGatewayProxyResult> {
  return handle(adminApp(openStore(clients, settings), telemetry));
}

export const handler = inLambda(createHandler);
