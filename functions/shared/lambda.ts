import { Logger } from '@aws-lambda-powertools/logger';
import { Metrics } from '@aws-lambda-powertools/metrics';
import type { Telemetry } from '../../lib/pipeline/telemetry.ts';
import { METRICS, type Settings } from '../../lib/topology.ts';
import { ambientSettings } from './environment.ts';

export type Handler<Event, Result> = (event: Event) => Promise<Result>;

/** A handler as Lambda runs it: made on its first event from the environment, and reporting to CloudWatch. */
export function inLambda<Event, Result>(
  create: (settings: Settings, telemetry: Telemetry) => Handler<Event, Result>,
): Handler<Event, Result> {
  let warm: { handle: Handler<Event, Result>; metrics: Metrics } | undefined;
  return async (event) => {
    if (!warm) {
      const metrics = new Metrics({ namespace: METRICS.namespace });
      warm = { metrics, handle: create(ambientSettings(), cloudWatch(new Logger(), metrics)) };
    }
    try {
      return await warm.handle(event);
    } finally {
      if (warm.metrics.hasStoredMetrics()) warm.metrics.publishStoredMetrics();
    }
  };
}

function cloudWatch(logger: Logger, metrics: Metrics): Telemetry {
  const metric: Telemetry['metric'] = (name, value) => void metrics.addMetric(name, METRICS.units[name], value);
  return {
    info: (message, fields = {}) => logger.info(message, fields),
    failure(message, error, fields = {}) {
      logger.error(message, { ...fields, error });
      metric('Failures', 1);
    },
    metric,
  };
}
