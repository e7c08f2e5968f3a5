import { InvalidArgumentError } from '../errors.ts';
import type { Allocation, PartyOf, PerParty, Tie, Votes } from '../types.ts';
import { describe, invalid, isList, isRecord } from './checks.ts';

/** The parties' names, or undefined where the votes came as an array. Inside the library, parties go by position. */
export type Names = readonly string[] | undefined;

export function partyOf<V extends Votes>(names: Names, index: number): PartyOf<V> {
  return (names?.[index] ?? index) as PartyOf<V>;
}

/** `Object.fromEntries` defines own properties, so a party may be called `__proto__`. */
export function perParty<V extends Votes, T>(names: Names, values: T[]): PerParty<V, T> {
  const shaped = names === undefined ? values : Object.fromEntries(names.map((name, index) => [name, values[index]]));
  return shaped as PerParty<V, T>;
}

export function shapeAllocation<V extends Votes>(names: Names, allocation: Allocation): Allocation<V> {
  if (names === undefined) return allocation as Allocation<V>;
  const { seats, ties, unfilled } = allocation;
  return { seats: perParty<V, number>(names, seats), ties: ties.map((tie) => shapeTie<V>(names, tie)), unfilled };
}

/** An argument that has a value for each party, by position. A name that it leaves out gets `absent`. */
export function alignWith(names: Names, parties: number, argument: string, values: unknown, absent: number): unknown[] {
  if (names === undefined) {
    if (isList(values) && values.length === parties) return Array.from(values);
    throw invalid(argument, `an array of ${parties}, like votes`, values);
  }
  if (!isRecord(values)) throw invalid(argument, 'an object keyed by party, like votes', values);

  const known = new Set(names);
  const stranger = Object.keys(values).find((name) => !known.has(name));
  if (stranger !== undefined) {
    throw new InvalidArgumentError(argument, `${argument} names ${describe(stranger)}, which is not in votes.`);
  }
  return names.map((name) => (Object.hasOwn(values, name) ? values[name] : absent));
}

/** A party's place in an argument, for a message: `votes[2]` or `votes["Red"]`. */
export function pathTo(argument: string, names: Names, index: number): string {
  return `${argument}[${describe(partyOf(names, index))}]`;
}

function shapeTie<V extends Votes>(names: Names, { among, seats, outcomes }: Tie): Tie<PartyOf<V>> {
  const named = (parties: number[]): PartyOf<V>[] => parties.map((index) => partyOf<V>(names, index));
  return { among: named(among), seats, ...(outcomes && { outcomes: outcomes.map(named) }) };
}
