import { allocateExactly } from '../../apportion/exact/allocate.ts';
import { allocate, type Allocation, ApportionError, type Tie } from '../../apportion/index.ts';
import { DHONDT, SAINTE_LAGUE } from '../../apportion/methods.ts';
import { methodOf } from '../methods.ts';
import type { Formula } from '../rules.ts';
import type { ElectionTie } from '../seat-table.ts';
import { least, mapValues } from './sums.ts';
import { type Draw, nameTie, NO_LOTS } from './ties.ts';

/** One step of the rules: seats to be shared among parties, lists or districts, by their votes. */
export interface Contest {
  tier: ElectionTie['tier'];
  step?: ElectionTie['step'];
  /** Whose seats they are. Within a party, districts contend. */
  within?: { party: string } | { district: string };
  formula: Formula;
  votes: ReadonlyMap<string, number | bigint>;
  min?: ReadonlyMap<string, number>;
  max?: ReadonlyMap<string, number>;
}

/** `seats` under every outcome of the open ties, and `most` under the best. */
export interface Share {
  seats: number;
  most: number;
  byLot: number;
}

export interface Sharing {
  shares: Map<string, Share>;
  ties: ElectionTie[];
  unfilled: number;
  notes: string[];
}

export const exactly = (seats: number): Share => ({ seats, most: seats, byLot: 0 });

/** Applies the method, and then any lots. If the method refuses, the seats stay unfilled. */
export function share(contest: Contest, seats: number, draw: Draw): Sharing {
  const ids = [...contest.votes.keys()];
  const { allocation, notes } = apportion(contest, ids, seats);
  const shares = new Map(ids.map((id, index) => [id, exactly(allocation.seats[index] ?? 0)]));
  const ties: ElectionTie[] = [];
  for (const found of allocation.ties) {
    const tie = describeTie(contest, found, ids);
    const lot = draw(tie);
    if (!lot) ties.push(tie);
    const winners = lot?.winners ?? tie.outcomes?.[lot?.outcome ?? -1]?.map(({ party }) => party) ?? [];
    for (const id of tie.among) {
      const held = shares.get(id) ?? exactly(0);
      const won = winners.includes(id) ? 1 : 0;
      const byLot = held.byLot + (lot?.supposed ? 0 : won);
      shares.set(id, { seats: held.seats + won, most: held.most + (lot ? won : 1), byLot });
    }
  }
  return { shares, ties, unfilled: allocation.unfilled, notes };
}

/**
 * Shares out seats that were themselves won at an earlier step. While a tie there leaves their number open, each
 * contender has what it gets from every such number, and ties at this step have yet to arise.
 */
export function shareOnward(contest: Contest, pool: Share, draw: Draw): Sharing {
  if (pool.most > pool.seats) {
    const either = Array.from({ length: pool.most - pool.seats + 1 }, (_, i) =>
      share(contest, pool.seats + i, NO_LOTS),
    );
    const shares = mapValues(contest.votes, (_, id) => ({
      seats: least(either, (each) => each.shares.get(id)?.seats ?? 0),
      most: Math.max(...either.map((each) => each.shares.get(id)?.most ?? 0)),
      byLot: 0,
    }));
    return {
      shares,
      ties: [],
      unfilled: least(either, (each) => each.unfilled),
      notes: either.flatMap((e) => e.notes),
    };
  }
  const sharing = share(contest, pool.seats, draw);
  if (pool.byLot === 0) return sharing;

  // A seat that the earlier step gave by lot is shown where it ends up.
  const without = share(contest, pool.seats - pool.byLot, NO_LOTS).shares;
  let left = pool.byLot;
  for (const [id, held] of sharing.shares) {
    const gained = Math.max(0, Math.min(left, held.seats - held.byLot - (without.get(id)?.seats ?? 0)));
    held.byLot += gained;
    left -= gained;
  }
  return sharing;
}

function apportion(contest: Contest, ids: string[], seats: number): { allocation: Allocation; notes: string[] } {
  const { formula, min, max } = contest;
  const nobody = { seats: [], ties: [], unfilled: seats };
  const votes = [...contest.votes.values()];
  if (votes.length === 0) return { allocation: nobody, notes: [] };
  if (votes.some((n) => typeof n === 'bigint' && n > Number.MAX_SAFE_INTEGER)) {
    return { allocation: allocateWeights(formula, votes.map(BigInt), seats), notes: [] };
  }
  try {
    const allocation = allocate(votes.map(Number), seats, {
      method: formula.method,
      firstDivisor: formula.firstDivisor,
      quota: formula.quota,
      minSeats: min && ids.map((id) => min.get(id) ?? 0),
      maxSeats: max && ids.map((id) => max.get(id) ?? 0),
    });
    return { allocation, notes: [] };
  } catch (error) {
    if (!(error instanceof ApportionError)) throw error;
    return { allocation: nobody, notes: [`The method cannot share out these seats: ${error.message}`] };
  }
}

/** Only a biproportional system weights votes beyond the safe integers, and it has one of these two methods. */
function allocateWeights(formula: Formula, weights: bigint[], house: number): Allocation {
  const parties = weights.map((votes, index) => ({ index, votes, min: 0, max: Infinity }));
  const method = methodOf(formula) === 'dhondt' ? DHONDT : SAINTE_LAGUE;
  return allocateExactly({ parties, house, scale: 1n, threshold: undefined }, method);
}

function describeTie({ tier, step, within, votes }: Contest, tie: Tie, ids: string[]): ElectionTie {
  const named = (indices: number[]): string[] => indices.map((index) => ids[index] ?? '');
  const among = named(tie.among);
  const party = within && 'party' in within ? within.party : undefined;
  const district = within && 'district' in within ? within.district : undefined;
  const amongDistricts = party !== undefined || tier === 'district-seats';
  return nameTie(
    {
      tier,
      ...(step && { step }),
      ...(within && { within: party ?? district }),
      among,
      seats: tie.seats,
      parties: amongDistricts ? (party ? [party] : []) : among.flatMap((list) => list.split('+')),
      districts: amongDistricts ? among : district ? [district] : [],
      ...(tie.outcomes && { outcomes: tie.outcomes.map((set) => named(set).map((id) => ({ party: id, seats: 1 }))) }),
    },
    among.map((id) => votes.get(id) ?? 0),
  );
}
