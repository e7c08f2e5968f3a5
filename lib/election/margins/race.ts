import type { Formula } from '../rules.ts';
import type { Share } from '../steps/share.ts';

/** A list in a race, with the seats that it has. One that has not qualified has only those that it keeps anyway. */
export interface Runner extends Share {
  id: string;
  weight: bigint;
  /** The seats that it keeps however its votes rank. */
  floor: number;
  /** The seats that it keeps if it does not qualify. */
  floorIfOut: number;
  /** The added votes of its own with which it qualifies; 0 if it has. */
  entry: number;
  /** The votes added for another with which it, or a party in it, no longer qualifies. */
  exit: number;
  isAlliance: boolean;
}

/** One sharing of seats, to be tried with more votes for one list. */
export interface Race {
  formula: Formula;
  seats: number;
  runners: readonly Runner[];
  /** What one added vote weighs. */
  step: bigint;
}

export interface Gain {
  votes: number;
  /** Who would lose the seat. */
  holder?: string | undefined;
}

export interface Margins {
  gains: Map<string, Gain>;
  lastSeat?: string[];
  nextSeat?: string[];
}
