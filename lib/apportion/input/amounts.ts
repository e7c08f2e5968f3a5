import type { Votes } from '../types.ts';
import { AMOUNT, invalid, isAmount, isList, isRecord } from './checks.ts';
import { pathTo, type Names } from './shape.ts';

export interface Amounts {
  readonly names: Names;
  readonly votes: readonly number[];
  /** The sum of the votes in floating point. */
  readonly total: number;
}

export function readAmounts(input: Votes): Amounts {
  const names = isList(input) ? undefined : readNames(input);
  const votes = isList(input) ? input : Object.values(input);
  return { names, votes, total: checkedTotal(votes, names) };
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
