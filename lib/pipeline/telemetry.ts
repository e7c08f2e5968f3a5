import type { MetricName } from '../topology.ts';

/** Nothing passed to it may hold a token, a vote or a seat: logs know no embargo. */
export interface Telemetry {
  info(message: string, fields?: Record<string, unknown>): void;
  /** Logs a failure of ours or of AWS, and counts it towards the alarm. */
  failure(message: string, error: unknown, fields?: Record<string, unknown>): void;
  metric(name: MetricName, value: number): void;
}
