import type { Place } from './facts.ts';
import type { Holding } from './finding.ts';
import { total } from './ratio.ts';

/** Holdings by district and party. `swing` is what an open tie in the district can add. */
export type Chamber = Map<Place, Map<string, Holding & { swing?: number }>>;

export function seatsOf(chamber: Chamber, party: string, place: Place): number {
  return chamber.get(place)?.get(party)?.seats ?? 0;
}

export function allSeats(chamber: Chamber, party: string, places: readonly Place[]): number {
  return total(places.map((place) => seatsOf(chamber, party, place)));
}

export function give(chamber: Chamber, party: string, place: Place, more: Holding): void {
  const { seats = 0, levelling = 0, returned = 0 } = chamber.get(place)?.get(party) ?? {};
  chamber.get(place)?.set(party, {
    seats: seats + more.seats,
    levelling: levelling + (more.levelling ?? 0),
    returned: returned + (more.returned ?? 0),
  });
}
