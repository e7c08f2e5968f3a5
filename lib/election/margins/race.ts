import type { Formula } from '../rules.ts';
import { type Share, share } from '../steps/share.ts';
import { sum } from '../steps/sums.ts';
import { NO_LOTS } from '../steps/ties.ts';

/** The changes in votes that carry a list over the thresholds; Infinity where none does. */
export interface Crossings {
  /** The added votes of its own with which it qualifies; 0 if it has. */
  entry: number;
  /** The votes lost by another with which it qualifies; 0 if it has. */
  admission: number;
  /** The lost votes of its own with which it no longer qualifies; 0 if it does not. */
  fall: number;
  /** The votes added for another with which it, or a party in it, no longer qualifies; 0 if it does not. */
  exit: number;
}

export const UNHINDERED: Crossings = { entry: 0, admission: 0, fall: Infinity, exit: Infinity };

/** A list in a race, with the seats that it has. One that has not qualified has only those that it keeps anyway. */
export interface Runner extends Share, Crossings {
  id: string;
  weight: bigint;
  /** The seats that it keeps however its votes rank. */
  floor: number;
  /** The seats that it keeps if it does not qualify. */
  floorIfOut: number;
  isAlliance: boolean;
}

/** One sharing of seats, to be tried with more or fewer votes for one list. */
export interface Race {
  formula: Formula;
  seats: number;
  runners: readonly Runner[];
  /** What one vote weighs. */
  step: bigint;
  /** The lost votes from which something outside the race may change what a list has. */
  unforeseen?: (list: string) => number;
}

export interface Gain {
  votes: number;
  /** Who would lose the seat. */
  holder?: string | undefined;
}

export interface Margins {
  gains: Map<string, Gain>;
  losses: Map<string, number>;
  lastSeat?: string[];
  nextSeat?: string[];
}

/** The seats that `rivals` share while `own` has as many as now, and all others are out. */
export function roomFor({ seats, runners }: Race, own: Runner, rivals: readonly Runner[]): number {
  const present = new Set([own, ...rivals]);
  return seats - own.seats - sum(runners, (each) => (present.has(each) ? 0 : each.floorIfOut));
}

/** The rivals with what they get of `seats`, among themselves. */
export function reseated({ formula }: Race, rivals: readonly Runner[], seats: number): Runner[] {
  const votes = new Map(rivals.map(({ id, weight }) => [id, weight]));
  const min = new Map(rivals.map(({ id, floor }) => [id, floor]));
  const { shares } = share({ tier: 'district', formula, votes, min }, seats, NO_LOTS);
  return rivals.map((rival) => ({ ...rival, ...shares.get(rival.id) }));
}
