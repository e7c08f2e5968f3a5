import type { Levelling } from '../../rules.ts';
import type { DistrictPoll, Poll } from '../../steps/poll.ts';
import type { SeatedDistrict } from '../../steps/seat-district.ts';
import type { Cell } from '../../steps/seating.ts';
import { add } from '../../steps/sums.ts';
import type { Gate } from '../../steps/thresholds.ts';

/** What levelling starts from. */
export interface Start {
  poll: Poll;
  gate: Gate;
  levelled: Gate;
  levelling: Levelling;
  /** The levelling seats to share out. */
  seats: number;
  districts: readonly SeatedDistrict[];
}

/** The seats held so far, by district id and party id, as the steps change them. */
export type House = Map<string, Map<string, Cell>>;

export function heldIn(house: House, district: string, party: string): number {
  return house.get(district)?.get(party)?.seats ?? 0;
}

export function heldByParty(house: House, counts: (district: string) => boolean = () => true): Map<string, number> {
  const totals = new Map<string, number>();
  for (const [district, cells] of house) {
    if (counts(district)) for (const [party, { seats }] of cells) add(totals, party, seats);
  }
  return totals;
}

/** The seats that each party could not be made to return. */
export function keptByParty({ poll, levelling }: Start, house: House): Map<string, number> {
  const returning = new Set(poll.districts.filter((district) => allowsReturn(levelling, district)).map(({ id }) => id));
  return heldByParty(house, (district) => !returning.has(district));
}

/** Adds to a party's seats in a district, and to their kinds. */
export function change(house: House, district: string, party: string, by: Cell): void {
  const { seats = 0, levelling = 0, returned = 0, byLot = 0 } = house.get(district)?.get(party) ?? {};
  house.get(district)?.set(party, {
    seats: seats + by.seats,
    levelling: levelling + (by.levelling ?? 0),
    returned: returned + (by.returned ?? 0),
    // A seat won by lot was won on the party's lowest quotient there, so it is the first to be returned.
    byLot: Math.min(seats + by.seats, Math.max(0, byLot - (by.returned ?? 0)) + (by.byLot ?? 0)),
  });
}

/** Seats are returned only under `surplus: return`, and never from a district with fewer than three. */
export function allowsReturn({ surplus }: Levelling, { district }: DistrictPoll): boolean {
  return surplus === 'return' && (district.seats ?? 0) >= 3;
}
