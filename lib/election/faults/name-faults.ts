import type { Definition, District, Party } from '../definition.ts';
import { LIMITS } from '../limits.ts';
import { type Fault, unknownWord } from './fault.ts';

/** A tally uses these for figures that are not a party's. */
const RESERVED = ['electorate', 'ballots', 'valid', 'blank', 'invalid', 'total'];

/** Every id names one thing, and everything that is named exists. */
export function* nameFaults({ parties, districts, authorities = [], rules }: Definition): Generator<Fault> {
  for (const [key, items] of Object.entries({ parties, districts, authorities })) {
    yield* repeats(ids(items), (i) => [key, i, 'id']);
  }
  yield* reservedWords(parties);
  yield* ambiguousAliases('parties', parties);
  yield* ambiguousAliases('districts', districts);
  yield* rosterFaults(districts);

  const party = references('party', ids(parties));
  const district = references('district', ids(districts));
  for (const [i, authority] of authorities.entries()) {
    yield* district(authority.districts, ['authorities', i, 'districts']);
  }
  yield* party(rules.exempt, ['rules', 'exempt']);
  if (typeof rules.minSeats === 'object') yield* party(rules.minSeats, ['rules', 'minSeats']);
  for (const [i, { byParty = {} }] of rules.thresholds.entries()) {
    yield* party(byParty, ['rules', 'thresholds', i, 'byParty']);
  }
  for (const [i, alliance] of (rules.alliances ?? []).entries()) {
    yield* party(alliance.parties, ['rules', 'alliances', i, 'parties']);
    yield* district(alliance.districts ?? [], ['rules', 'alliances', i, 'districts']);
  }
}

const ids = (items: readonly { id: string }[]): string[] => items.map(({ id }) => id);

function* repeats(words: readonly string[], pathOf: (index: number) => PropertyKey[]): Generator<Fault> {
  const seen = new Set<string>();
  for (const [i, word] of words.entries()) {
    if (seen.has(word)) yield { path: pathOf(i), message: `duplicate id "${word}"` };
    seen.add(word);
  }
}

type Mentions = string[] | Record<string, number>;

function references(kind: string, defined: string[]): (mentions: Mentions, path: PropertyKey[]) => Generator<Fault> {
  const known = new Set(defined);
  return function* (mentions, path) {
    const words = Array.isArray(mentions) ? mentions : Object.keys(mentions);
    for (const [i, id] of words.entries()) {
      const at = [...path, Array.isArray(mentions) ? i : id];
      if (!known.has(id)) yield unknownWord(at, `unknown ${kind} "${id}"`, id, known);
    }
    yield* repeats(words, (i) => [...path, i]);
  };
}

function spellings({ id, name, aliases = [] }: Party | District): { word: string; path: PropertyKey[] }[] {
  return [
    { word: id, path: ['id'] },
    { word: name, path: ['name'] },
    ...aliases.map((word, i) => ({ word, path: ['aliases', i] })),
  ];
}

function* reservedWords(parties: readonly Party[]): Generator<Fault> {
  for (const [i, party] of parties.entries()) {
    for (const { word, path } of spellings(party).filter(({ word }) => RESERVED.includes(word.toLowerCase()))) {
      yield { path: ['parties', i, ...path], message: `"${word}" is reserved: in a tally it is not a party` };
    }
  }
}

/** Two lists may truly bear one name, and tallies then use their ids. An alias has no such excuse. */
function* ambiguousAliases(key: string, items: readonly (Party | District)[]): Generator<Fault> {
  const owners = new Map<string, string>();
  for (const { id, name } of items) owners.set(name.toLowerCase(), id);
  for (const { id } of items) owners.set(id.toLowerCase(), id);
  for (const [i, { id, aliases = [] }] of items.entries()) {
    for (const [j, alias] of aliases.entries()) {
      const owner = owners.get(alias.toLowerCase()) ?? id;
      if (owner !== id) yield { path: [key, i, 'aliases', j], message: `"${alias}" already stands for "${owner}"` };
      owners.set(alias.toLowerCase(), owner);
    }
  }
}

function* rosterFaults(districts: readonly District[]): Generator<Fault> {
  let total = 0;
  for (const [i, { units = 0 }] of districts.entries()) {
    total += Array.isArray(units) ? units.length : units;
    if (Array.isArray(units)) yield* repeats(units, (j) => ['districts', i, 'units', j]);
  }
  if (total > LIMITS.units) {
    yield { path: ['districts'], message: `they have ${total} units, and the limit is ${LIMITS.units} units` };
  }
}
