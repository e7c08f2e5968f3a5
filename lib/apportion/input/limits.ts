import { sum } from '../arithmetic/integers.ts';
import { InvalidArgumentError } from '../errors.ts';
import type { AllocateOptions } from '../types.ts';
import { COUNT, invalid, isCount } from './checks.ts';
import { alignWith, pathTo, type Names } from './shape.ts';

export interface Limits {
  readonly min: readonly number[];
  readonly max: readonly number[];
}

const NO_LIMIT = { minSeats: 0, maxSeats: Infinity };

export function readLimits(options: AllocateOptions, names: Names, parties: number, house: number): Limits {
  const min = readLimit('minSeats', options.minSeats, names, parties);
  const max = readLimit('maxSeats', options.maxSeats, names, parties);

  const crossed = min.findIndex((least, index) => least > (max[index] ?? Infinity));
  if (crossed >= 0) {
    throw invalid(pathTo('minSeats', names, crossed), `at most its maxSeats, ${max[crossed]}`, min[crossed]);
  }
  if (sum(min) > house) {
    throw new InvalidArgumentError('minSeats', `minSeats add up to ${sum(min)}, but seats is only ${house}.`);
  }
  return { min, max };
}

function readLimit(option: keyof typeof NO_LIMIT, limit: unknown, names: Names, parties: number): number[] {
  const none = NO_LIMIT[option];
  const read = (value: unknown, index?: number): number => {
    if (value === none) return none;
    if (isCount(value)) return Math.abs(value); // Never −0, which would show in the seats.
    throw invalid(index === undefined ? option : pathTo(option, names, index), COUNT, value);
  };

  if (limit === undefined || typeof limit === 'number') return new Array<number>(parties).fill(read(limit ?? none));
  return alignWith(names, parties, option, limit, none).map(read);
}
