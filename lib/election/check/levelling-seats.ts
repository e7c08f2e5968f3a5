import type { Levelling } from '../rules.ts';
import { divide, type Settle, type Tie } from './draws.ts';
import type { Facts, Place } from './facts.ts';
import { type Bid, serve } from './levelling-bids.ts';
import { allSeats, type Chamber, give, seatsOf } from './levelling-chamber.ts';
import { total } from './ratio.ts';
import { yardstickOf } from './yardstick.ts';

type Lacking = ReadonlyMap<string, number>;

/** Returned seats go to the highest further quotients in their districts. */
export function reallocateSeats(facts: Facts, chamber: Chamber, lacking: Lacking, settle: Settle): Tie[] {
  const room = new Map(
    [...chamber].map(([place, all]) => [place, total([...all.values()].map((h) => h.returned ?? 0))]),
  );
  const yardstick = yardstickOf(facts.rules, [1n], 1);
  const bids: Bid[] = [];
  for (const [place, seats] of room) {
    for (const [party, votes] of seats > 0 ? place.votes : []) {
      if (!yardstick || (lacking.get(party) ?? 0) <= 0 || !facts.qualifies(party, place)) continue;
      const held = seatsOf(chamber, party, place);
      for (let n = held; n < held + seats; n++) bids.push({ party, place, rank: yardstick.claim(BigInt(votes), n) });
    }
  }
  const seat = (party: string, place: Place): void => give(chamber, party, place, { seats: 1 });
  return serve('reallocation', bids, lacking, (place) => room.get(place) ?? 0, settle, seat);
}

export function placeSeats(
  { places }: Facts,
  levelling: Levelling,
  chamber: Chamber,
  lacking: Lacking,
  settle: Settle,
): Tie[] {
  const short = new Map([...lacking].filter(([, lack]) => lack > 0));
  const seat = (party: string, place: Place, seats = 1): void =>
    give(chamber, party, place, { seats, levelling: seats });

  if (levelling.placement === 'one-per-district') {
    const bid = (party: string, votes: number, place: Place): Bid => {
      const divisor = BigInt(2 * seatsOf(chamber, party, place) + 1);
      return { party, place, rank: [BigInt(votes) * BigInt(place.seats), divisor * BigInt(place.valid)] };
    };
    const bids = places.flatMap((at) =>
      [...at.votes].flatMap(([id, votes]) => (short.has(id) ? bid(id, votes, at) : [])),
    );
    return serve('placement', bids, short, () => 1, settle, seat);
  }
  return [...short].flatMap(([party, lack]) => {
    const runners = places.map((at) => ({
      id: at.id,
      votes: at.votes.get(party) ?? 0,
      min: seatsOf(chamber, party, at),
    }));
    const all = allSeats(chamber, party, places) + lack;
    const where = { tier: 'levelling', step: 'placement', within: party } as const;
    const { ranges, open } = divide(where, { method: 'sainte-lague' }, runners, [all, all], settle);
    for (const place of places) seat(party, place, (ranges.get(place.id)?.[0] ?? 0) - seatsOf(chamber, party, place));
    return open;
  });
}
