import type { Settle, Tie } from './draws.ts';
import type { Place } from './facts.ts';
import { order, type Ratio } from './ratio.ts';

/** A party's bid for one seat in a district. */
export interface Bid {
  party: string;
  place: Place;
  rank: Ratio;
}

/** Serves the highest bids again and again, while parties lack seats and districts have room. Gives any open tie. */
export function serve(
  step: Tie['step'],
  bids: readonly Bid[],
  lacking: ReadonlyMap<string, number>,
  roomIn: (place: Place) => number,
  settle: Settle,
  give: (party: string, place: Place) => void,
): Tie[] {
  const room = new Map<string | Place, number>([
    ...lacking,
    ...bids.map(({ place }) => [place, roomIn(place)] as const),
  ]);
  const roomOf = (key: string | Place): number => room.get(key) ?? 0;
  const isLive = ({ party, place }: Bid): boolean => roomOf(party) > 0 && roomOf(place) > 0;
  const queue = bids.toSorted((a, b) => order(b.rank, a.rank));

  let top: Bid[] = [];
  for (let next = 0; ;) {
    for (top = top.filter(isLive); top.length === 0 && next < queue.length; top = top.filter(isLive)) {
      const level = queue[next]?.rank ?? [0n, 1n];
      for (let bid = queue[next]; bid && order(bid.rank, level) === 0; bid = queue[++next]) top.push(bid);
    }
    const [highest] = top;
    if (!highest) return [];

    const demand = new Map<string | Place, number>();
    for (const key of top.flatMap(({ party, place }) => [party, place])) demand.set(key, (demand.get(key) ?? 0) + 1);
    let served = top.filter(({ party, place }) => [party, place].every((key) => (demand.get(key) ?? 0) <= roomOf(key)));
    if (served.length === 0) {
      const { tie, nameOf } = tieOf(step, highest, top, roomOf);
      const winners = settle(tie);
      if (!winners) return [tie];
      served = top.filter((bid) => winners.includes(nameOf(bid)));
    }
    for (const { party, place } of served) {
      give(party, place);
      for (const key of [party, place]) room.set(key, roomOf(key) - 1);
    }
    const done = new Set(served);
    top = top.filter((bid) => !done.has(bid));
  }
}

function tieOf(
  step: Tie['step'],
  { party, place }: Bid,
  top: readonly Bid[],
  roomOf: (key: string | Place) => number,
): { tie: Tie; nameOf: (bid: Bid) => string } {
  const plain = (within: string, seats: number, nameOf: (bid: Bid) => string): ReturnType<typeof tieOf> => ({
    tie: { tier: 'levelling', step, within, among: top.map(nameOf), seats },
    nameOf,
  });
  if (top.every((bid) => bid.place === place)) return plain(place.id, roomOf(place), (bid) => bid.party);
  if (top.every((bid) => bid.party === party)) return plain(party, roomOf(party), (bid) => bid.place.id);
  const among = [...new Set(top.map((bid) => bid.party))];
  const outcomes = top.map((bid) => [{ party: bid.party, district: bid.place.id, seats: 1 }]);
  return {
    tie: { tier: 'levelling', step, among, seats: 1, outcomes },
    nameOf: (bid) => `${bid.party}/${bid.place.id}`,
  };
}
