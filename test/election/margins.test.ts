import { expect, test } from 'vitest';
import { allocateElection } from '../../lib/election/allocate-election.ts';
import { figure, seat } from './examples.ts';
import { randomElection, runs } from './random-elections.ts';

test('the last seat, the next, and the votes that would move one', () => {
  // a 100, b 70, a 50; then b 35, a 33⅓, c 30. b needs 101 / 2, a 211 / 3 and c 51.
  const table = seat({ method: 'dhondt' }, { north: { seats: 3, votes: { a: 100, b: 70, c: 30 } } });
  expect(table.districts[0]).toMatchObject({ lastSeat: ['a'], nextSeat: ['b'] });
  expect(figure(table, 'toGain')).toEqual({ a: 111, b: 31, c: 21 });
  expect(table.closest).toEqual([
    { district: 'north', challenger: 'c', holder: 'a', votes: 21 },
    { district: 'north', challenger: 'a', holder: 'b', votes: 111 },
  ]);
});

test('a party must first qualify, and can gain by pushing a rival under the threshold', () => {
  // c needs (90 + 12) / 1,012 to have 10%. One vote for anyone leaves b with less.
  const rules = { method: 'dhondt', thresholds: [{ scope: 'district', percent: 10 }] };
  const table = seat(rules, { north: { seats: 20, votes: { a: 810, b: 100, c: 90 } } });
  expect(figure(table, 'toGain')).toMatchObject({ a: 1, c: 12 });
  expect(table.closest[0]).toEqual({ district: 'north', challenger: 'a', holder: 'b', votes: 1 });
});

/** Adds votes one at a time, until `seatsOf` the table rises. */
function searchFor(toGain, { definition, count }, district, party, seatsOf, step = 1) {
  const before = seatsOf(allocateElection(definition, count));
  for (let added = 1; added <= toGain; added++) {
    const figures = count.get(district);
    const votes = { ...figures.votes, [party]: figures.votes[party] + added * step };
    if (seatsOf(allocateElection(definition, new Map([...count, [district, { ...figures, votes }]]))) > before)
      return added;
  }
  return undefined;
}

const held = ({ parties }, party) => parties.find(({ id }) => id === party);

test('in a district, toGain is what a search finds', () => {
  let searched = 0;
  for (let seed = 0; seed < runs(120); seed++) {
    const election = randomElection('districts', seed);
    const [first] = allocateElection(election.definition, election.count).districts;
    for (const { id, toGain } of first.parties.filter(({ toGain }) => toGain <= 25)) {
      const seatsOf = (table) => held(table.districts[0], id).seats;
      expect(searchFor(toGain, election, first.id, id, seatsOf), `seed ${seed}, ${id}`).toBe(toGain);
      searched++;
    }
  }
  expect(searched).toBeGreaterThan(50);
});

test.each(['two-tier', 'biproportional', 'levelling'])(
  'in the national tier of %s, toGain is what a search finds',
  (system) => {
    let searched = 0;
    for (let seed = 0; seed < runs(120); seed++) {
      const election = randomElection(system, seed);
      const { rules, districts } = election.definition;
      // The search needs the national shares alone to decide, and every one of their seats to find a place.
      if (rules.overhang || rules.thresholds.some(({ scope, votes }) => scope !== 'national' || votes)) continue;
      if (
        rules.levelling?.placement === 'one-per-district' ||
        !['dhondt', 'sainte-lague', 'webster'].includes(rules.method)
      )
        continue;
      const table = allocateElection(election.definition, election.count);
      if (table.districts.some(({ parties }) => parties.length < table.parties.length)) continue;
      // Where levelling seats are at stake, the votes go to a district without seats of its own.
      const place = districts.find(({ seats }) => system !== 'levelling' || seats === 0);
      if (!place || (system === 'levelling' && rules.thresholds.length > 0)) continue;
      for (const { id, toGain } of table.parties.filter(({ toGain }) => toGain <= 25)) {
        const seatsOf = (each) => held(each, id).seats + (held(each, id).unplaced ?? 0);
        const step = rules.votesPerVoter ? place.seats : 1;
        expect(searchFor(toGain, election, place.id, id, seatsOf, step), `seed ${seed}, ${id}`).toBe(toGain);
        searched++;
      }
    }
    expect(searched).toBeGreaterThan(0);
  },
);
