import { accountFor, atStake, awaited, keepOverhang } from '../steps/overhang.ts';
import { awaitsVotes, listsOf, type Poll } from '../steps/poll.ts';
import { accountOf, NOBODY_ELIGIBLE, type Seating, seatsIn } from '../steps/seating.ts';
import { type Share, share, shareOnward } from '../steps/share.ts';
import { mapValues, only, sum } from '../steps/sums.ts';
import type { Gate } from '../steps/thresholds.ts';
import type { Draw } from '../steps/ties.ts';

/** The house goes to parties on their national votes, and each party's seats to its district lists. */
export function seatTwoTiers(poll: Poll, gate: Gate, draw: Draw): Seating {
  const { rules } = poll;
  const house = rules.seats ?? 0;
  const votes = only(poll.votes, (party) => gate.admits(party));
  const upper = share({ tier: 'national', formula: rules, votes }, house, draw);
  const lower = mapValues(upper.shares, (won, party) =>
    shareOnward({ tier: 'party-lists', within: { party }, formula: rules, votes: listsOf(poll, party) }, won, draw),
  );

  const districts = poll.districts.map((district) => {
    const shares = new Map<string, Share>();
    for (const party of district.votes.keys()) {
      const won = lower.get(party)?.shares.get(district.id);
      if (won) shares.set(party, won);
    }
    // A tied seat has no district until the lot, so it is in the national account only.
    const cells = keepOverhang(shares, district, rules);
    return { district, cells, account: accountOf({ allocated: seatsIn(cells) }), notes: [] };
  });

  const placesAtStake = (parties: readonly string[]): string[] =>
    districts.filter(({ cells }) => parties.some((id) => atStake(cells.get(id)) > 0)).map((each) => each.district.id);
  const parties = mapValues(lower, ({ shares, notes }, party) => {
    const { seats = 0, most = 0 } = upper.shares.get(party) ?? {};
    const stakes = districts.map(({ cells }) => cells.get(party));
    const overhang = sum(stakes, (cell) => cell?.overhang ?? 0);
    return {
      stake: Math.min(most - seatsIn(shares), sum(stakes, atStake)),
      // Where the method refuses the party's lists under some outcome, it is sure of nothing.
      unplaced: notes.length > 0 ? 0 : Math.max(0, seats - seatsIn(shares) - overhang),
    };
  });

  const steps = [upper, ...lower.values()];
  const holdings = districts.flatMap(({ cells }) => [...cells.values()]);
  const unfilled = sum(steps, (step) => step.unfilled);
  const account = accountFor(
    house,
    holdings,
    unfilled,
    sum(parties.values(), ({ stake }) => stake),
  );
  return {
    account: awaitsVotes(poll) ? awaited(account) : account,
    districts,
    ties: steps
      .flatMap((step) => step.ties)
      .map((tie) => ({ tie, places: placesAtStake(tie.parties) }))
      .filter(({ places }) => places.length > 0)
      .map(({ tie, places }) => (tie.tier === 'national' ? { ...tie, districts: places } : tie)),
    notes: votes.size === 0 && poll.votes.size > 0 ? [NOBODY_ELIGIBLE] : steps.flatMap((step) => step.notes),
    parties: mapValues(parties, ({ unplaced }) => ({ unplaced })),
    nationalSharing: { seats: house, lists: upper.shares },
  };
}
