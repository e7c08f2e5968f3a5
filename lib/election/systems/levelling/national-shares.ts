import type { ElectionTie } from '../../seat-table.ts';
import { exactly, type Share, share } from '../../steps/share.ts';
import { mapValues, only, sum } from '../../steps/sums.ts';
import type { Draw } from '../../steps/ties.ts';
import { heldByParty, type House, keptByParty, type Start } from './house.ts';

/**
 * Each party's seats in the whole house. Parties that are not levelled keep their district seats, and the others
 * share the rest. One whose share is less than the seats that it cannot be made to return keeps those and drops
 * out, and the sharing is repeated. No `shares` while a tie is open.
 */
export function nationalShares(
  start: Start,
  house: House,
  draw: Draw,
): { shares: Map<string, Share> | undefined; ties: ElectionTie[]; notes: string[] } {
  const { poll, levelling, levelled, seats } = start;
  const held = heldByParty(house);
  const kept = keptByParty(start, house);
  const shares = mapValues(poll.votes, (_, party) => exactly(held.get(party) ?? 0));

  let votes = only(poll.votes, (party) => levelled.admits(party));
  let pool = seats + sum(votes.keys(), (party) => held.get(party) ?? 0);
  if (votes.size === 0 && poll.votes.size > 0) {
    return { shares, ties: [], notes: [`No party has the ${levelling.percent}% that levelling seats need.`] };
  }
  const dropped = new Map<string, Share>();
  for (;;) {
    const round = share({ tier: 'national', formula: poll.rules, votes }, pool, draw);
    if (round.ties.length > 0) return { shares: undefined, ties: round.ties, notes: [] };
    if (round.unfilled > 0) return { shares, ties: [], notes: round.notes };

    const inSurplus = only(round.shares, (party) => (kept.get(party) ?? 0) > (round.shares.get(party)?.seats ?? 0));
    if (inSurplus.size === 0) return { shares: new Map([...shares, ...dropped, ...round.shares]), ties: [], notes: [] };
    for (const party of inSurplus.keys()) {
      dropped.set(party, exactly(kept.get(party) ?? 0));
      pool -= kept.get(party) ?? 0;
    }
    votes = only(votes, (party) => !inSurplus.has(party));
  }
}
