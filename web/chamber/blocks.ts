import type { PartyResult, SeatAccount } from '../../lib/api/types.ts';

export const SEAT_STATES = ['certain', 'provisional', 'tied', 'awaited', 'unfilled'] as const;

export type SeatState = (typeof SEAT_STATES)[number];

/** Seats that sit together and look the same. */
export interface Block {
  state: SeatState;
  seats: number;
  party?: string;
}

export interface Seating {
  seats: SeatAccount;
  parties: readonly Pick<PartyResult, 'id' | 'seats' | 'certain'>[];
}

export const majorityOf = (seats: number): number => Math.floor(seats / 2) + 1;

/** Every seat of a table, from left to right: the parties in their order, then the seats that have none yet. */
export function blocksOf({ seats, parties }: Seating): Block[] {
  const blocks: Block[] = [
    ...parties.flatMap((party): Block[] => [
      { party: party.id, state: 'certain', seats: party.certain },
      { party: party.id, state: 'provisional', seats: party.seats - party.certain },
    ]),
    { state: 'tied', seats: seats.tied },
    { state: 'awaited', seats: seats.awaiting },
    { state: 'unfilled', seats: seats.unfilled },
  ];
  return blocks.filter((block) => block.seats > 0);
}

/** The block of each mark to draw. Running totals are what is rounded, so that the marks always add up. */
export function marksOf(blocks: readonly Block[], seatsPerMark = 1): Block[] {
  let seated = 0;
  return blocks.flatMap((block) => {
    const before = Math.round(seated / seatsPerMark);
    seated += block.seats;
    return Array<Block>(Math.round(seated / seatsPerMark) - before).fill(block);
  });
}
