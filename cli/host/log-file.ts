import { appendFileSync } from 'node:fs';
import { inspect } from 'node:util';
import type { Telemetry } from '../../lib/pipeline/telemetry.ts';

/** What CloudWatch would get, as lines of JSON in a file. */
export function logTo(file: number, service: string): Telemetry {
  const write = (fields: object): void =>
    appendFileSync(file, `${JSON.stringify({ timestamp: new Date().toISOString(), service, ...fields })}\n`);
  const metric: Telemetry['metric'] = (name, value) => write({ metric: name, value });
  return {
    info: (message, fields) => write({ level: 'INFO', message, ...fields }),
    failure(message, error, fields) {
      write({ level: 'ERROR', message, ...fields, error: error instanceof Error ? error.stack : inspect(error) });
      metric('Failures', 1);
    },
    metric,
  };
}
