import type { Formula } from '../rules.ts';
import { order, type Ratio, total } from './ratio.ts';
import { type Yardstick, yardstickOf } from './yardstick.ts';

export interface Runner {
  id: string;
  votes: number | bigint;
  min?: number;
  max?: number;
}

export interface Recount {
  /** Won outright. */
  seats: Map<string, number>;
  tie?: { among: string[]; seats: number };
  unfilled: number;
}

interface Holder {
  id: string;
  votes: bigint;
  min: number;
  max: number;
  seats: number;
  /** Its claims to its last seat and to another, where it could lose the one or gain the other. */
  last?: Ratio;
  next?: Ratio;
}

/** Apportions by the defining inequality: seats are exchanged until no claim left out is above one that was met. */
export function recount(formula: Formula, runners: readonly Runner[], house: number): Recount {
  const refused = { seats: new Map(runners.map(({ id }) => [id, 0])), unfilled: house };
  const holders = runners.map(({ id, votes, min = 0, max = Infinity }): Holder => {
    return { id, votes: BigInt(votes), min, max: votes > 0 ? max : min, seats: min };
  });
  const held = (): number => total(holders.map(({ seats }) => seats));
  const seats = (): Map<string, number> => new Map(holders.map((holder) => [holder.id, holder.seats]));
  if (held() > house) return refused;
  if (house === 0 || holders.every(({ votes }) => votes === 0n)) return { seats: seats(), unfilled: house - held() };

  const yardstick = yardstickOf(
    formula,
    holders.map(({ votes }) => votes),
    house,
  );
  if (yardstick?.seatsAll) for (const each of holders) if (each.votes > 0n) each.min = Math.max(each.min, 1);
  if (!yardstick || total(holders.map(({ min }) => min)) > house) return refused;

  const move = (holder: Holder, by: number): void => {
    holder.seats += by;
    holder.last = holder.seats > holder.min ? yardstick.claim(holder.votes, holder.seats - 1) : undefined;
    holder.next = holder.seats < holder.max ? yardstick.claim(holder.votes, holder.seats) : undefined;
  };
  startRoughly(holders, yardstick, house);
  for (const holder of holders) move(holder, 0);

  for (;;) {
    const [weakest, strongest] = [extreme(holders, 'last', -1), extreme(holders, 'next', 1)];
    const gap = weakest && strongest ? order(strongest.claim, weakest.claim) : -1;
    const spare = house - held();
    if (weakest && (spare < 0 || gap > 0)) move(weakest.holder, -1);
    else if (strongest && spare > 0) move(strongest.holder, 1);
    else if (!weakest || gap < 0) return { seats: seats(), unfilled: spare };
    else {
      const level = (claim: Ratio | undefined): boolean => !!claim && order(claim, weakest.claim) === 0;
      const among = holders.filter(({ last, next }) => level(last) || level(next));
      const seated = among.filter(({ last }) => level(last));
      for (const holder of seated) holder.seats--;
      return { seats: seats(), tie: { among: among.map(({ id }) => id), seats: seated.length }, unfilled: 0 };
    }
  }
}

function extreme(holders: Holder[], side: 'last' | 'next', sign: 1 | -1): { holder: Holder; claim: Ratio } | undefined {
  let found: { holder: Holder; claim: Ratio } | undefined;
  for (const holder of holders) {
    const claim = holder[side];
    if (claim && (!found || order(claim, found.claim) === sign)) found = { holder, claim };
  }
  return found;
}

function startRoughly(holders: Holder[], yardstick: Yardstick, house: number): void {
  let [low, high] = yardstick.levels;
  const all = holders.reduce((sum, { votes }) => sum + votes, 0n);
  // Weighted votes can be too large for a double; their shares are not.
  const shares = holders.map(({ votes }) => Number((votes << 50n) / all) / 2 ** 50);
  for (let step = 0; step < 40; step++) {
    const level = (low + high) / 2;
    let spare = house;
    for (const [index, holder] of holders.entries()) {
      holder.seats = Math.max(holder.min, Math.min(holder.max, yardstick.roughly(shares[index] ?? 0, level)));
      spare -= holder.seats;
    }
    if (spare === 0) return;
    if (spare > 0) low = level;
    else high = level;
  }
}
