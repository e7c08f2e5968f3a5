import type { Levelling } from '../rules.ts';
import { divide, runnersOf, type Settle, type Tie } from './draws.ts';
import type { Facts, Place } from './facts.ts';
import type { Holding } from './finding.ts';
import { type Bid, serve } from './levelling-bids.ts';
import { order, product, readRatio, total } from './ratio.ts';
import { yardstickOf } from './yardstick.ts';

export type Chamber = Map<Place, Map<string, Holding>>;

/** Changes the district seats in `chamber` into the final seats. Stops at, and gives, the first ties left open. */
export function runLevelling(facts: Facts, levelling: Levelling, chamber: Chamber, open: Tie[], settle: Settle): Tie[] {
  const { rules, places } = facts;
  const seatsOf = (party: string, place: Place): number => chamber.get(place)?.get(party)?.seats ?? 0;
  const allSeats = (party: string, where = places): number => total(where.map((place) => seatsOf(party, place)));
  const give = (party: string, place: Place, seats: number, kind?: 'levelling' | 'returned', count = seats): void => {
    const before = chamber.get(place)?.get(party) ?? { seats: 0 };
    const kinds = kind && { [kind]: (before[kind] ?? 0) + count };
    chamber.get(place)?.set(party, { ...before, seats: before.seats + seats, ...kinds });
  };

  const liable = places.filter(({ seats }) => levelling.surplus === 'return' && seats >= 3);
  const levelled = levelledParties(facts, levelling);
  const kept = new Map(levelled.map((party) => [party, allSeats(party) - allSeats(party, liable)]));
  const pool = total(levelled.map((party) => allSeats(party))) + seatsOnOffer(facts, levelling);
  const national = open.length > 0 ? { open, due: new Map<string, number>() } : entitlements(facts, kept, pool, settle);
  if (national.open.length > 0) {
    for (const place of liable) for (const party of levelled) chamber.get(place)?.delete(party);
    return national.open;
  }
  const lacking = (): Map<string, number> => new Map([...national.due].map(([id, due]) => [id, due - allSeats(id)]));

  const returning = [...lacking()].flatMap(([party, lack]) => {
    if (lack >= 0) return [];
    const runners = liable.map((at) => ({ id: at.id, votes: at.votes.get(party) ?? 0, max: seatsOf(party, at) }));
    const stay = allSeats(party, liable) + lack;
    const division = divide({ tier: 'levelling', step: 'return', within: party }, rules, runners, [stay, stay], settle);
    for (const place of liable) {
      const [low, high] = division.ranges.get(place.id) ?? [0, 0];
      give(party, place, low - seatsOf(party, place), 'returned', seatsOf(party, place) - high);
    }
    return division.open;
  });
  if (returning.length > 0) return returning;

  const returned = (place: Place): number =>
    total([...(chamber.get(place)?.values() ?? [])].map((h) => h.returned ?? 0));
  const yardstick = yardstickOf(rules, [1n], 1);
  const again: Bid[] = liable.flatMap((place) =>
    [...(returned(place) > 0 ? place.votes : [])]
      .filter(([party]) => facts.qualifies(party, place))
      .map(([party, votes]) => ({
        party,
        place,
        rank: () => yardstick?.claim(BigInt(votes), seatsOf(party, place)) ?? [0n, 1n],
      })),
  );
  const reallocating = serve('reallocation', again, lacking(), returned, settle, (party, place) =>
    give(party, place, 1),
  );
  if (reallocating.length > 0) return reallocating;

  const short = new Map([...lacking()].filter(([, lack]) => lack > 0));
  if (levelling.placement === 'one-per-district') {
    const bids = places.flatMap((place) =>
      [...place.votes]
        .filter(([party]) => short.has(party))
        .map(([party, votes]): Bid => {
          const quotient = [BigInt(votes), BigInt(2 * seatsOf(party, place) + 1)] as const;
          const rank = product(quotient, [BigInt(place.seats), BigInt(place.valid)]);
          return { party, place, rank: () => rank };
        }),
    );
    return serve(
      'placement',
      bids,
      short,
      () => 1,
      settle,
      (party, place) => give(party, place, 1, 'levelling'),
    );
  }
  return [...short].flatMap(([party, lack]) => {
    const runners = places.map((at) => ({ id: at.id, votes: at.votes.get(party) ?? 0, min: seatsOf(party, at) }));
    const all = allSeats(party) + lack;
    const where = { tier: 'levelling', step: 'placement', within: party } as const;
    const division = divide(where, { method: 'sainte-lague' }, runners, [all, all], settle);
    for (const at of places) give(party, at, (division.ranges.get(at.id)?.[0] ?? 0) - seatsOf(party, at), 'levelling');
    return division.open;
  });
}

/** The levelling seats that no longer wait for votes. */
export function seatsOnOffer({ places, votes, complete }: Facts, { placement, seats }: Levelling): number {
  if (placement === 'one-per-district') return seats - places.filter(({ silent }) => silent).length;
  return votes.size > 0 || complete ? seats : 0;
}

function levelledParties({ rules, votes }: Facts, { percent }: Levelling): string[] {
  const all = BigInt(total(votes.values()));
  const enough = (own: number): boolean => order([100n * BigInt(own), all], readRatio(percent) ?? [0n, 1n]) >= 0;
  return [...votes].filter(([party, own]) => rules.exempt.includes(party) || enough(own)).map(([party]) => party);
}

/** Each levelled party's seats in all; none if the method refuses. `kept` are the seats that it holds regardless. */
function entitlements(
  facts: Facts,
  kept: ReadonlyMap<string, number>,
  pool: number,
  settle: Settle,
  aside = new Map<string, number>(),
): { due: Map<string, number>; open: Tie[] } {
  const runners = runnersOf([...facts.votes].filter(([party]) => kept.has(party) && !aside.has(party)));
  const rest = pool - total(aside.values());
  const { ranges, open, unfilled } = divide({ tier: 'national' }, facts.rules, runners, [rest, rest], settle);
  if (open.length > 0 || unfilled > 0) return { due: new Map(), open };
  const over = [...kept].filter(([party, seats]) => seats > (ranges.get(party)?.[0] ?? seats));
  if (over.length > 0) return entitlements(facts, kept, pool, settle, new Map([...aside, ...over]));
  return { due: new Map([...aside, ...[...ranges].map(([party, [seats]]) => [party, seats] as const)]), open };
}
