import type { ElectionTie } from '../seat-table.ts';
import { formLists, listVotes, minSeatsOf } from './lists.ts';
import { accountFor, atStake, awaited, type Holding, keepOverhang } from './overhang.ts';
import { awaitsVotes, type DistrictPoll, type Poll } from './poll.ts';
import { type DistrictSeating, NOBODY_ELIGIBLE } from './seating.ts';
import { type Contest, type Share, shareOnward } from './share.ts';
import { mapValues, only, sum } from './sums.ts';
import type { Gate } from './thresholds.ts';
import { type Draw, NO_LOTS } from './ties.ts';

export interface SeatedDistrict extends DistrictSeating {
  cells: ReadonlyMap<string, Holding>;
  ties: ElectionTie[];
}

/** The votes that take part in a district. A party with a minimum is there even with none. */
function admittedVotes({ rules, parties }: Poll, gate: Gate, district: DistrictPoll): Map<string, number> {
  const admitted = only(district.votes, (party) => gate.admits(party, district));
  if (rules.minSeats === undefined || district.valid === 0) return admitted;
  const present = parties.filter((party) => admitted.has(party) || minSeatsOf(rules, party) > 0);
  return new Map(present.map((party) => [party, admitted.get(party) ?? 0]));
}

/** Shares a district's seats among its qualified lists, then each alliance's among its parties, then adds overhang. */
export function seatDistrict(poll: Poll, gate: Gate, district: DistrictPoll, size: Share, draw: Draw): SeatedDistrict {
  const { rules } = poll;
  const admitted = admittedVotes(poll, gate, district);
  const lists = rules.alliances && formLists(rules, district.id, admitted);
  const contest: Contest = {
    tier: 'district',
    within: { district: district.id },
    formula: rules,
    votes: lists ? listVotes(lists) : admitted,
    min: rules.minSeats === undefined ? undefined : mapValues(admitted, (_, party) => minSeatsOf(rules, party)),
  };
  const first = shareOnward(contest, size, draw);

  const sized = size.most === size.seats;
  const steps = [first];
  const shares = new Map<string, Share>();
  for (const [list, won] of first.shares) {
    const members = lists?.get(list);
    if (!members || members.size === 1) {
      shares.set(list, won);
      continue;
    }
    const inner = shareOnward({ ...contest, tier: 'alliance', votes: members }, won, sized ? draw : NO_LOTS);
    for (const [party, held] of inner.shares) shares.set(party, held);
    steps.push(sized ? inner : { ...inner, ties: [] });
  }

  const cells = keepOverhang(shares, district, rules);
  const holdings = [...cells.values()];
  const unfilled = sum(steps, (step) => step.unfilled);
  const account = accountFor(size.seats, holdings, unfilled, sum(holdings, atStake));
  const notes = steps.flatMap((step) => step.notes);
  if (notes.length === 0 && unfilled > 0 && district.valid > 0) notes.push(NOBODY_ELIGIBLE);
  return {
    district,
    cells,
    account: awaitsVotes(district) ? awaited(account) : account,
    ties: steps.flatMap((step) => step.ties).filter((tie) => tie.parties.some((id) => atStake(cells.get(id)) > 0)),
    notes: [...new Set(notes)],
    ...(sized && { firstSharing: { seats: size.seats, lists: first.shares } }),
  };
}
