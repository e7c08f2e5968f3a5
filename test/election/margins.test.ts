import { describe, expect, test } from 'vitest';
import { allocateElection } from '../../lib/election/allocate-election.ts';
import { election, figure, seat } from './examples.ts';
import { dice, randomElection, runs } from './random-elections.ts';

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

test('a seat is lost when its quotient no longer beats the best that a rival has left', () => {
  // a's second seat, at 100 / 2, ties with b's 35 on 70 votes. b's 70 falls under a's 33⅓ on 33.
  const table = seat({ method: 'dhondt' }, { north: { seats: 3, votes: { a: 100, b: 70, c: 30 } } });
  expect(table.parties.map(({ toLose }) => toLose)).toEqual([30, 37, null]);
});

test('a party can lose by falling under the threshold, or by lifting a rival over it', () => {
  // b has 10% down to 99 of 990, and is out on 98. c's 95 are 10% of 950, once a has lost 50.
  const rules = { method: 'sainte-lague', thresholds: [{ scope: 'district', percent: 10 }] };
  const table = seat(rules, { north: { seats: 6, votes: { a: 796, b: 109, c: 95 } } });
  expect(figure(table, 'seats')).toEqual({ a: 5, b: 1 });
  // a's fifth quotient is then 746 / 9 = 82.9, under c's 95.
  expect(figure(table, 'toLose')).toEqual({ a: 50, b: 11 });
});

test('both margins are null where there is none to give', () => {
  const rules = { method: 'dhondt', alliances: [{ parties: ['a', 'b'] }] };
  const table = seat(rules, { north: { seats: 5, votes: { a: 90, b: 70, c: 50 } }, south: { seats: 2 } });
  for (const row of [...table.parties, ...table.districts[0].parties.slice(0, 2)]) {
    expect(row).toMatchObject({ toGain: null, toLose: null });
  }
});

test('a seat that would stay as overhang cannot be lost', () => {
  // a's 100 and 50 are its two constituencies. b's 70 falls under a's 33⅓ on 33.
  const sketch = { north: { seats: 3, votes: { a: 100, b: 70 }, won: { a: 2 } } };
  expect(figure(seat({ method: 'dhondt', overhang: 'keep' }, sketch), 'toLose')).toEqual({ b: 37 });
});

const FARTHEST = 25;
const MARGINS = [
  ['toGain', 1],
  ['toLose', -1],
];

/** Moves a party's votes in a district by `step` at a time, until `seatsOf` the table moves the same way. */
function search({ definition, count }, district, party, seatsOf, step) {
  const before = seatsOf(allocateElection(definition, count));
  const figures = count.get(district);
  for (let moves = 1; moves <= FARTHEST; moves++) {
    const votes = { ...figures.votes, [party]: figures.votes[party] + moves * step };
    const table = allocateElection(definition, new Map([...count, [district, { ...figures, votes }]]));
    const here = table.districts.find(({ id }) => id === district);
    // As in the library, a count at which the quota is refused is passed over.
    const isRefused = definition.rules.quota && here.notes?.some((note) => note.includes('method cannot'));
    if (isRefused && votes[party] > 0 && held(here, party).qualified) continue;
    if ((seatsOf(table) - before) * step > 0) return moves;
  }
  return undefined;
}

const held = ({ parties }, party) => parties.find(({ id }) => id === party);
const within = (rows, margin) => rows.filter((row) => row[margin] !== null && row[margin] <= FARTHEST);

test.each(MARGINS)('in a district, %s is what a search finds', (margin, step) => {
  let searched = 0;
  for (let seed = 0; seed < runs(150); seed++) {
    const election = randomElection('districts', seed);
    const { alliances, quota } = election.definition.rules;
    // The search could not tell a quota refused within an alliance from one refused among the lists.
    if (alliances && quota) continue;
    const [first] = allocateElection(election.definition, election.count).districts;
    for (const row of within(first.parties, margin)) {
      const seatsOf = (table) => held(table.districts[0], row.id)?.seats ?? 0;
      expect(search(election, first.id, row.id, seatsOf, step), `seed ${seed}, ${row.id}`).toBe(row[margin]);
      searched++;
    }
  }
  expect(searched).toBeGreaterThan(50);
});

/** A house in which the national shares alone decide, with a district whose votes move nothing else. */
function nationalElection(system, seed) {
  const { pick, chance, upTo } = dice(seed);
  const votes = () => Object.fromEntries(['a', 'b', 'c', 'd'].map((party) => [party, 2 + 2 * upTo(pick([3, 12]))]));
  const percent = pick([0, 10, 20, 25]);
  const plain = [{ method: 'dhondt' }, { method: 'sainte-lague' }];
  const thresholds = [{ scope: 'national', percent }];
  if (system === 'two-tier') {
    const rules = { system, ...pick([...plain, { method: 'hamilton' }]), seats: 1 + upTo(12), thresholds };
    return election(rules, { moved: { votes: votes() } });
  }
  const north = { seats: 1 + upTo(6), votes: votes() };
  if (system === 'biproportional') {
    const rules = { system, ...pick(plain), thresholds, ...(chance(0.5) && { votesPerVoter: 'district-seats' }) };
    return election(rules, { moved: { seats: 2, votes: votes() }, north });
  }
  const levelling = { seats: upTo(5), percent, placement: 'highest-quotient', surplus: pick(['keep', 'return']) };
  return election({ system, ...pick(plain), levelling }, { moved: { seats: 0, votes: votes() }, north });
}

describe.each(['two-tier', 'biproportional', 'levelling'])('in the national tier of %s', (system) => {
  test.each(MARGINS)('%s is what a search finds', (margin, direction) => {
    let searched = 0;
    for (let seed = 0; seed < runs(40); seed++) {
      const election = nationalElection(system, seed);
      const step = direction * (election.definition.rules.votesPerVoter ? 2 : 1);
      const { votes } = election.count.get('moved');
      for (const row of within(allocateElection(election.definition, election.count).parties, margin)) {
        // A list must be left some votes, or its seats might have nowhere to go.
        if (votes[row.id] + row[margin] * step <= 0) continue;
        const seatsOf = (table) => held(table, row.id).seats + (held(table, row.id).unplaced ?? 0);
        expect(search(election, 'moved', row.id, seatsOf, step), `seed ${seed}, ${row.id}`).toBe(row[margin]);
        searched++;
      }
    }
    expect(searched).toBeGreaterThan(20);
  });
});
