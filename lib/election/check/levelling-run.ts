import type { Levelling } from '../rules.ts';
import { divide, type Division, runnersOf, type Settle, type Tie } from './draws.ts';
import type { Facts, Place } from './facts.ts';
import { allSeats, type Chamber, give, seatsOf } from './levelling-chamber.ts';
import { placeSeats, reallocateSeats } from './levelling-seats.ts';
import { order, readRatio, total } from './ratio.ts';
import { recount } from './recount.ts';

/** Changes the district seats in `chamber` into the final seats. Stops at, and gives, the first ties left open. */
export function runLevelling(facts: Facts, levelling: Levelling, chamber: Chamber, open: Tie[], settle: Settle): Tie[] {
  const { rules, places } = facts;
  const held = (party: string, where: Place[] = places): number => allSeats(chamber, party, where);
  const liable = places.filter(({ seats }) => levelling.surplus === 'return' && seats >= 3);
  const levelled = levelledParties(facts, levelling);
  const kept = new Map(levelled.map((party) => [party, held(party) - held(party, liable)]));
  const pool = total(levelled.map((party) => held(party))) + seatsOnOffer(facts, levelling);

  /** Leaves a party only the seats won on its highest quotients. Without `lots`, none is yet said to be returned. */
  const cutBack = (party: string, surplus: number, lots?: Settle): Division => {
    const runners = liable.map((at) => ({
      id: at.id,
      votes: at.votes.get(party) ?? 0,
      max: seatsOf(chamber, party, at),
    }));
    const stay = Math.max(0, held(party, liable) - surplus);
    const division = divide({ tier: 'levelling', step: 'return', within: party }, rules, runners, [stay, stay], lots);
    for (const place of liable) {
      const [low, high] = division.ranges.get(place.id) ?? [0, 0];
      const had = seatsOf(chamber, party, place);
      give(chamber, party, place, { seats: low - had, returned: lots ? had - high : 0 });
    }
    return division;
  };

  const national = open.length > 0 ? { open, due: new Map<string, number>() } : entitlements(facts, kept, pool, settle);
  if (national.open.length > 0) {
    const runners = levelled.map((id) => ({ id, votes: facts.votes.get(id) ?? 0, min: kept.get(id) }));
    for (const [party, atLeast] of liable.length > 0 ? recount(rules, runners, pool).seats : []) {
      const atMost = held(party) + total(places.map((place) => chamber.get(place)?.get(party)?.swing ?? 0));
      if (atMost > atLeast) cutBack(party, atMost - atLeast);
    }
    return national.open;
  }

  const lacking = (): Map<string, number> => new Map([...national.due].map(([id, due]) => [id, due - held(id)]));
  const returning = [...lacking()].flatMap(([party, lack]) => (lack < 0 ? cutBack(party, -lack, settle).open : []));
  if (returning.length > 0) return returning;
  const reallocating = reallocateSeats(facts, chamber, lacking(), settle);
  return reallocating.length > 0 ? reallocating : placeSeats(facts, levelling, chamber, lacking(), settle);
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
