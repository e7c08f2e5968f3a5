import { InvalidArgumentError } from '../errors.ts';

/** A count or a share. Past the safe integers, the number in hand may not be the one that was meant. */
export function isAmount(value: unknown): value is number {
  return typeof value === 'number' && value >= 0 && value <= Number.MAX_SAFE_INTEGER;
}

export function isCount(value: unknown): value is number {
  return isAmount(value) && Number.isInteger(value);
}

export function isList(value: unknown): value is readonly unknown[] {
  return Array.isArray(value);
}

/** Not a Map, a Set or a typed array, whose contents would be misread as properties or missed. */
export function isRecord(value: unknown): value is Readonly<Record<string, unknown>> {
  return Object.prototype.toString.call(value) === '[object Object]';
}

export const AMOUNT = 'a number from 0 to 2^53 - 1';
export const COUNT = 'a whole number from 0 to 2^53 - 1';

/** `path` is an argument, or a place in one such as `votes[2]`. */
export function invalid(path: string, expected: string, found: unknown): InvalidArgumentError {
  const [argument = path] = path.split(/[.[]/, 1);
  return new InvalidArgumentError(argument, `${path} must be ${expected}, not ${describe(found)}.`);
}

export function describe(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'bigint') return `the BigInt ${value}`;
  if (typeof value === 'function') return 'a function';
  if (isList(value)) return `an array of ${value.length}`;
  if (isRecord(value)) return `{ ${Object.keys(value).join(', ')} }`;
  if (typeof value === 'object' && value !== null) return Object.prototype.toString.call(value);
  return String(value);
}
