import type { Method } from '../methods.ts';
import type { AllocateOptions, Threshold, Votes } from '../types.ts';
import { AMOUNT, COUNT, invalid, isAmount, isCount, isList, isRecord } from './checks.ts';
import { readLimits, type Limits } from './limits.ts';
import { checkOptionNames, readMethod, readThreshold } from './options.ts';
import { pathTo, type Names } from './shape.ts';

/** A call's arguments, checked, with the parties by position. */
export interface Problem {
  readonly names: Names;
  readonly votes: readonly number[];
  /** The sum of the votes in floating point. */
  readonly total: number;
  readonly house: number;
  readonly method: Method;
  readonly threshold: Threshold | undefined;
  readonly limits: Limits | undefined;
}

export function readProblem(input: Votes, house: number, options: AllocateOptions): Problem {
  const names = isList(input) ? undefined : readNames(input);
  const votes = isList(input) ? input : Object.values(input);
  const total = checkedTotal(votes, names);
  if (!isCount(house)) throw invalid('seats', COUNT, house);

  checkOptionNames(options);
  const method = readMethod(options);
  const threshold = options.threshold === undefined ? undefined : readThreshold(options.threshold);
  const unlimited = options.minSeats === undefined && options.maxSeats === undefined;
  const limits = unlimited ? undefined : readLimits(options, names, votes.length, house);
  return { names, votes, total, house, method, threshold, limits };
}

function readNames(votes: unknown): string[] {
  if (!isRecord(votes)) throw invalid('votes', 'an array of numbers, or an object of them keyed by party', votes);
  return Object.keys(votes);
}

function checkedTotal(votes: readonly unknown[], names: Names): number {
  let total = 0;
  for (let index = 0; index < votes.length; index++) {
    const amount = votes[index];
    if (!isAmount(amount)) throw invalid(pathTo('votes', names, index), AMOUNT, amount);
    total += amount;
  }
  return total;
}
