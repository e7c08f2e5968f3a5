import { divisorMethod } from '../divisors.ts';
import { InvalidArgumentError } from '../errors.ts';
import { METHOD_NAMES, METHODS, SAINTE_LAGUE, type Method } from '../methods.ts';
import { QUOTA_NAMES, QUOTAS } from '../quotas.ts';
import type { AllocateOptions, Threshold } from '../types.ts';
import { AMOUNT, invalid, isAmount, isRecord } from './checks.ts';

const OPTION_NAMES = ['method', 'threshold', 'minSeats', 'maxSeats', 'firstDivisor', 'quota'];

/** A misspelt option must not be ignored: the seats would look right, and be wrong. */
export function checkOptionNames(options: unknown): void {
  if (typeof options !== 'object' || options === null) throw invalid('options', 'an object with a method', options);
  for (const name in options) {
    if (name !== 'method' && !OPTION_NAMES.includes(name)) throw unknownOption(name, OPTION_NAMES);
  }
}

export function unknownOption(name: string, known: readonly string[]): InvalidArgumentError {
  return new InvalidArgumentError(
    name,
    `${name} is not an option here. The options are: ${known.join(', ') || 'none'}.`,
  );
}

export function readMethod(options: AllocateOptions): Method {
  const method = METHODS.get(options.method);
  if (method === undefined) throw invalid('method', `one of ${METHOD_NAMES.join(', ')}`, options.method);
  return options.firstDivisor === undefined && options.quota === undefined ? method : readVariant(method, options);
}

function readVariant(method: Method, { method: name, firstDivisor, quota }: AllocateOptions): Method {
  if (firstDivisor !== undefined && method !== SAINTE_LAGUE) {
    throw new InvalidArgumentError('firstDivisor', `firstDivisor is an option of sainte-lague, not of ${name}.`);
  }
  if (quota !== undefined) {
    if (name !== 'largest-remainder') {
      throw new InvalidArgumentError('quota', `quota is an option of largest-remainder, not of ${name}.`);
    }
    if (!QUOTA_NAMES.includes(quota)) throw invalid('quota', `one of ${QUOTA_NAMES.join(', ')}`, quota);
    return QUOTAS[quota];
  }
  // From 3 up, a party's second seat would cost no more than its first.
  if (!isAmount(firstDivisor) || firstDivisor === 0 || firstDivisor >= 3) {
    throw invalid('firstDivisor', 'a number above 0 and below 3', firstDivisor);
  }
  return divisorMethod('weighted', 0.5, firstDivisor);
}

export function readThreshold(threshold: unknown): Threshold {
  const given = isRecord(threshold) ? Object.entries(threshold).filter(([, value]) => value !== undefined) : [];
  const [kind, value] = given.length === 1 ? (given[0] ?? []) : [];
  if (kind === 'votes') {
    if (!isAmount(value)) throw invalid('threshold.votes', AMOUNT, value);
    return { votes: value };
  }
  if (kind === 'percent') {
    if (!isAmount(value) || value > 100) throw invalid('threshold.percent', 'a number from 0 to 100', value);
    return { percent: value };
  }
  throw invalid('threshold', 'either { percent } or { votes }', threshold);
}
