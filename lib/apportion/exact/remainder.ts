import { fraction, type Fraction } from '../arithmetic/fraction.ts';
import { clamp, smaller } from '../arithmetic/integers.ts';
import { CannotApportionError } from '../errors.ts';
import { quotaOf, type RemainderMethod } from '../quotas.ts';
import type { Allocation } from '../types.ts';
import { totalVotes, type Contest, type Party } from './contest.ts';
import { awardStrongestClaims, type Claim } from './strongest-claims.ts';

export function allocateByRemainder({ parties, house, scale }: Contest, method: RemainderMethod): Allocation {
  const quota = quotaOf(method, totalVotes(parties), house, scale);
  if (quota.num === 0n) throw overfills(method, 'rounds to 0 votes, and so hands out seats without end');
  const handedOut = parties.reduce((total, party) => total + wholeQuotas(party, quota), 0n);
  if (handedOut > house) throw overfills(method, `by itself hands out ${handedOut} seats, and there are only ${house}`);

  // Where minimums overfill the house, building up from them ends where taking seats back in reverse order would.
  const start = (party: Party): number => clamp(Number(wholeQuotas(party, quota)), party.min, party.max);
  const fits = parties.reduce((left, party) => left - start(party), house) >= 0;
  const holdings = parties.map((party) => ({ party, seats: fits ? start(party) : party.min }));
  return awardStrongestClaims(holdings, house, votesLeftOver(quota));
}

/** The whole quotas in a party's votes, as far as it has room for them. */
export function wholeQuotas({ votes, max }: Party, quota: Fraction): bigint {
  const quotas = (votes * quota.den) / quota.num;
  return max === Infinity ? quotas : smaller(quotas, BigInt(max));
}

/** The votes that remain when each seat held has been paid for with a quota. They can be negative. */
export function votesLeftOver(quota: Fraction): Claim {
  return ({ votes }, held) => fraction(votes * quota.den - BigInt(held) * quota.num, quota.den);
}

function overfills(method: RemainderMethod, reason: string): CannotApportionError {
  return new CannotApportionError('quota-overfills', 'quota', `The ${method.quota} quota ${reason}.`);
}
