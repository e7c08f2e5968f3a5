import type { Poll } from '../steps/poll.ts';
import { exactly, share } from '../steps/share.ts';
import { NO_LOTS } from '../steps/ties.ts';
import { sizeContest } from '../systems/districts.ts';
import { marginsOf } from './margins-of.ts';
import { UNHINDERED } from './race.ts';

/** The added and the lost votes from which the seats to be shared may change, so that margins no longer hold. */
export interface Leeway {
  added: number;
  lost: number;
}

/** Only `districtSeats` makes a district's size depend on its votes. */
export function leewayOf(poll: Poll): (district: string) => Leeway {
  const contest = sizeContest(poll);
  if (!contest) return () => ({ added: Infinity, lost: Infinity });
  // Under any quota but Hare's, more votes can also cost a district a seat, or make the method refuse.
  if ((contest.formula.quota ?? 'hare') !== 'hare') return () => ({ added: 0, lost: 0 });
  const seats = poll.rules.seats ?? 0;
  const { shares } = share(contest, seats, NO_LOTS);
  const fixed = { ...UNHINDERED, floor: 0, floorIfOut: 0, isAlliance: false };
  const runners = [...contest.votes].map(([id, n]) => ({
    id,
    weight: BigInt(n),
    ...(shares.get(id) ?? exactly(0)),
    ...fixed,
  }));
  const { gains, losses } = marginsOf({ formula: contest.formula, seats, runners, step: 1n });
  return (district) => {
    const { seats: sure, most } = shares.get(district) ?? exactly(0);
    // A lot that sized the district would lapse with any change in its votes.
    if (most > sure) return { added: 0, lost: 0 };
    // One vote short of winning the seat outright, the district may tie for it.
    const added = sure === seats ? Infinity : (gains.get(district)?.votes ?? 0) - 1;
    return { added, lost: losses.get(district) ?? 0 };
  };
}
