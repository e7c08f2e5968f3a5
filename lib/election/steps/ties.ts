import { lotProblem } from '../lot.ts';
import type { ElectionTie, Lot } from '../seat-table.ts';

/** Gives the lot that settles a tie, if there is one. A `supposed` lot is one outcome being tried out. */
export type Draw = (tie: ElectionTie) => (Lot & { supposed?: true }) | undefined;

export const NO_LOTS: Draw = () => undefined;

/** Draws from the recorded lots, and keeps those that were used, with their ties. */
export function recordedLots(lots: readonly Lot[]): { draw: Draw; used: Map<Lot, ElectionTie> } {
  const used = new Map<Lot, ElectionTie>();
  const draw: Draw = (tie) => {
    const lot = lots.find((each) => each.tie === tie.id && lotProblem(tie, each) === undefined);
    if (lot) used.set(lot, tie);
    return lot;
  };
  return { draw, used };
}

/**
 * Names a tie after what it is, and the contenders' `votes` in the order of `among`, and after nothing else.
 * Recorded lots name their ties by this, so to change it is to change the stored format.
 */
export function nameTie(tie: Omit<ElectionTie, 'id'>, votes: readonly (number | bigint | string)[]): ElectionTie {
  const contenders = tie.among.map((id, index) => `${id}=${votes[index]}`).sort();
  const text = JSON.stringify([tie.tier, tie.step, tie.within, contenders, tie.seats, tie.outcomes]);
  return { id: `${tie.tier}-${fingerprint(text)}`, ...tie };
}

/** 64-bit FNV-1a. It tells ties apart; it is no defence against forgery, and need not be. */
function fingerprint(text: string): string {
  let hash = 0xcbf29ce484222325n;
  for (let i = 0; i < text.length; i++) hash = BigInt.asUintN(64, (hash ^ BigInt(text.charCodeAt(i))) * 0x100000001b3n);
  return hash.toString(36);
}

/** Every lot that would settle a tie, one by one: there can be very many. */
export function* possibleLots(tie: ElectionTie): Generator<Lot> {
  if (tie.outcomes) for (const outcome of tie.outcomes.keys()) yield { tie: tie.id, outcome };
  else for (const winners of choices(tie.among, tie.seats)) yield { tie: tie.id, winners };
}

function* choices(among: readonly string[], size: number, from = 0): Generator<string[]> {
  if (size === 0) {
    yield [];
    return;
  }
  for (const [offset, first] of among.slice(from, among.length - size + 1).entries()) {
    for (const rest of choices(among, size - 1, from + offset + 1)) yield [first, ...rest];
  }
}

/** Where later tiers hang on open ties, up to this many ways of settling them are worked through. */
export const MOST_OUTCOMES = 128;

export const TOO_MANY_OUTCOMES = `The ties can fall in more than ${MOST_OUTCOMES} ways, so every seat that could hang on them is shown as tied.`;
