import { fraction, type Fraction } from '../../../apportion/arithmetic/fraction.ts';
import { methodOf } from '../../methods.ts';
import type { Formula } from '../../rules.ts';
import type { DistrictPoll } from '../../steps/poll.ts';

/** A party's row or a district's column, whose entries must add up to `due`. */
export interface Line {
  id: string;
  due: number;
  entries: Entry[];
}

/** A party's list in a district. */
export interface Entry {
  party: Line;
  district: Line;
  votes: number;
  seats: number;
}

export interface Table {
  formula: Formula;
  parties: Line[];
  districts: Line[];
  /** District by district, in the order of the definition. */
  entries: Entry[];
}

/** A table with no seats in it yet, of the parties that are due some. */
export function emptyTable(formula: Formula, due: ReadonlyMap<string, number>, polls: readonly DistrictPoll[]): Table {
  const parties = new Map<string, Line>();
  for (const [id, seats] of due) if (seats > 0) parties.set(id, { id, due: seats, entries: [] });
  const districts = polls.map((poll) => {
    const district: Line = { id: poll.id, due: poll.district.seats ?? 0, entries: [] };
    for (const [id, votes] of poll.votes) {
      const party = parties.get(id);
      if (!party) continue;
      const entry = { party, district, votes, seats: 0 };
      party.entries.push(entry);
      district.entries.push(entry);
    }
    return district;
  });
  return { formula, parties: [...parties.values()], districts, entries: districts.flatMap(({ entries }) => entries) };
}

/** Sainte-Laguë rounds to the nearest seat, and D'Hondt down. */
export const roundsToNearest = (formula: Formula): boolean => methodOf(formula) === 'sainte-lague';

/** The largest product of a party's and a district's divisor at which `votes` still earn an `nth` seat. */
export function reach(formula: Formula, votes: number, nth: number): Fraction {
  return fraction(2n * BigInt(votes), BigInt(2 * nth - (roundsToNearest(formula) ? 1 : 0)));
}
