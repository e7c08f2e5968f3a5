import { atStake, awaited } from '../steps/overhang.ts';
import { awaitsVotes, type Poll } from '../steps/poll.ts';
import { seatDistrict } from '../steps/seat-district.ts';
import { accountOf, addAccounts, type Seating } from '../steps/seating.ts';
import { type Contest, exactly, share, type Sharing } from '../steps/share.ts';
import { sum } from '../steps/sums.ts';
import type { Gate } from '../steps/thresholds.ts';
import type { Draw } from '../steps/ties.ts';

/** Each district shares out its own seats. */
export function seatDistricts(poll: Poll, gate: Gate, draw: Draw): Seating {
  const sizes = districtSizes(poll, draw);
  const districts = poll.districts.map((district) =>
    seatDistrict(poll, gate, district, sizes.shares.get(district.id) ?? exactly(0), draw),
  );

  const undistributed = accountOf({ tied: sum(sizes.ties, (tie) => tie.seats), unfilled: sizes.unfilled });
  const partiesAtStake = (among: readonly string[]): string[] =>
    poll.parties.filter((party) =>
      districts.some(({ district, cells }) => atStake(cells.get(party)) > 0 && among.includes(district.id)),
    );
  return {
    account: addAccounts([
      awaitsVotes(poll) ? awaited(undistributed) : undistributed,
      ...districts.map((each) => each.account),
    ]),
    districts,
    ties: [
      ...sizes.ties.map((tie) => ({ ...tie, parties: partiesAtStake(tie.among) })),
      ...districts.flatMap((each) => each.ties),
    ],
    notes: sizes.notes,
  };
}

/** With `districtSeats`, the house goes to the districts by their valid votes, those of every party. */
export function sizeContest({ rules, districts }: Poll): Contest | undefined {
  const votes = new Map(districts.map(({ id, valid }) => [id, valid]));
  return rules.districtSeats && { tier: 'district-seats', formula: rules.districtSeats, votes };
}

function districtSizes(poll: Poll, draw: Draw): Sharing {
  const contest = sizeContest(poll);
  if (contest) return share(contest, poll.rules.seats ?? 0, draw);
  const shares = new Map(poll.districts.map(({ id, district }) => [id, exactly(district.seats ?? 0)]));
  return { shares, ties: [], unfilled: 0, notes: [] };
}
