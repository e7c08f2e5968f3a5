import type { Method } from '../methods.ts';
import type { Allocation } from '../types.ts';
import { allocateByBalinskiYoung } from './balinski-young.ts';
import { seatsInPlay, totalVotes, type Contest } from './contest.ts';
import { allocateByDivisor } from './divisor.ts';
import { allocateByRemainder } from './remainder.ts';

/** Any method and any input, in whole numbers. The threshold has been applied. */
export function allocateExactly(contest: Contest, method: Method): Allocation {
  if (isUncontested(contest)) {
    return { seats: contest.parties.map((party) => party.min), ties: [], unfilled: Math.max(0, seatsInPlay(contest)) };
  }
  switch (method.family) {
    case 'divisor':
      return allocateByDivisor(contest, method);
    case 'remainder':
      return allocateByRemainder(contest, method);
    case 'balinski-young':
      return allocateByBalinskiYoung(contest);
  }
}

/** With no seats or no votes there is no quota or divisor, and nothing to decide. */
export function isUncontested({ parties, house }: Contest): boolean {
  return house === 0 || totalVotes(parties) === 0n;
}
